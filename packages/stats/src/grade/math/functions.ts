// The functions and constants that a formula may name.
import { compound, constant } from "./atom.js";
import { cos, modulus, real, sin, UNDEFINED } from "./complex.js";
import { evaluate, realValue } from "./evaluate.js";
import { formatPolynomial } from "./format-polynomial.js";
import { asRatio, fromAtom, fromRatio, isConstant, monomial, type Polynomial } from "./polynomial.js";
import { IMAGINARY_UNIT } from "./power.js";

export const PI = constant("\\pi", real(Math.PI));
export const EULER = constant("e", real(Math.E));
export const INFINITY = constant("\\infty", UNDEFINED);
export const CONSTANTS = new Map([PI, EULER, INFINITY, IMAGINARY_UNIT].map((atom) => [atom.text, atom]));

type RealFunction = (x: number) => number;

/** Their argument is an angle, so a degree sign in it counts. */
export const TRIGONOMETRIC: Record<string, RealFunction> = {
  sin,
  cos,
  tan: (x) => sin(x) / cos(x),
  cot: (x) => cos(x) / sin(x),
  sec: (x) => 1 / cos(x),
  csc: (x) => 1 / sin(x),
};

/** Rounding error must not carry a whole number across a step. */
const nearWhole = (x: number) => (Math.abs(x - Math.round(x)) < 1e-9 ? Math.round(x) : x);

export const FUNCTIONS: Record<string, RealFunction> = {
  ...TRIGONOMETRIC,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
  arccot: (x) => Math.PI / 2 - Math.atan(x),
  arcsec: (x) => Math.acos(1 / x),
  arccsc: (x) => Math.asin(1 / x),
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  coth: (x) => 1 / Math.tanh(x),
  ln: Math.log,
  floor: (x) => Math.floor(nearWhole(x)),
  ceil: (x) => Math.ceil(nearWhole(x)),
};

export function applyFunction(name: string, argument: Polynomial): Polynomial {
  const inside = formatPolynomial(argument);
  const text =
    name === "floor" || name === "ceil" ? `\\l${name} ${inside}\\r${name}` : `\\${name}(${inside})`;
  const atom = compound(text, isConstant(argument), (point) => {
    const { re, im } = evaluate(argument, point);
    return im === 0 ? real(FUNCTIONS[name]?.(re) ?? Number.NaN) : UNDEFINED;
  });
  return fromAtom(atom);
}

export function absolute(argument: Polynomial): Polynomial {
  const rational = asRatio(argument);
  if (rational) return fromRatio({ ...rational, top: rational.top < 0n ? -rational.top : rational.top });
  const text = formatPolynomial(argument);
  const atom = compound(text.includes("|") ? `|{${text}}|` : `|${text}|`, isConstant(argument), (point) =>
    real(modulus(evaluate(argument, point))),
  );
  // The length |AB| or the modulus |z| may name an answer.
  return fromAtom({ ...atom, isName: /^(?:[A-Z]+|[a-w]|z)$/.test(text) });
}

/** The most factors of a factorial or a binomial coefficient that are multiplied out. */
const MAX_FACTORS = 1000;

const isCount = (value: number) => Number.isInteger(value) && value >= 0 && value <= MAX_FACTORS;

/** The product of `count` whole numbers, from `start` down. */
function falling(start: number, count: number): bigint {
  let product = 1n;
  for (let step = 0; step < count; step++) product *= BigInt(start - step);
  return product;
}

export function factorial(argument: Polynomial): Polynomial {
  const count = realValue(argument);
  if (isCount(count)) return monomial(falling(count, count));
  return fromAtom(
    compound(`{(${formatPolynomial(argument)})!}`, isConstant(argument), (point) => {
      const { re, im } = evaluate(argument, point);
      return im === 0 && isCount(re) ? real(Number(falling(re, re))) : UNDEFINED;
    }),
  );
}

export function binomial(above: Polynomial, below: Polynomial): Polynomial {
  const [n, k] = [realValue(above), realValue(below)];
  if (Number.isSafeInteger(n) && isCount(k)) return monomial(falling(n, k) / falling(k, k));
  const text = `\\binom{${formatPolynomial(above)}}{${formatPolynomial(below)}}`;
  return fromAtom(
    compound(text, isConstant(above) && isConstant(below), (point) => {
      const [top, count] = [evaluate(above, point), evaluate(below, point)];
      if (top.im !== 0 || count.im !== 0 || !isCount(count.re)) return UNDEFINED;
      let product = 1;
      for (let step = 0; step < count.re; step++) product *= (top.re - step) / (step + 1);
      return real(product);
    }),
  );
}
