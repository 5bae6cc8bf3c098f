import { ByteLevelPreTokenizer } from "@huggingface/tokenizers";
import type { ModelJson, Step } from "../tokenizer-json.js";
import type { EncodeText, IdBuffer } from "./id-buffer.js";
import { Merges, type TokenId } from "./merges.js";
import { PieceCache } from "./piece-cache.js";
import { categorizeAsRust } from "./unicode.js";
import { fromUtf8, Utf8Buffer } from "./utf8.js";
import { WordCache } from "./word-cache.js";
import { createWordSplitter } from "./word-splitter.js";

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

  const pieces = new PieceCache((bytes, out) => encodeWords(fromUtf8(bytes), out));
  const whole = new Utf8Buffer();
  return (text, _place, out) => {
    const length = whole.load(text);
    pieces.encode(whole.bytes, length, out);
  };
}
