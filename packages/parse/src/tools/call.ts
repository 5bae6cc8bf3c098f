import type { CallDeltas } from "../turn/call-deltas.js";
import type { ResponseToolCall } from "../turn/types.js";
import type { Cursor } from "./cursor.js";
import type { Grammar } from "./grammar.js";
import type { Toolbox } from "./toolbox.js";

export interface CallContext {
  cursor: Cursor;
  grammar: Grammar;
  /** Without tools, markup may call any name. */
  tools: Toolbox | undefined;
  /** Where calls are shown as they arrive, if they are. */
  deltas?: CallDeltas | undefined;
}

/** What a piece of markup held: calls, good or bad. `undefined` says that it was ordinary text. */
export type Found = ResponseToolCall[] | undefined;

export const CUT_OFF = "The call was cut off.";

export function toCall(
  { tools }: CallContext,
  name: string,
  values: Record<string, unknown>,
): ResponseToolCall {
  if (tools && !tools.has(name)) return failed(name, `There is no tool named ${JSON.stringify(name)}.`);
  return { name, rawArguments: JSON.stringify(values), arguments: values };
}

/** The scanner fills in `rawArguments`, once it knows where the call ends. */
export function failed(name: string, error: string): ResponseToolCall {
  return { name, rawArguments: "", error };
}

export const hasError = (calls: ResponseToolCall[]): boolean => calls.some((call) => call.error);
