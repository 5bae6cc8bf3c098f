// Token probabilities from the servers that give them for a prompt. llama-server and Ollama give them only for what they write.
import type { ScoreRequest } from "@thinkpack/core";
import { scoreParts } from "@thinkpack/core/engine";
import type { Wire } from "@thinkpack/core/internal";
import { leadingBos, type Server } from "./dialect.js";

/** A gateway may hide `/tokenize`, and some of a server's modes refuse to score a prompt. */
class Unanswered extends Error {}

function numbers(values: Wire[]): number[] {
  if (values.every((value) => typeof value === "number")) return values as number[];
  throw new Unanswered();
}

/** `scoreIds` asks for the log probabilities of `ids` from the position `from` on. Nothing if the server gives none. */
export function scoreOnServer(
  { address, ask }: Server,
  model: string,
  request: ScoreRequest,
  signal: AbortSignal,
  scoreIds: (ids: readonly number[], from: number) => Promise<Wire[]>,
): Promise<number[][] | undefined> {
  async function encode(prompt: string): Promise<number[]> {
    const body = { model, prompt, add_special_tokens: !leadingBos(request) };
    const answer = await ask({ url: `${address.root}/tokenize`, body }, signal);
    return numbers(Array.isArray(answer?.tokens) ? answer.tokens : [undefined]);
  }
  return scoreParts(request, encode, async (ids, from) => numbers(await scoreIds(ids, from))).catch(
    (error) => {
      if (error instanceof Unanswered) return undefined;
      throw error;
    },
  );
}
