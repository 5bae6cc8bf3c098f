import type { Engine } from "@thinkpack/core/engine";

/** What is needed of a tokenizer from `@thinkpack/tokenizer`. */
export interface ModelTokenizer {
  readonly addedTokens: readonly { id: number; content: string; special: boolean }[];
  readonly eosToken: string | undefined;
  encode(text: string): number[];
  decode(ids: number[]): string;
  applyChatTemplate: Engine["render"];
  chatTemplate(): { source: string };
}

/** A character has at most four bytes, so what is still broken after this many tokens is not going to mend. */
const MAX_HELD = 16;

/** Turns a tokenizer, which decodes whole texts, into one that decodes token by token. */
export function createDecoder(
  tokenizer: ModelTokenizer,
  onWarning: (message: string) => void,
): Engine["startDecoding"] {
  // Some decoders drop a text's first space, so tokens are decoded behind another.
  const anchor = tokenizer.addedTokens[0]?.id ?? 0;
  const anchorLength = tokenizer.decode([anchor]).length;
  const decode = (ids: number[]) => tokenizer.decode([anchor, ...ids]).slice(anchorLength);
  const known = new Map<number, string>();
  let hasWarned = false;

  /** Models often have more rows than their tokenizer has tokens, and transformers decodes those to nothing. */
  function textOf(id: number): string {
    try {
      return decode([id]);
    } catch {
      if (!hasWarned)
        onWarning(
          `The model wrote the id ${id}, which the tokenizer lacks. Check that it is the model's own.`,
        );
      hasWarned = true;
      return "";
    }
  }

  return () => {
    let held: number[] = [];
    return (id) => {
      const alone = known.get(id) ?? textOf(id);
      known.set(id, alone);
      if (alone === "") return "";
      const text = held.push(id) === 1 ? alone : decode(held);
      if (text.endsWith("\uFFFD") && held.length < MAX_HELD) return "";
      held = [];
      return text;
    };
  };
}
