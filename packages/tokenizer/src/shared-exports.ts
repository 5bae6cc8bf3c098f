export { asTokenizer, type TokenizerLike } from "./as-tokenizer.js";
export type { ChatTemplateOptions } from "./chat-template.js";
export type { LocateOptions, TokenBound } from "./encode/encoder.js";
export type { ChatMessage, Dialogue, Layout, TurnMarks, TurnStart, TurnText } from "./layout/layout.js";
export { type DetectOptions, detectModel, learnLayout } from "./layout/learn-layout.js";
export { detectSyntax } from "./syntax/detect-syntax.js";
export type { Tokenizer, TokenizerFiles } from "./tokenizer.js";
