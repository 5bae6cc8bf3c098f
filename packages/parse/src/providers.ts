export { type ToMessagesOptions, toMessages } from "./messages/to-messages.js";
export type { Provider, ProviderMessages } from "./messages/types.js";
export { readEvents, readResponse } from "./providers/read-events.js";
export { isSavedResponse, splitResponse } from "./providers/saved.js";
export { wasCutShort } from "./turn/finish.js";
export type {
  FinishReason,
  ParsedResponse,
  ReadOptions,
  ResponseEvent,
  ResponsePart,
  ResponseSource,
  ResponseToolCall,
  Signature,
  Usage,
} from "./turn/types.js";
