import { ThinkpackError } from "@thinkpack/core";
import type { Engine } from "@thinkpack/core/engine";
import type { LlamaModel, Token } from "node-llama-cpp";
import { closed } from "./scheduler.js";

/** GPT-2's alphabet writes these bytes as the characters from U+0100 on, and every other byte as itself. */
const SHIFTED_BYTES = Array.from({ length: 256 }, (_, byte) => byte).filter(
  (byte) => byte <= 0x20 || (byte >= 0x7f && byte <= 0xa0) || byte === 0xad,
);

const fromByteLevel = (token: string) =>
  Uint8Array.from(token, (char) => SHIFTED_BYTES[char.charCodeAt(0) - 256] ?? char.charCodeAt(0));
const fromSentencePiece = (token: string) => Buffer.from(token.replaceAll("▁", " "));

/** The bytes of an ordinary token, by GGUF's name for the kind of tokenizer. */
const TO_BYTES: Record<string, (token: string) => Uint8Array> = {
  gpt2: fromByteLevel,
  llama: fromSentencePiece,
  t5: fromSentencePiece,
  gemma4: fromSentencePiece,
};

export interface AddedToken {
  id: number;
  content: string;
  special: boolean;
}

/** With another model's tokenizer, prompts would be in the wrong template, and nothing else would show it. */
function checkTokenizer(tokens: readonly string[], added: readonly AddedToken[]): void {
  const special = added.filter((token) => token.special);
  const others = special.filter(({ id, content }) => tokens[id] !== content);
  // A converter or a fine-tune may rename a few.
  if (2 * others.length <= special.length) return;
  throw new ThinkpackError(
    "TOKENIZER_INVALID",
    (name) =>
      `The GGUF file lacks the tokenizer's special tokens, such as ${others[0]?.content}. Give the model's own as ${name("tokenizer")}.`,
  );
}

/**
 * Text to ids and back. Tokens are decoded from the file's own list, because llama.cpp's `detokenize` removes spaces
 * before punctuation for many models, and so turns `a != b` into `a!= b`.
 */
export function readVocabulary(
  model: LlamaModel,
  added: readonly AddedToken[] = [],
): Pick<Engine, "encode" | "startDecoding" | "kindOf"> {
  const { tokens, model: kind } = model.fileInfo.metadata.tokenizer.ggml;
  checkTokenizer(tokens, added);
  const { bos, shouldPrependBosToken } = model.tokens;

  // The converter makes control tokens of some that only look special. A caller would not know to ask for those.
  const ordinary = new Set<string | undefined>(
    added.filter(({ special }) => !special).map(({ content }) => content),
  );

  function bytesOf(id: Token): Uint8Array {
    const token = tokens[id] ?? "";
    const { normal, byte, unused } = model.getTokenAttributes(id);
    if (byte) return Buffer.from(token.slice("<0x".length, -1), "hex");
    if (!normal) return Buffer.from(unused ? "" : token);
    return TO_BYTES[kind]?.(token) ?? Buffer.from(model.detokenize([id]));
  }

  return {
    encode(prompt) {
      if (model.disposed) throw closed();
      const ids = model.tokenize(prompt, true);
      return shouldPrependBosToken && bos !== null && ids[0] !== bos ? [bos, ...ids] : ids;
    },
    startDecoding() {
      const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
      return (id) => decoder.decode(bytesOf(id as Token), { stream: true });
    },
    kindOf(id) {
      if (model.isEogToken(id as Token)) return "end";
      return model.getTokenAttributes(id as Token).control && !ordinary.has(tokens[id]) ? "special" : "text";
    },
  };
}
