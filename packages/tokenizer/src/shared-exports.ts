import type { ModelInfo, Syntax } from "@thinkpack/core";
import * as template from "@thinkpack/template";
import { asTokenizer, type TokenizerLike } from "./as-tokenizer.js";

export type {
  ChatMessage,
  DetectOptions,
  Dialogue,
  Layout,
  TurnMarks,
  TurnStart,
  TurnText,
} from "@thinkpack/template";
export { asTokenizer, type TokenizerLike } from "./as-tokenizer.js";
export type { ChatTemplateOptions } from "./chat-template.js";
export type { LocateOptions, TokenBound } from "./encode/encoder.js";
export type { Tokenizer, TokenizerFiles } from "./tokenizer.js";

// These three are those of `@thinkpack/template`, and also take a tokenizer of transformers.js.

/** Finds out how a model reasons from what its chat template renders, never from its name. */
export function detectModel(tokenizer: TokenizerLike, options?: template.DetectOptions): ModelInfo {
  return template.detectModel(asTokenizer(tokenizer), options);
}

/** Learns how the chat template lays out a turn. */
export function learnLayout(given: TokenizerLike, options?: template.DetectOptions): template.Layout {
  return template.learnLayout(asTokenizer(given), options);
}

/** Describes how a model writes its reasoning, answer and tool calls. */
export function detectSyntax(tokenizer: TokenizerLike, options?: template.DetectOptions): Syntax {
  return template.detectSyntax(asTokenizer(tokenizer), options);
}
