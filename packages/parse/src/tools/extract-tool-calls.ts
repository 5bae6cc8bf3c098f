import { appendEvent } from "../create-parser.js";
import { createJsonAwareParser } from "../json/aware-parser.js";
import { createTranscript } from "../pipeline/transcript.js";
import { createCallDeltas } from "../turn/call-deltas.js";
import type { ResponseToolCall, ToolCallDelta, WithCallDeltas } from "../turn/types.js";
import type { ParsedOutput, ParseEvent, ParseOptions } from "../types.js";
import { withSyntax } from "./syntax.js";
import { createToolStage } from "./tool-stage.js";
import type { ToolParserOptions } from "./toolbox.js";

export type ToolEvent = ParseEvent | { type: "tool-call"; call: ResponseToolCall };

/** `parse`'s result, with the good calls taken out of the answer. */
export interface ToolOutput extends ParsedOutput {
  /** In the order written. Run only those without an `error`. */
  toolCalls: ResponseToolCall[];
}

export interface ToolParser<Event = ToolEvent> {
  /** Reads the next piece of the output, and returns the events that it settles. */
  push(chunk: string): Event[];
  /** Ends the output, and returns the events for what was held back, and then those for the calls. */
  end(): Event[];
  /** What the events so far add up to. After `end()`, it equals `extractToolCalls` of the whole output. */
  result(): ToolOutput;
}

/** Splits a model's output into reasoning, answer and the tool calls that it wrote as text. */
export function extractToolCalls(text: string, options: ParseOptions & ToolParserOptions): ToolOutput {
  const parser = createToolParser(options);
  parser.push(text);
  parser.end();
  return parser.result();
}

/** A parser for one streamed output that may hold tool calls as text. */
export function createToolParser(
  options: ParseOptions & ToolParserOptions & WithCallDeltas,
): ToolParser<ToolEvent | ToolCallDelta>;
export function createToolParser(options: ParseOptions & ToolParserOptions): ToolParser;
export function createToolParser(
  given: ParseOptions & ToolParserOptions & Partial<WithCallDeltas>,
): ToolParser<ToolEvent | ToolCallDelta> {
  const options = withSyntax(given);
  const events: (ToolEvent | ToolCallDelta)[] = [];
  const deltas = options?.callDeltas ? createCallDeltas() : undefined;
  const parser = createJsonAwareParser(options, false);
  const transcript = createTranscript((event) => appendEvent(events, event));
  const stage = createToolStage({ ...options }, transcript.read, deltas);
  let toolCalls: ResponseToolCall[] | undefined;

  return {
    push(chunk) {
      for (const event of parser.push(chunk)) stage.read(event);
      return events.splice(0).concat(deltas?.take() ?? []);
    },
    end() {
      if (toolCalls) return [];
      for (const event of parser.end()) stage.read(event);
      stage.end();
      for (const delta of deltas?.take() ?? []) events.push(delta);
      toolCalls = stage.calls();
      for (const call of toolCalls) events.push({ type: "tool-call", call });
      return events.splice(0);
    },
    result() {
      const output = transcript.revise(parser.result());
      const warnings = toolCalls ? stage.warnings(parser.result(), output) : output.warnings;
      return { ...output, warnings, toolCalls: toolCalls ?? [] };
    },
  };
}
