import { scoreParts } from "@thinkpack/core/engine";
import { listOf, type Wire } from "@thinkpack/core/internal";
import { createLimiter } from "../run/limiter.js";
import { type Dialect, leadingBos, type Server } from "./dialect.js";

/** A gateway may hide `/tokenize`, and some of vLLM's modes refuse `prompt_logprobs`. */
class Unanswered extends Error {}

function numbers(values: Wire[]): number[] {
  if (values.every((value) => typeof value === "number")) return values as number[];
  throw new Unanswered();
}

export function vllmScore({ address, ask }: Server): Dialect["score"] {
  // The CPU build of vLLM 0.32 crashes where it serves adapters and a batch has two such requests.
  const oneAtATime = createLimiter(1);
  return ({ model: base, adapter }, request, signal) => {
    const model = adapter ?? base;

    async function encode(prompt: string): Promise<number[]> {
      const body = { model, prompt, add_special_tokens: !leadingBos(request) };
      const answer = await ask({ url: `${address.root}/tokenize`, body }, signal);
      return numbers(Array.isArray(answer?.tokens) ? answer.tokens : [undefined]);
    }

    async function scoreIds(ids: readonly number[], from: number): Promise<number[]> {
      const body = { model, prompt: ids, max_tokens: 1, prompt_logprobs: 0 };
      const answer = await oneAtATime(signal, () => ask({ url: `${address.api}/completions`, body }, signal));
      const positions = listOf(listOf(answer?.choices)[0]?.prompt_logprobs);
      return numbers(ids.slice(from).map((id, at) => positions[from + at]?.[id]?.logprob));
    }

    return scoreParts(request, encode, scoreIds).catch((error) => {
      if (error instanceof Unanswered) return undefined;
      throw error;
    });
  };
}
