import { formatRatio, isPrintedDouble, type Ratio, ratio, readDecimal, simpleRatio } from "./ratio.js";

/** Exact arithmetic takes quadratic time in the digits, so they are bounded, far above any benchmark's answers. */
export const MAX_DIGITS = 1000;

const DECIMAL = String.raw`(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?|\.\d+`;
export const SCALES: Record<string, number> = {
  hundred: 2,
  thousand: 3,
  lakh: 5,
  million: 6,
  crore: 7,
  billion: 9,
  trillion: 12,
};

/** A number in text that `tidy` has prepared. It starts at no digit within another, which keeps a search linear. */
export const NUMERAL = [
  String.raw`(?<![\w.])(?<!\d,)(?<sign>(?<!\))-)?`,
  String.raw`(?:(?<whole>\d+) (?=\d+/\d))?`,
  `(?<top>${DECIMAL})(?: ?/ ?(?<bottom>-?(?:${DECIMAL})))?`,
  String.raw`(?:(?:[eE]| ?[×x*] ?10\^)(?<exponent>[-+]?\d+))?`,
  String.raw`(?: (?<scale>${Object.keys(SCALES).join("|")})\b)?`,
].join("");

export const EVERY_NUMERAL = new RegExp(NUMERAL, "g");

/** The value of a match of `NUMERAL`, as a decimal where that is exact, and otherwise in lowest terms. */
export function normalizeNumeral(match: RegExpMatchArray): string | null {
  const { sign, whole = "0", top = "", bottom = "1", exponent = "0", scale = "" } = match.groups ?? {};
  const power = Number(exponent) + (SCALES[scale] ?? 0);
  if (match[0].length > MAX_DIGITS || Math.abs(power) > MAX_DIGITS) return null;
  const [above, below] = [readDigits(top), readDigits(bottom)];
  if (below.top === 0n) return null;

  const scaled = readDecimal("1", power);
  const denominator = below.top * above.bottom;
  const numerator = above.top * below.bottom + BigInt(whole) * denominator;
  const signed = Boolean(sign) === bottom.startsWith("-") ? numerator : -numerator;
  return formatRatio(ratio(signed * scaled.top, denominator * scaled.bottom));
}

/** A dataset that stores 1/3 as a float holds 0.3333333333333333. */
function readDigits(written: string): Ratio {
  const decimal = written.replace(/[-,]/g, "");
  return (isPrintedDouble(decimal) && simpleRatio(Number(decimal))) || readDecimal(decimal);
}
