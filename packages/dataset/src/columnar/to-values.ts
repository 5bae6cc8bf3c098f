// The rules that make a table give the same records from Parquet as from Arrow.

import { isUtf8 } from "node:buffer";
import { ExactNumber } from "@thinkpack/core";
import { quote } from "../errors.js";

export const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads one column's binary values as text if they are UTF-8, and otherwise as base64, with one warning. */
export function createBinaryDecoder(
  column: string,
  warn: (message: string) => void,
): (bytes: Uint8Array) => string {
  let hasWarned = false;
  return (bytes) => {
    if (isUtf8(bytes)) return strictUtf8.decode(bytes);
    if (!hasWarned) warn(`the column ${quote(column)} holds binary data, which is read as base64.`);
    hasWarned = true;
    return Buffer.from(bytes).toString("base64");
  };
}

/** A struct's fields as an object. A field that is stored as null comes as undefined, unlike JSON's `null`. */
export function toObject(fields: (readonly [string, unknown])[], isInList: boolean): Record<string, unknown> {
  // The items of a list share one set of keys, filled with null. Left in, those would reach the
  // prompt as tool arguments and parameters that nobody wrote.
  return Object.fromEntries(
    isInList
      ? fields.filter(([, value]) => value !== undefined)
      : fields.map(([name, value]) => [name, value ?? null]),
  );
}

export function fromStoredInteger(value: number | bigint): number | ExactNumber {
  return Number.isSafeInteger(Number(value)) ? Number(value) : new ExactNumber(String(value));
}

/** A float as Python would write it to JSON, where `1.0` is not `1`. */
export function fromStoredFloat(value: number): number | ExactNumber {
  if (Number.isFinite(value) && !Number.isInteger(value)) return value;
  const text = Object.is(value, -0) ? "-0" : String(value);
  return new ExactNumber(/^-?\d+$/.test(text) ? `${text}.0` : text);
}

/** A decimal with all its digits. It is stored as an integer, which may be big-endian two's complement. */
export function fromStoredDecimal(stored: number | bigint | Uint8Array, scale: number): ExactNumber {
  const unscaled =
    stored instanceof Uint8Array
      ? BigInt.asIntN(stored.length * 8, BigInt(`0x0${Buffer.from(stored).toString("hex")}`))
      : BigInt(stored);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  const fraction = scale > 0 ? `.${digits.slice(-scale)}` : "";
  return new ExactNumber(`${unscaled < 0n ? "-" : ""}${digits.slice(0, digits.length - scale)}${fraction}`);
}

/** ISO 8601 for a count of units since 1970, where a second has `10 ** digits` units. */
export function formatInstant(count: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const units = ((count % perSecond) + perSecond) % perSecond;
  const second = new Date(Number((count - units) / perSecond) * 1000).toISOString().slice(0, -".000Z".length);
  return `${second}${units === 0n ? "" : `.${String(units).padStart(digits, "0")}`}Z`;
}

/** ISO 8601 for a count of days since 1970. */
export function formatDate(days: number): string {
  return formatInstant(BigInt(days) * 86_400n, 0).replace(/T.*/, "");
}
