export type { ToolImage } from "./messages/results.js";
export { type ToMessagesOptions, toMessages } from "./messages/to-messages.js";
export type { Provider, ProviderMessages } from "./messages/types.js";
export { retryAfterMs } from "./providers/http.js";
export { readEvents, readResponse } from "./providers/read-events.js";
export { isSavedResponse, splitResponse } from "./providers/saved.js";
export { wasCutShort } from "./turn/finish.js";
export type {
  FinishReason,
  HttpFailure,
  ParsedResponse,
  ReadOptions,
  ResponseEvent,
  ResponsePart,
  ResponseSource,
  ResponseToolCall,
  Signature,
  ToolCallDelta,
  Usage,
} from "./turn/types.js";
