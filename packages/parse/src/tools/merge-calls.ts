import { isRecord } from "@thinkpack/core";
import { parseWithinLimits } from "../json/reader.js";
import type { ResponseToolCall } from "../turn/types.js";

/** A server may parse a call and also leave it in the text. It must not run twice. */
export function mergeCalls(written: ResponseToolCall[], native: ResponseToolCall[]): ResponseToolCall[] {
  if (!written.length) return native;
  const parsed = new Set(native.map(identify));
  return [...written.filter((call) => !parsed.has(identify(call))), ...native];
}

/** The server may have sorted the arguments, and typed them by a schema that was not given here. */
function identify({ name, arguments: values = {}, error }: ResponseToolCall): string {
  const typed = (value: unknown) => (typeof value === "string" ? (parseWithinLimits(value) ?? value) : value);
  const sorted = (_: string, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  const fields = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, typed(value)]));
  return JSON.stringify([name, Boolean(error), fields], sorted);
}
