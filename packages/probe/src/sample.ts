import type { Backend } from "@thinkpack/core";
import { LOCAL_MAX_TOKENS } from "@thinkpack/core/engine";
import { isThought } from "@thinkpack/core/internal";
import { type Generation, generate, type Prompt } from "@thinkpack/steer";
import { mapOn, type ProbeOptions } from "./options.js";

/** How many outputs had each status. */
export type Counts = Record<Generation["status"], number>;

/** A templated prompt, and exactly what the model wrote after it. */
export interface Output {
  prompt: string;
  text: string;
  status: Generation["status"];
}

/** The model is left to open its block or not. */
export function sample(
  backend: Backend,
  prompts: readonly Prompt[],
  rounds: number,
  options: ProbeOptions,
): Promise<Output[]> {
  const { tokenizer, tag, variables, signal } = options;
  const given = Object.entries(options.sampling ?? {}).filter(([, value]) => value !== undefined);
  const sampling = {
    seed: 0,
    maxTokens: backend.local && LOCAL_MAX_TOKENS,
    ...Object.fromEntries(given),
    stop: undefined,
  };
  const requests = Array.from({ length: rounds }, (_, round) => prompts.map((prompt) => ({ prompt, round })));

  return mapOn(backend, requests.flat(), async ({ prompt, round }) => {
    // A generation's own text is laid out anew, and the probe needs the white space that the model chose.
    let first: Omit<Output, "status"> | undefined;
    const recording: Backend = {
      chat: (request) => backend.chat(request),
      async complete(request) {
        const completion = await backend.complete(request);
        first ??= { prompt: request.prompt, text: completion.text };
        return completion;
      },
    };
    const settings = { tokenizer, tag, variables, signal, sampling, sample: round, backend: recording };
    const { status, reasoning } = await generate(prompt, settings);
    const isHollow = status === "valid" && !isThought(reasoning);
    return { ...(first as Omit<Output, "status">), status: isHollow ? "empty" : status };
  });
}

export function countStatuses(outputs: readonly Output[]): Counts {
  const counts: Counts = { valid: 0, empty: 0, truncated: 0, missing: 0 };
  for (const { status } of outputs) counts[status]++;
  return counts;
}

export const totalOf = (counts: Counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);
