// Powers, roots and quotients. Each is exact where that is cheap, and otherwise becomes an atom.
import { magnitude, type Ratio } from "../ratio.js";
import { compound, constant } from "./atom.js";
import { raise, real, times, UNDEFINED } from "./complex.js";
import { evaluate } from "./evaluate.js";
import { formatPolynomial } from "./format-polynomial.js";
import { giveUp, MAX_BITS } from "./limits.js";
import {
  asRatio,
  type Factor,
  fromAtom,
  isConstant,
  monomial,
  multiply,
  negate,
  onlyTerm,
  type Polynomial,
  subtract,
} from "./polynomial.js";

/** A power of a sum is multiplied out while it has at most this many products, as (x+1)^{12} has. */
const MAX_EXPANSION = 4096;
/** The largest number under a square root that is split into primes, by trying divisors up to its root. */
const MAX_RADICAND = 10_000_000n;

export const IMAGINARY_UNIT = constant("i", { re: 0, im: 1 }, -1n);

/** A sum in brackets, as one atom. */
const group = (sum: Polynomial) =>
  compound(`(${formatPolynomial(sum)})`, isConstant(sum), (point) => evaluate(sum, point));

function invert(divisor: Polynomial): Polynomial {
  const [first, second] = divisor;
  if (!first) giveUp();
  const { coefficient, factors } = first[1];
  if (!second) {
    const inverses = factors.map(([atom, exponent]): Factor => [atom, -exponent]);
    return monomial(coefficient.bottom, coefficient.top, inverses);
  }
  if (divisor.size === 2 && isConstant(divisor)) {
    // The conjugate clears a root or i from the denominator.
    const conjugate = subtract(new Map([first]), new Map([second]));
    const norm = multiply(divisor, conjugate);
    if (norm.size === 1) return multiply(conjugate, invert(norm));
  }
  return fromAtom(group(divisor), -1);
}

export const divide = (dividend: Polynomial, divisor: Polynomial) => multiply(dividend, invert(divisor));

const log2 = (whole: bigint) => Math.min(Math.log2(Number(magnitude(whole))), 4 * whole.toString(16).length);

function wholePower(base: Polynomial, exponent: bigint): Polynomial | undefined {
  const count = Number(exponent);
  const term = onlyTerm(base);
  if (count > MAX_BITS) return undefined;
  if (term) {
    const { top, bottom } = term.coefficient;
    const bits = term.factors.reduce((sum, [{ square = 1n }]) => sum + log2(square) / 2, log2(top * bottom));
    if (bits * count > MAX_BITS) return undefined;
    const factors = term.factors.map(([atom, own]): Factor => [atom, own * count]);
    return monomial(top ** exponent, bottom ** exponent, factors);
  }
  if (base.size === 0) return count > 0 ? base : giveUp();
  if (base.size ** count > MAX_EXPANSION) return fromAtom(group(base), count);
  return Array.from({ length: count }, () => base).reduce(multiply, monomial(1n));
}

/** As a product of roots of primes, so that the root of 12 and twice the root of 3 are the same term. */
function squareRoot({ top, bottom }: Ratio): Polynomial | undefined {
  if (magnitude(top) * bottom > MAX_RADICAND) return undefined;
  const factors: Factor[] = top < 0n ? [[IMAGINARY_UNIT, 1]] : [];
  let rest = Number(magnitude(top) * bottom);
  for (let prime = 2; rest > 1; prime = (prime + 1) ** 2 > rest ? rest : prime + 1) {
    for (; rest % prime === 0; rest /= prime)
      factors.push([constant(`\\sqrt{${prime}}`, real(Math.sqrt(prime)), BigInt(prime)), 1]);
  }
  return monomial(top === 0n ? 0n : 1n, bottom, factors);
}

/** The root of a fraction whose terms are both perfect powers. */
function perfectRoot({ top, bottom }: Ratio, degree: bigint): Polynomial | undefined {
  const [above, below] = [top, bottom].map((whole) => {
    const estimate = Math.sign(Number(whole)) * Math.round(Number(magnitude(whole)) ** (1 / Number(degree)));
    const isExact = degree < MAX_BITS && Number.isFinite(estimate) && BigInt(estimate) ** degree === whole;
    return isExact ? BigInt(estimate) : undefined;
  });
  return above === undefined || below === undefined ? undefined : monomial(above, below);
}

function exactPower(base: Polynomial, { top, bottom }: Ratio): Polynomial | undefined {
  if (bottom === 1n) return wholePower(base, top);
  const radicand = asRatio(base);
  const root =
    radicand && (perfectRoot(radicand, bottom) ?? (bottom === 2n ? squareRoot(radicand) : undefined));
  return root && wholePower(root, top);
}

function powerAtom(base: Polynomial, exponent: Polynomial): Polynomial {
  const [below, above] = [formatPolynomial(base), formatPolynomial(exponent)];
  const bare = /^(?:\d+|\\?[a-z]|\\pi)$/i.test(below) ? below : `{(${below})}`;
  const text = above === "0.5" ? `\\sqrt{${below}}` : `${bare}^{${above}}`;
  const fraction = asRatio(exponent);
  const hasConstantBase = isConstant(base);
  return fromAtom(
    compound(text, hasConstantBase && isConstant(exponent), (point) => {
      const [x, y] = [evaluate(base, point), evaluate(exponent, point)];
      if (x.im !== 0 || x.re >= 0 || Number.isInteger(y.re)) return raise(x, y);
      // An odd root of a negative number is the real one. Any other is outside a variable's domain.
      if (fraction && fraction.bottom % 2n === 1n)
        return times(real(fraction.top % 2n === 0n ? 1 : -1), raise(real(-x.re), y));
      return hasConstantBase ? raise(x, y) : UNDEFINED;
    }),
  );
}

export function power(base: Polynomial, exponent: Polynomial): Polynomial {
  const fraction = asRatio(exponent);
  if (fraction && fraction.top < 0n) return invert(power(base, negate(exponent)));
  return (fraction && exactPower(base, fraction)) ?? powerAtom(base, exponent);
}
