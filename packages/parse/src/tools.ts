export type { CallFormat, Syntax } from "@thinkpack/core";
export { buildToolPrompt, type ToolFormat } from "./tools/build-tool-prompt.js";
export {
  createToolParser,
  extractToolCalls,
  type ToolEvent,
  type ToolOutput,
  type ToolParser,
} from "./tools/extract-tool-calls.js";
export type { Tool, ToolOptions } from "./tools/toolbox.js";
export type { ResponseToolCall, ToolCallDelta } from "./turn/types.js";
