import { parseJson } from "@thinkpack/core";
import { MAX_DEPTH } from "./limits.js";

/** A fraction, an exponent, sixteen digits or `-0` where a value can start. It may also match inside a string. */
const FRAGILE_NUMBER = /[:,[]\s*(?:-?\d+[.eE]|-?\d{16}|-0)/;

/** Gives what `parseJson` gives, at the speed of `JSON.parse` wherever that provably loses nothing. */
export function parseExactly(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // Either Python's NaN, or a fault that `parseJson` words better.
    return parseJson(text);
  }

  let hasNumbers = false;
  function isIntact(item: unknown, depth: number): boolean {
    if (typeof item === "number") hasNumbers = true;
    if (typeof item !== "object" || item === null) return true;
    if (depth >= MAX_DEPTH) return false;
    if (Array.isArray(item)) return item.every((child) => isIntact(child, depth + 1));
    for (const key in item) {
      // JavaScript moves integer keys to the front.
      const mayHaveMoved = key.charCodeAt(0) >= 0x30 && key.charCodeAt(0) <= 0x39;
      if (mayHaveMoved || !isIntact((item as Record<string, unknown>)[key], depth + 1)) return false;
    }
    return true;
  }

  const isExact =
    typeof value !== "number" && isIntact(value, 0) && !(hasNumbers && FRAGILE_NUMBER.test(text));
  return isExact ? value : parseJson(text);
}
