import type { ModelJson, Step } from "../tokenizer-json.js";
import type { EncodeText } from "./id-buffer.js";
import { Merges, mergeParts, type TokenId } from "./merges.js";
import { WordCache } from "./word-cache.js";

const SPACE = "▁";

/**
 * The fast path for SentencePiece BPE with byte fallback (Llama 2, Mistral, Gemma, Phi-3), or undefined if
 * the tokenizer is another kind.
 */
export function sentencePiecePath(model: ModelJson, steps: Step[], idOf: TokenId): EncodeText | undefined {
  const [metaspace, ...others] = steps;
  if (others.length || (metaspace && (metaspace.type !== "Metaspace" || metaspace.replacement !== SPACE))) {
    return undefined;
  }
  const byteIds = Array.from({ length: 256 }, (_, byte) =>
    idOf(`<0x${byte.toString(16).toUpperCase().padStart(2, "0")}>`),
  );
  if (!model.byte_fallback || model.ignore_merges || byteIds.includes(undefined)) return undefined;
  const joinsSpace =
    metaspace && metaspace.split !== false ? new Set<string>() : charactersThatJoinSpace(model);
  if (!joinsSpace || idOf(SPACE) === undefined) return undefined;

  const merges = new Merges(model.merges ?? [], idOf);
  const utf8 = new TextEncoder();
  const cache = new WordCache((word, out) => {
    const symbols: number[] = [];
    for (const char of word) {
      const id = idOf(char);
      if (id !== undefined) symbols.push(id);
      else for (const byte of utf8.encode(char)) symbols.push(byteIds[byte] as number);
    }
    merges.apply(symbols, out);
  });
  const scheme =
    metaspace && (metaspace.prepend_scheme ?? (metaspace.add_prefix_space === false ? "never" : "always"));

  return (input, place, out) => {
    let text = metaspace ? input.replaceAll(" ", SPACE) : input;
    const prepends = scheme === "always" ? place !== "continuation" : scheme === "first" && place === "start";
    if (prepends && !text.startsWith(SPACE)) text = SPACE + text;
    let start = 0;
    for (let at = text.indexOf(SPACE, 1); at >= 0; at = text.indexOf(SPACE, at + 1)) {
      if (joinsSpace.has(text[at - 1] as string)) continue;
      cache.encode(text, start, at, out);
      start = at;
    }
    cache.encode(text, start, text.length, out);
  };
}

/**
 * These tokenizers merge a whole text as one word, which no cache can serve. Cutting it before a space is
 * provably harmless unless some merge joins the preceding character to a space; these are those characters.
 */
function charactersThatJoinSpace(model: ModelJson): Set<string> | undefined {
  const characters = new Set<string>();
  for (const merge of model.merges ?? []) {
    const [left, right] = mergeParts(merge);
    if (!right.startsWith(SPACE)) continue;
    // A byte token's name does not say which character it ends.
    if (/<0x..>$/.test(left)) return undefined;
    characters.add(left.slice(-1));
  }
  return characters;
}
