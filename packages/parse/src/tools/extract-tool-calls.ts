import { appendEvent, createParser } from "../create-parser.js";
import { createTranscript } from "../pipeline/transcript.js";
import type { ResponseToolCall } from "../turn/types.js";
import type { ParsedOutput, ParseEvent, ParseOptions } from "../types.js";
import { createToolStage } from "./tool-stage.js";
import type { ToolOptions } from "./toolbox.js";

export type ToolEvent = ParseEvent | { type: "tool-call"; call: ResponseToolCall };

/** `parse`'s result, with the good calls taken out of the answer. */
export interface ToolOutput extends ParsedOutput {
  /** In the order written. Run only those without an `error`. */
  toolCalls: ResponseToolCall[];
}

export interface ToolParser {
  /** Reads the next piece of the output, and returns the events that it settles. */
  push(chunk: string): ToolEvent[];
  /** Ends the output, and returns the events for what was held back, and then those for the calls. */
  end(): ToolEvent[];
  /** What the events so far add up to. After `end()`, it equals `extractToolCalls` of the whole output. */
  result(): ToolOutput;
}

/** Splits a model's output into reasoning, answer and the tool calls that it wrote as text. */
export function extractToolCalls(text: string, options: ParseOptions & ToolOptions): ToolOutput {
  const parser = createToolParser(options);
  parser.push(text);
  parser.end();
  return parser.result();
}

/** A parser for one streamed output that may hold tool calls as text. */
export function createToolParser(options: ParseOptions & ToolOptions): ToolParser {
  const events: ToolEvent[] = [];
  const parser = createParser(options);
  const transcript = createTranscript((event) => appendEvent(events, event));
  const stage = createToolStage({ ...options }, transcript.read);
  let toolCalls: ResponseToolCall[] | undefined;

  return {
    push(chunk) {
      for (const event of parser.push(chunk)) stage.read(event);
      return events.splice(0);
    },
    end() {
      if (toolCalls) return [];
      for (const event of parser.end()) stage.read(event);
      stage.end();
      toolCalls = stage.calls();
      for (const call of toolCalls) events.push({ type: "tool-call", call });
      return events.splice(0);
    },
    result: () => ({ ...transcript.revise(parser.result()), toolCalls: toolCalls ?? [] }),
  };
}
