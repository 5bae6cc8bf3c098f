import { type ErrorCode, ThinkpackError, type Wording } from "./error.js";
import { ExactNumber } from "./exact-number.js";

export const invalidRecord = (message: Wording) => new ThinkpackError("INVALID_RECORD", message);

/** Puts a place before an error's message. Any error but thinkpack's own is a fault, and stays as it is. */
export function withPlace(place: string, cause: unknown, code?: ErrorCode): unknown {
  if (!(cause instanceof ThinkpackError)) return cause;
  return new ThinkpackError(code ?? cause.code, (name) => `${place}: ${cause.describe(name)}`, { cause });
}

/** A value's kind, in words that fit "… is a list". */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return "null";
  if (Array.isArray(value)) return "a list";
  if (value instanceof ExactNumber) return "a number";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

const MAX_QUOTED_CHARACTERS = 60;

/** Quotes text from a file for a message, cut short and with control characters escaped. */
export function quote(text: string, most = MAX_QUOTED_CHARACTERS): string {
  return JSON.stringify(text.length > most ? `${text.slice(0, most)}…` : text);
}

/** With thousands separators. `toLocaleString` would load locale data, which costs tens of milliseconds. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b and c". */
export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join("");
}

/** Never rounds to 0% or 100% what is not. */
export function percent(share: number): string {
  const text = (100 * share).toFixed(1);
  if (text === "0.0" && share > 0) return "<0.1%";
  return text === "100.0" && share < 1 ? ">99.9%" : `${text}%`;
}

/** An interval's bounds in percent, to stand in brackets after its rate. */
export const bounds = ({ low, high }: { low: number; high: number }) =>
  `${(100 * low).toFixed(1)}-${(100 * high).toFixed(1)}`;

export const pValue = (p: number) => (p < 0.001 ? "p<0.001" : `p=${p.toFixed(3)}`);
