import { isRecord, type LocalModel, ThinkpackError } from "@thinkpack/core";
import type { Sequence } from "@thinkpack/core/engine";
import { listed, quote } from "@thinkpack/core/internal";
import type { LlamaModel, SequenceEvaluateOptions, Token, TokenBias } from "node-llama-cpp";

type Sampling = LocalModel["sampling"];

/** llama-server's, so that a model which states none behaves as it does there. */
const DEFAULTS = { temperature: 0.8, topK: 40, topP: 0.95, extra: { min_p: 0.05 } };
/** How far back llama-server looks for repeats. */
const PENALTY_TOKENS = 64;
const NUMBERS = ["min_p", "repeat_penalty", "presence_penalty", "frequency_penalty"];

/** The settings in the file, or else in the tokenizer's folder, or else llama.cpp's own. */
export async function samplingOf(
  model: LlamaModel,
  tokenizer: { loadSampling?(): Promise<Sampling | undefined> } | undefined,
): Promise<Sampling> {
  const { sampling } = model.fileInfo.metadata.general as { sampling?: Record<string, unknown> };
  if (!sampling) return (await tokenizer?.loadSampling?.()) ?? DEFAULTS;
  // They are stored in 32 bits, in which 0.6 is 0.60000002.
  const stated = (key: string) =>
    typeof sampling[key] === "number" ? Number(sampling[key].toPrecision(6)) : undefined;
  return {
    temperature: stated("temp") ?? DEFAULTS.temperature,
    topK: stated("top_k") ?? DEFAULTS.topK,
    topP: stated("top_p") ?? DEFAULTS.topP,
    extra: { min_p: stated("min_p"), repeat_penalty: stated("penalty_repeat") },
  };
}

/** Extra fields have llama-server's names. One that cannot be honoured is refused. */
export function evaluateOptions(sequence: Sequence, createBias: () => TokenBias): SequenceEvaluateOptions {
  const { temperature = 1, topK = 0, topP = 1, extra = {} } = sequence.sampling;
  const { logit_bias: biases, ...numbers } = extra;
  for (const [field, value] of Object.entries(numbers))
    if (value !== undefined && !(NUMBERS.includes(field) && typeof value === "number")) throw unknown(field);
  const { min_p, repeat_penalty, presence_penalty, frequency_penalty } = numbers as Record<string, number>;
  const isPenalised = (repeat_penalty ?? 1) !== 1 || presence_penalty || frequency_penalty;
  return {
    ...{ temperature, topP, topK: Math.max(0, topK), minP: min_p, seed: sequence.seed },
    yieldEogToken: true,
    tokenBias: biases === undefined ? undefined : toBias(biases, createBias()),
    repeatPenalty: isPenalised
      ? {
          punishTokens: () => sequence.ids.slice(-PENALTY_TOKENS) as Token[],
          penalty: repeat_penalty ?? 1,
          presencePenalty: presence_penalty,
          frequencyPenalty: frequency_penalty,
        }
      : undefined,
  };
}

/** From `{ id: bias }` or `[[id, bias]]`. */
function toBias(given: unknown, bias: TokenBias): TokenBias {
  const pairs: unknown = isRecord(given) ? Object.entries(given) : given;
  if (!Array.isArray(pairs)) throw unknown("logit_bias");
  for (const pair of pairs) {
    if (!/^\d+$/.test(pair?.[0]) || typeof pair[1] !== "number") throw unknown("logit_bias");
    bias.set(Number(pair[0]) as Token, { logit: pair[1] });
  }
  return bias;
}

function unknown(field: string): ThinkpackError {
  return new ThinkpackError(
    "INVALID_OPTION",
    `The extra field ${quote(field)} cannot be applied to a GGUF file. It takes numbers for ${listed(NUMBERS)}, and logit_bias as { id: bias }.`,
  );
}
