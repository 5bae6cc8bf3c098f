import type { FinishReason, ResponseToolCall } from "./types.js";

const CUT_OFF = "The arguments were cut off.";

const OBJECTIONS: Partial<Record<FinishReason, string>> = {
  "content-filter": "The provider refused this turn.",
  other: "The provider did not accept this turn as finished.",
};

/**
 * The one rule behind "a call without an error is safe to run", for every provider and for calls written as text. A turn that
 * was refused, or that ended in any way that is not known to be good, has no such call. One that was cut short has only those
 * that are known to be whole.
 */
export function withhold(call: ResponseToolCall, finish: FinishReason, isWhole: boolean): ResponseToolCall {
  const isCut = (finish === "length" || finish === "interrupted") && !isWhole;
  const error = isCut ? CUT_OFF : (call.error ?? OBJECTIONS[finish]);
  return error === undefined ? call : withError(call, error);
}

export function withError({ arguments: _, ...call }: ResponseToolCall, error: string): ResponseToolCall {
  return { ...call, error };
}
