import { parseJson } from "@thinkpack/core";
import { MAX_DEPTH } from "./limits.js";

/**
 * A number that JavaScript may rewrite: a fraction, an exponent, sixteen digits or `-0`. Text in a string
 * may match too, which only costs time. Prose often matches the second, so it is tried only when needed.
 */
const FRAGILE_FIELD = /"\s*:\s*(?:-?\d+[.eE]|-?\d{16}|-0)/;
const FRAGILE_ITEM = /[,[]\s*(?:-?\d+[.eE]|-?\d{16}|-0)/;

/** Gives what `parseJson` gives, at the speed of `JSON.parse` wherever that provably loses nothing. */
export function parseExactly(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // Either Python's NaN, or a fault that `parseJson` words better.
    return parseJson(text);
  }

  const numbers = { inFields: false, inLists: false };
  const isExact =
    typeof value === "object" &&
    survey(value, 0, numbers) &&
    !(numbers.inFields && FRAGILE_FIELD.test(text)) &&
    !(numbers.inLists && FRAGILE_ITEM.test(text));
  return isExact ? value : parseJson(text);
}

/** Notes where a value has numbers. Returns false if it is too deep, or its keys may be out of order. */
function survey(value: unknown, depth: number, numbers: { inFields: boolean; inLists: boolean }): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (depth >= MAX_DEPTH) return false;
  if (Array.isArray(value)) {
    for (const item of value) {
      if (typeof item === "number") numbers.inLists = true;
      else if (!survey(item, depth + 1, numbers)) return false;
    }
    return true;
  }
  for (const key in value) {
    // JavaScript moves integer keys to the front.
    if (key.charCodeAt(0) >= 0x30 && key.charCodeAt(0) <= 0x39) return false;
    const field = (value as Record<string, unknown>)[key];
    if (typeof field === "number") numbers.inFields = true;
    else if (!survey(field, depth + 1, numbers)) return false;
  }
  return true;
}
