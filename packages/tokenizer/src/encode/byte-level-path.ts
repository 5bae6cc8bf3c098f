import { ByteLevelPreTokenizer } from "@huggingface/tokenizers";
import type { ModelJson, Step } from "../tokenizer-json.js";
import type { EncodeText, IdBuffer } from "./id-buffer.js";
import { Merges, type TokenId } from "./merges.js";
import { categorizeAsRust } from "./unicode.js";
import { fromUtf8, Utf8Buffer } from "./utf8.js";
import { WordCache } from "./word-cache.js";
import { createWordSplitter } from "./word-splitter.js";

const SPACE = 0x20;

/** The fast path for byte-level BPE (Qwen, DeepSeek, Llama 3, gpt-oss), or undefined if the tokenizer is another kind. */
export function byteLevelPath(model: ModelJson, steps: Step[], idOf: TokenId): EncodeText | undefined {
  const last = steps.at(-1);
  if (last?.type !== "ByteLevel" || last.add_prefix_space) return undefined;
  if (steps.filter((step) => step.type === "ByteLevel").length > 1) return undefined;
  const splitter = createWordSplitter(steps);
  if (!splitter) return undefined;

  const byteTokens: Record<number, string> = new ByteLevelPreTokenizer({ type: "ByteLevel" }).byte_encoder;
  const byteIds = Array.from({ length: 256 }, (_, byte) => idOf(byteTokens[byte] as string));
  // With nothing to stand in for it, a byte that the vocabulary lacks is dropped, as in Rust.
  if (byteIds.includes(undefined) && (model.unk_token || model.byte_fallback)) return undefined;

  const merges = new Merges(model.merges ?? [], idOf);
  const words = new WordCache((bytes, out) => {
    const whole = model.ignore_merges
      ? idOf(Array.from(bytes, (byte) => byteTokens[byte]).join(""))
      : undefined;
    if (whole !== undefined) return out.push(whole);
    const symbols: number[] = [];
    for (const byte of bytes) {
      const id = byteIds[byte];
      if (id !== undefined) symbols.push(id);
    }
    merges.apply(symbols, out);
  });

  const word = new Utf8Buffer();
  const encodeWords = (text: string, out: IdBuffer): void => {
    splitter.splitWords(categorizeAsRust(text), 0, (start, end) => {
      const length = word.load(text.slice(start, end));
      words.encode(word.bytes, 0, length, out);
    });
  };
  if (!splitter.cutsBeforeSpaces) return (text, _place, out) => encodeWords(text, out);

  const pieces = new WordCache((bytes, out) => encodeWords(fromUtf8(bytes), out));
  const whole = new Utf8Buffer();
  return (text, _place, out) => {
    const length = whole.load(text);
    encodePieces(whole.bytes, length, pieces, out);
  };
}

function encodePieces(bytes: Uint8Array, length: number, pieces: WordCache, out: IdBuffer): void {
  let start = 0;
  for (let at = 1; at < length; at++) {
    if (bytes[at] !== SPACE || !followsSolid(bytes, at)) continue;
    pieces.encode(bytes, start, at, out);
    start = at;
  }
  pieces.encode(bytes, start, length, out);
}

/** Whether the character before is certainly not white space. A cut that is missed costs only time. */
function followsSolid(bytes: Uint8Array, at: number): boolean {
  let first = at - 1;
  while (((bytes[first] as number) & 0xc0) === 0x80) first--;
  const lead = bytes[first] as number;
  // Beyond ASCII, all white space starts with one of these bytes.
  return lead > SPACE && lead !== 0xc2 && (lead < 0xe1 || lead > 0xe3);
}
