import type { ModelJson, Step } from "../tokenizer-json.js";
import type { EncodeText } from "./id-buffer.js";
import { Merges, mergeParts, type TokenId } from "./merges.js";
import { fromUtf8, toUtf8, Utf8Buffer } from "./utf8.js";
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
  const joinsSpace = metaspace && metaspace.split !== false ? new Set<number>() : bytesThatJoinSpace(model);
  if (!joinsSpace || idOf(SPACE) === undefined) return undefined;

  const merges = new Merges(model.merges ?? [], idOf);
  const whole = new Utf8Buffer();
  const cache = new WordCache((word, out) => {
    const symbols: number[] = [];
    for (const char of fromUtf8(word)) {
      const id = idOf(char);
      if (id !== undefined) symbols.push(id);
      else for (const byte of toUtf8(char)) symbols.push(byteIds[byte] as number);
    }
    merges.apply(symbols, out);
  });
  const scheme =
    metaspace && (metaspace.prepend_scheme ?? (metaspace.add_prefix_space === false ? "never" : "always"));

  return (input, place, out) => {
    let text = metaspace ? input.replaceAll(" ", SPACE) : input;
    const prepends = scheme === "always" ? place !== "continuation" : scheme === "first" && place === "start";
    if (prepends && !text.startsWith(SPACE)) text = SPACE + text;
    const length = whole.load(text);
    const { bytes } = whole;
    let start = 0;
    for (let at = 1; at < length; at++) {
      const isSpace = bytes[at] === 0xe2 && bytes[at + 1] === 0x96 && bytes[at + 2] === 0x81;
      if (!isSpace || joinsSpace.has(bytes[at - 1] as number)) continue;
      cache.encode(bytes, start, at, out);
      start = at;
    }
    cache.encode(bytes, start, length, out);
  };
}

/**
 * These tokenizers merge a whole text as one word, which no cache can serve. Cutting it before a space is
 * provably harmless unless some merge joins the preceding character to a space; these are those characters'
 * last bytes.
 */
function bytesThatJoinSpace(model: ModelJson): Set<number> | undefined {
  const bytes = new Set<number>();
  for (const merge of model.merges ?? []) {
    const [left, right] = mergeParts(merge);
    if (!right.startsWith(SPACE)) continue;
    // A byte token's name does not say which character it ends.
    if (/<0x..>$/.test(left)) return undefined;
    bytes.add(toUtf8(left).at(-1) as number);
  }
  return bytes;
}
