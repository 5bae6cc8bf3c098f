import type { Ratio } from "../ratio.js";
import { FAR_POINTS, POINTS } from "./atom.js";
import { type Complex, modulus, plus, raise, real, times, UNDEFINED } from "./complex.js";
import { atomsOf, isConstant, type Polynomial, subtract, type Term } from "./polynomial.js";

/** A sum that is this small beside its terms is rounding error. That leaves six digits of a double to spare. */
const TOLERANCE = 1e-10;
/** At one point alone, two different formulas may both be zero or the same whole number. */
const MIN_POINTS = 2;
const FAR_TOLERANCE = 0.01;
const BENDS = /\||\\(?:abs|sqrt|max|min)/;
const GROWS_FAST = /!|\\binom/;

export const toNumber = ({ top, bottom }: Ratio) => Number(top) / Number(bottom);

function evaluateTerm({ coefficient, factors }: Term, point: number): Complex {
  const values = factors.map(([atom, exponent]) =>
    exponent === 1 ? atom.at(point) : raise(atom.at(point), real(exponent)),
  );
  const product = values.reduce(times, real(toNumber(coefficient)));
  const hasUnderflowed = modulus(product) === 0 && values.every((value) => modulus(value) > 0);
  return hasUnderflowed ? UNDEFINED : product;
}

export function evaluate(polynomial: Polynomial, point = 0): Complex {
  const terms = Array.from(polynomial.values(), (term) => evaluateTerm(term, point));
  const noise = TOLERANCE * terms.reduce((size, term) => size + modulus(term), 0);
  if (!Number.isFinite(noise)) return UNDEFINED;
  const { re, im } = terms.reduce(plus, real(0));
  return { re: Math.abs(re) > noise ? re : 0, im: Math.abs(im) > noise ? im : 0 };
}

/** Its value if it is a real constant, and otherwise NaN. */
export function realValue(polynomial: Polynomial): number {
  const { re, im } = isConstant(polynomial) ? evaluate(polynomial) : UNDEFINED;
  return im === 0 ? re : Number.NaN;
}

/**
 * Like terms cancel exactly, so a large one cannot hide a small difference. Only what is left is evaluated, and only
 * if an identity might make it zero. Points outside the domain of either side say nothing.
 */
export function isSameExpression(a: Polynomial, b: Polynomial): boolean {
  const difference = subtract(a, b);
  if (atomsOf(difference).every((atom) => atom.isIndependent)) return difference.size === 0;
  const isFixed = isConstant(difference);
  let agreements = 0;
  for (const point of POINTS) {
    const gap = modulus(evaluate(difference, point));
    if (gap > 0) return false;
    // A floor may be zero at every point, and still not be zero.
    const isTelling =
      isFixed || [...difference.values()].some((term) => modulus(evaluateTerm(term, point)) > 0);
    if (gap === 0 && isTelling) agreements++;
  }
  return agreements >= MIN_POINTS && (isFixed || !partsFarOut(difference));
}

/** Rounding errors are large far out, so only a gap as large as the terms themselves counts there. */
function partsFarOut(difference: Polynomial): boolean {
  const text = atomsOf(difference)
    .map((atom) => atom.text)
    .join();
  if (!BENDS.test(text) || GROWS_FAST.test(text)) return false;
  return FAR_POINTS.some((point) => {
    const size = [...difference.values()].reduce((sum, term) => sum + modulus(evaluateTerm(term, point)), 0);
    return modulus(evaluate(difference, point)) > FAR_TOLERANCE * size;
  });
}
