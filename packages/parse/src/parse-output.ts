import { isRecord, ThinkpackError } from "@thinkpack/core";
import type { Wire } from "@thinkpack/core/internal";
import { readChatUsage, readChoice } from "./providers/openai-chat.js";
import { toResult } from "./result.js";
import { createTurn } from "./turn/turn.js";
import type { ParsedOutput, ParseOptions } from "./types.js";

interface ChatMessage {
  content?: string | readonly object[] | null;
  reasoning?: string | null;
  reasoning_content?: string | null;
  tool_calls?: readonly unknown[] | null;
}

interface Sample {
  text?: string | null;
  message?: ChatMessage | null;
  finish_reason?: string | null;
  stop_reason?: string | number | null;
}

/** The samples for one prompt: a vLLM `RequestOutput`, or an OpenAI completion or chat completion. */
export type ModelOutput = { outputs: readonly Sample[] } | { choices: readonly Sample[] };

/** Parses each sample of one output, giving `[sample]`, or of a list of outputs, giving `[task][sample]`. */
export function parseOutput(output: ModelOutput, options?: ParseOptions): ParsedOutput[];
export function parseOutput(outputs: readonly ModelOutput[], options?: ParseOptions): ParsedOutput[][];
export function parseOutput(output: unknown, options?: ParseOptions): ParsedOutput[] | ParsedOutput[][] {
  return Array.isArray(output)
    ? output.map((task, index) => parseTask(task, `Output ${index}`, options))
    : parseTask(output, "The output", options);
}

function parseTask(output: unknown, place: string, options?: ParseOptions): ParsedOutput[] {
  const samples = isRecord(output) && (output.choices ?? output.outputs);
  if (!Array.isArray(samples)) {
    throw new ThinkpackError(
      "INVALID_RECORD",
      `${place} has no "choices" or "outputs" list. Give a successful OpenAI or vLLM response, or use parse for text.`,
    );
  }
  return samples.map((sample: Wire, index) => {
    if (typeof sample?.text === "string" || isRecord(sample?.message)) {
      return parseSample(sample, output as Wire, options);
    }
    throw new ThinkpackError(
      "INVALID_RECORD",
      `${place} has no "text" or "message" in sample ${index}. Give a whole response, or use createParser for a stream.`,
    );
  });
}

function parseSample(sample: Wire, output: Wire, options?: ParseOptions): ParsedOutput {
  const turn = createTurn(options);
  readChoice(sample, turn, true);
  readChatUsage(output, sample, turn);
  const { reasoning, answer, status, reasoningTag, warnings } = turn.end();
  return toResult(reasoning, answer, status, reasoningTag, warnings);
}
