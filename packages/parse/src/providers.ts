export { type ToMessagesOptions, toMessages } from "./messages/to-messages.js";
export type { Provider, ProviderMessages } from "./messages/types.js";
export { readEvents, readResponse } from "./providers/read-events.js";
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
