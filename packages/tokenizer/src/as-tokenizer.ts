import { ThinkpackError } from "@thinkpack/core";
import { createTokenizer, type Tokenizer } from "./tokenizer.js";

/** A tokenizer of transformers.js 4, which keeps the files that it was made from. */
export interface TransformersTokenizer {
  _tokenizerJSON: object;
  _tokenizerConfig: object;
  chat_template?: unknown;
}

export type TokenizerLike = Tokenizer | TransformersTokenizer;

const converted = new WeakMap<TransformersTokenizer, Tokenizer>();

/** A thinkpack tokenizer as it is, or one made from a transformers.js tokenizer. */
export function asTokenizer(given: TokenizerLike): Tokenizer {
  const candidate: Partial<Tokenizer & TransformersTokenizer> = given ?? {};
  if (candidate.locate) return given as Tokenizer;
  if (!candidate._tokenizerJSON) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      "The tokenizer must come from `await loadTokenizer(…)` or from transformers.js 4.",
    );
  }
  const other = given as TransformersTokenizer;
  const config = { ...other._tokenizerConfig, chat_template: other.chat_template };
  const tokenizer = converted.get(other) ?? createTokenizer({ tokenizer: other._tokenizerJSON, config });
  converted.set(other, tokenizer);
  return tokenizer;
}
