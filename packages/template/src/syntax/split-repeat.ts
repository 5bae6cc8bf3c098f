import { commonPrefixLength } from "@thinkpack/core/engine";

/** A tag, whole or cut off, a word, white space, or one sign. */
const PIECE = /<[/|｜\w][^<>]*>?|\[[A-Z_/]+\]|\{\w+\}|\w+|\s+|[\s\S]/g;
const TAG = /^[<[].*[>\]]$/s;

export const piecesOf = (text: string): string[] => text.match(PIECE) ?? [];

/**
 * Takes apart the text between two items of a list, by what stands before the first item and after the last: into the
 * end of an item, a separator, and the start of an item.
 */
export function splitRepeat(before: string, between: string, after: string) {
  const pieces = piecesOf(between);
  let end = commonPrefixLength(pieces, piecesOf(after));
  let start = pieces.length - commonPrefixLength(pieces.toReversed(), piecesOf(before).reverse());
  if (start < end) {
    // Either item could have these pieces. An item most often ends in a tag.
    const afterTag = pieces.slice(0, end).findLastIndex((piece) => TAG.test(piece)) + 1;
    if (afterTag > 0) end = Math.max(start, afterTag);
    start = end;
  }
  const join = (from: number, to?: number) => pieces.slice(from, to).join("");
  return { end: join(0, end), separator: join(end, start), start: join(start) };
}
