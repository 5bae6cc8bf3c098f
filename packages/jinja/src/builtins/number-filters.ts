import { unsupported } from "../limits.js";
import { formatFixed, fromNumeric, type Numeric, toNumeric } from "../python/numbers.js";
import { strip } from "../python/text.js";
import { textOf } from "../python/values.js";
import { type Builtin, builtin, expectInteger, wrongType } from "./builtin.js";

const INTEGER = /^[-+]?\d+$/;
const FLOAT = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)$/;

export function expectNumeric(value: unknown): Numeric {
  return toNumeric(value) ?? wrongType("a number", value);
}

/** The number that a value is or spells, if any. */
function readNumber(value: unknown): Numeric | undefined {
  if (value === undefined) wrongType("a number or a string", value);
  const text = textOf(value);
  if (text === undefined) return toNumeric(value);
  if (/(?!\d)\p{Nd}/u.test(text)) unsupported(`reading the digits of "${text}"`);
  const word = strip(text)
    .toLowerCase()
    .replace(/(?<=\d)_(?=\d)/g, "");
  if (INTEGER.test(word)) return BigInt(word);
  return FLOAT.test(word) ? Number(word.replace(/inf.*/, "Infinity")) : undefined;
}

export const NUMBER_FILTERS: Record<string, Builtin> = {
  abs: builtin({}, (value) => {
    const numeric = expectNumeric(value);
    return fromNumeric(typeof numeric === "number" ? Math.abs(numeric) : numeric < 0n ? -numeric : numeric);
  }),

  int: builtin({ default: 0, base: 10 }, (value, fallback, base) => {
    if (base !== 10) unsupported(`"int" with a base other than 10`);
    const numeric = readNumber(value);
    if (typeof numeric === "bigint") return fromNumeric(numeric);
    if (numeric === undefined || Number.isNaN(numeric)) return fallback;
    if (!Number.isFinite(numeric)) return textOf(value) ? fallback : wrongType("a finite number", value);
    return fromNumeric(BigInt(Math.trunc(numeric)));
  }),

  float: builtin({ default: fromNumeric(0) }, (value, fallback) => {
    const numeric = readNumber(value);
    return numeric === undefined ? fallback : fromNumeric(Number(numeric));
  }),

  round: builtin({ precision: 0, method: "common" }, (value, precision, method) => {
    const numeric = expectNumeric(value);
    const digits = expectInteger(precision);
    if (digits < 0) unsupported(`"round" with a negative precision`);
    if (method === "ceil" || method === "floor") {
      // Python rounds to an integer here, and an integer has no negative zero.
      return fromNumeric((Math[method](Number(numeric) * 10 ** digits) + 0) / 10 ** digits);
    }
    if (method !== "common") throw new Error("method must be common, ceil or floor");
    const isExact = typeof numeric === "bigint" || !Number.isFinite(numeric);
    return fromNumeric(isExact ? numeric : Number(formatFixed(numeric, digits)));
  }),
};
