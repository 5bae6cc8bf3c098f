import type { ScoreRequest } from "../backend.js";

type Ids = readonly number[];

/** `Backend.score`, for an engine that gives the log probabilities of `ids` from the position `from` on. */
export async function scoreParts(
  { prompt, parts, signal }: ScoreRequest,
  encode: (text: string) => Ids | Promise<Ids>,
  scoreIds: (ids: Ids, from: number) => Promise<number[]>,
): Promise<number[][]> {
  signal?.throwIfAborted();
  const promptIds = await encode(prompt);
  // A model is given the prompt's own tokens, so its last one must not merge with the text that follows.
  const isMerged = commonPrefixLength(await encode(prompt + parts.join("")), promptIds) < promptIds.length;
  const added = isMerged ? (await encode("")).length : 0;
  const upTo = async (text: string) =>
    isMerged ? [...promptIds, ...(await encode(text)).slice(added)] : encode(prompt + text);

  const prefixes = await Promise.all(parts.map((_, at) => upTo(parts.slice(0, at + 1).join(""))));
  const ids = prefixes.at(-1) ?? promptIds;
  const from = promptIds.length;
  const scores = ids.length > from ? await scoreIds(ids, from) : [];
  signal?.throwIfAborted();
  let start = 0;
  return prefixes.map((prefix) => {
    const part = scores.slice(start, Math.max(start, commonPrefixLength(prefix, ids) - from));
    start += part.length;
    return part;
  });
}

/** How many leading characters or ids two sequences share. */
export function commonPrefixLength<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  while (length < limit && a[length] === b[length]) length++;
  return length;
}
