import { type Backend, mapInOrder, type OptionNamer, type Sampling, ThinkpackError } from "@thinkpack/core";
import type { DetectOptions, TokenizerLike } from "@thinkpack/tokenizer";

export interface ProbeOptions extends DetectOptions {
  tokenizer: TokenizerLike;
  /** Default: the model's own settings with seed 0, and for a model in this process at most 4,096 tokens. */
  sampling?: Sampling;
  signal?: AbortSignal;
  /** Spells the options that a message recommends. */
  nameOption?: OptionNamer;
}

export function checkBackend(name: "base" | "tuned", backend: Backend | undefined): void {
  if (typeof backend?.complete === "function") return;
  throw new ThinkpackError(
    "INVALID_OPTION",
    `There is no ${name} model. Give a backend, from loadLlama or createClient.`,
  );
}

/** Maps the items with as many at once as the backend runs. */
export async function mapOn<Item, Result>(
  { concurrency = 1 }: Backend,
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for await (const result of mapInOrder(items, concurrency, work)) results.push(result);
  return results;
}
