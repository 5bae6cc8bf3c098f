export type {
  Backend,
  ChatCompletion,
  ChatRequest,
  Completion,
  CompletionRequest,
  LocalModel,
  Sampling,
  ScoreRequest,
  Tuner,
} from "./backend.js";
export { type ErrorCode, type OptionNamer, ThinkpackError } from "./error.js";
export { ExactNumber, isRecord } from "./exact-number.js";
export { mapInOrder } from "./map-in-order.js";
export type { ContentPart, Conversation, Message, ToolCall } from "./message.js";
export { type ModelInfo, TemplateStyle, type TemplateTrap } from "./model.js";
export { parseJson } from "./parse-json.js";
export { stringifyJson } from "./stringify-json.js";
export type { CallFormat, Syntax } from "./syntax.js";
export { KNOWN_TAGS, resolveTag, type Tag, type TagPair } from "./tags.js";
