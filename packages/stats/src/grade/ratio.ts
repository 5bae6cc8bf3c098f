/** An exact fraction in lowest terms. Its denominator is positive. */
export interface Ratio {
  top: bigint;
  bottom: bigint;
}

/** A double has 15 to 17 digits. With fewer than 12 places, so many digits are more likely an exact amount. */
const PRINTED_DOUBLE = /^(?=\d*\.\d{12})[0.]*[1-9](?:\.?\d){14,16}$/;
/** Past these, some fraction lies within rounding error of too many irrational numbers. */
const MAX_DENOMINATOR = 10_000;
const MAX_NUMERATOR = 1e9;
const ROUNDING_ERROR = 1e-14;

export const magnitude = (value: bigint) => (value < 0n ? -value : value);

export function ratio(top: bigint, bottom = 1n): Ratio {
  let [divisor, rest] = [magnitude(top), magnitude(bottom)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (bottom < 0n) divisor = -divisor;
  return { top: top / divisor, bottom: bottom / divisor };
}

/** Whether a decimal without a sign looks like floating point that a program printed, such as 0.3333333333333333. */
export const isPrintedDouble = (decimal: string) => PRINTED_DOUBLE.test(decimal);

/** The value of digits with a point, times a power of ten. */
export function readDecimal(decimal: string, power = 0): Ratio {
  const [before = "", after = ""] = decimal.split(".");
  const [digits, shift] = [BigInt(before + after), power - after.length];
  return shift >= 0 ? ratio(digits * 10n ** BigInt(shift)) : ratio(digits, 10n ** BigInt(-shift));
}

/** The fraction that a repeating decimal equals, as in 0.1 and then 6 for ever. */
export function readRepeating(start: string, period: string): Ratio {
  const [before = "", after = ""] = start.split(".");
  const nines = "9".repeat(period.length) + "0".repeat(after.length);
  return ratio(BigInt(before + after + period) - BigInt(before + after), BigInt(nines));
}

/** The simple fraction from which a double differs only by rounding, found by its continued fraction. */
export function simpleRatio(value: number): Ratio | undefined {
  let [top, bottom, earlierTop, earlierBottom] = [1, 0, 0, 1];
  for (let rest = Math.abs(value); ; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [top, earlierTop] = [whole * top + earlierTop, top];
    [bottom, earlierBottom] = [whole * bottom + earlierBottom, bottom];
    if (!(bottom <= MAX_DENOMINATOR && top * bottom <= MAX_NUMERATOR)) return undefined;
    if (Math.abs(top / bottom - Math.abs(value)) <= ROUNDING_ERROR * Math.abs(value))
      return ratio(BigInt(value < 0 ? -top : top), BigInt(bottom));
  }
}

/** As a decimal where that is exact, and otherwise as a fraction. */
export function formatRatio({ top, bottom }: Ratio): string {
  if (bottom === 1n) return String(top);
  if (top < 0n) return `-${formatRatio({ top: -top, bottom })}`;
  // A decimal that ends has no more places than its denominator has bits.
  const places = bottom.toString(2).length;
  const scaled = top * 10n ** BigInt(places);
  if (scaled % bottom !== 0n) return `${top}/${bottom}`;
  const digits = String(scaled / bottom).padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places).replace(/(?<!0)0+$/, "")}`;
}
