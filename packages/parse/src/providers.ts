export { readEvents, readResponse } from "./providers/read-events.js";
export type {
  FinishReason,
  ParsedResponse,
  ReadOptions,
  ResponseEvent,
  ResponseSource,
  ResponseToolCall,
  Signature,
  Usage,
} from "./turn/types.js";
