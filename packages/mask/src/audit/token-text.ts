import { invalidRecord } from "@thinkpack/core/internal";
import type { Tokenizer } from "@thinkpack/tokenizer";

/** Stands before an added token's text, so that a record which only spells that token does not match it. */
const ADDED = "\u0001";

export const withoutSpace = (text: string) => text.replace(/\s+/g, "");

/** Tokens as text to search. White space is left out, since tools that build rows by hand vary in it. */
export class TokenText {
  readonly text: string;
  /** Where each token starts in the text. */
  private readonly starts: number[] = [];

  constructor(pieces: readonly string[]) {
    let length = 0;
    for (const piece of pieces) {
      this.starts.push(length);
      length += piece.length;
    }
    this.text = pieces.join("");
  }

  /** The token that holds this character, or the number of tokens for an offset past the end. */
  tokenAt(offset: number): number {
    const { starts } = this;
    if (offset >= this.text.length) return starts.length;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export function createTokenDecoder(tokenizer: Tokenizer) {
  const added = new Set(tokenizer.addedTokens.map(({ id }) => id));
  // Some decoders drop a text's first space, so a token is decoded behind another.
  const anchor = tokenizer.addedTokens[0]?.id ?? 0;
  const anchorLength = tokenizer.decode([anchor]).length;
  const known = new Map<number, { text: string; piece: string }>();

  function spell(id: number) {
    let spelt = known.get(id);
    if (spelt) return spelt;
    try {
      const text = tokenizer.decode([anchor, id]).slice(anchorLength);
      const piece = withoutSpace(text).replaceAll(ADDED, "?");
      spelt = { text, piece: piece && added.has(id) ? ADDED + piece : piece };
    } catch {
      throw invalidRecord(
        (name) =>
          `It holds the id ${id}, which the tokenizer lacks. Give the rows' own as ${name("tokenizer")}.`,
      );
    }
    known.set(id, spelt);
    return spelt;
  }

  const read = (ids: readonly number[]) => new TokenText(ids.map((id) => spell(id).piece));
  return {
    read,
    /** A token's text, with its white space. */
    textOf: (id: number) => spell(id).text,
    /** A template's text, in the form that `read` gives. */
    pattern: (text: string) => read(tokenizer.encode(text)).text,
  };
}
