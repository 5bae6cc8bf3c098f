import { ExactNumber } from "@thinkpack/core";
import { MAX_INTEGER_BITS, unsupported } from "../limits.js";

/** A number in the form for arithmetic: Python's `int` is a bigint and its `float` a number. */
export type Numeric = bigint | number;

const INTEGER_LIMIT = 1n << BigInt(MAX_INTEGER_BITS);

/** A whole JavaScript number counts as an `int`, as it would after a trip through JSON. So does a `bool`. */
export function toNumeric(value: unknown): Numeric | undefined {
  if (typeof value === "number")
    return Number.isInteger(value) && Math.abs(value) < 1e21 ? BigInt(value) : value;
  if (typeof value === "bigint" || typeof value === "boolean") return BigInt(value);
  if (value instanceof ExactNumber) return /^-?\d+$/.test(value.text) ? BigInt(value.text) : value.valueOf();
  return undefined;
}

/** The inverse of `toNumeric`. A whole float is boxed, or it would turn into an `int`. */
export function fromNumeric(numeric: Numeric): unknown {
  if (typeof numeric === "number") {
    return Number.isInteger(numeric) ? new ExactNumber(formatFloat(numeric)) : numeric;
  }
  if (Number.isSafeInteger(Number(numeric))) return Number(numeric);
  checkIntegerSize(numeric < INTEGER_LIMIT && numeric > -INTEGER_LIMIT);
  return numeric;
}

export function checkIntegerSize(fits: boolean): void {
  if (!fits) throw new Error(`an integer may have at most ${MAX_INTEGER_BITS} bits`);
}

/** The value as an index or count, if it is an `int`. */
export function toIndex(value: unknown): number | undefined {
  if (Number.isSafeInteger(value)) return value as number;
  const numeric = toNumeric(value);
  return typeof numeric === "bigint" ? Number(numeric) : undefined;
}

/** `repr(float)`: the same digits as in JavaScript, with other thresholds for the exponent. */
export function formatFloat(float: number): string {
  if (!Number.isFinite(float)) return Number.isNaN(float) ? "nan" : float > 0 ? "inf" : "-inf";
  if (Object.is(float, -0)) return "-0.0";
  const size = Math.abs(float);
  if (size >= 1e16 || (size < 1e-4 && size > 0)) return float.toExponential().replace(/(?<=e[-+])\d$/, "0$&");
  return Number.isInteger(float) ? `${float}.0` : String(float);
}

/** `"%.{digits}f"`. Python rounds an exact half to the even digit, where `toFixed` rounds it up. */
export function formatFixed(float: number, digits: number): string {
  if (!Number.isFinite(float)) return formatFloat(float);
  const size = Math.abs(float);
  if (size >= 1e21 || digits < 0 || digits > 20) unsupported(`rounding ${float} to ${digits} decimals`);
  const exact = size.toFixed(100);
  const cut = exact.indexOf(".") + 1 + digits;
  const truncated = exact.slice(0, cut).replace(/\.$/, "");
  const staysEven = /^50*$/.test(exact.slice(cut)) && /[02468]$/.test(truncated);
  return (float < 0 || Object.is(float, -0) ? "-" : "") + (staysEven ? truncated : size.toFixed(digits));
}
