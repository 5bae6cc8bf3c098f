import type { FilterOptions } from "../filter/tags.js";
import type { JsonOptions, JsonResult, PartialJson } from "../json/types.js";
import type { ToolEvent } from "../tools/extract-tool-calls.js";
import type { ToolOptions } from "../tools/toolbox.js";
import type { ParsedResponse, ReadOptions, ResponseToolCall, ToolCallDelta } from "../turn/types.js";

export interface PipelineOptions<Data = unknown> extends ReadOptions, Partial<ToolOptions> {
  /** Removes blocks from reasoning and answer. Default `true`: those of `PRIVACY_TAGS`. */
  filter?: boolean | FilterOptions | undefined;
  /** Reads the answer as JSON. Default `false`. */
  json?: boolean | JsonOptions<Data> | undefined;
}

export interface PipelineResult<Data = unknown> extends ParsedResponse {
  /** Present where the option `json` is set. */
  json?: JsonResult<Data>;
}

export type PipelineEvent<Data = unknown> =
  | ToolEvent
  /** The answer's JSON so far, for display. It replaces the last one, and is `undefined` to withdraw it. */
  | { type: "partial-json"; value: PartialJson<Data> | undefined }
  /** Always last, and exactly once, unless the read throws. */
  | { type: "finish"; result: PipelineResult<Data> };

/** One for each event. A promise that a callback returns is awaited before the next event. */
export interface PipelineCallbacks<Data = unknown> {
  onReasoning?(text: string): unknown;
  onAnswer?(text: string): unknown;
  /** The answer so far was reasoning. Needed beside `onAnswer` unless `prefixed` is set. */
  onReclassify?(): unknown;
  onToolCall?(call: ResponseToolCall): unknown;
  onToolCallDelta?(delta: ToolCallDelta): unknown;
  onPartialJson?(value: PartialJson<Data> | undefined): unknown;
}
