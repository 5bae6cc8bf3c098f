import { type Complex, real } from "./complex.js";

/** What a polynomial is a polynomial in: a variable, a constant, or a part that does not multiply out, like sin x. */
export interface Atom {
  /** Its LaTeX, which also identifies it. */
  text: string;
  /** Its value at one of the sample points. */
  at(point: number): Complex;
  isConstant: boolean;
  /** No identity ties it to other such atoms, so polynomials in them are equal only if their terms are. */
  isIndependent?: boolean;
  /** A letter or an unknown function, which may name an answer, as in x = 5. */
  isName?: boolean;
  /** The whole number that its square is, for i and square roots. */
  square?: bigint;
}

/**
 * The range of every variable at each sample point. Roots and logarithms need positive values, some of them small and
 * some large, and negative ones tell |x| from x.
 */
const RANGES = [
  [0.1, 0.9],
  [0.1, 0.9],
  [0.2, 2],
  [0.2, 2],
  [1, 4],
  [1, 4],
  [2, 12],
  [10, 200],
  [-1, 1],
  [-4, 4],
  [-4, -0.2],
  [-200, -10],
] as const;

/** |x - 100| is 100 - x at every point above, so formulas with a bend are also compared far out, and close to zero. */
const FAR_RANGES = [1e-6, 1e-3, 1e3, 1e5, 1e9].flatMap(
  (size) =>
    [
      [size, 9 * size],
      [-9 * size, -size],
    ] as const,
);

export const POINTS = RANGES.map((_, point) => point);
export const FAR_POINTS = FAR_RANGES.map((_, point) => RANGES.length + point);

/** By custom these count things, and identities with (-1)^n, floors or factorials hold only for whole numbers. */
const COUNTERS = new Set(["k", "m", "n"]);
/** How many values they range over at least, so that two of them seldom agree. */
const MIN_COUNTS = 24;

/** A number in [0, 1) that depends only on the text: FNV-1a, then a round of mixing for its last characters. */
function seeded(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32;
}

/** Its values follow from its name, so both sides of a comparison agree on them, in every run. */
export function variable(text: string): Atom {
  function at(point: number): Complex {
    const [low, high] = RANGES[point] ?? FAR_RANGES[point - RANGES.length] ?? RANGES[0];
    const share = seeded(`${text} ${point}`);
    return real(
      COUNTERS.has(text)
        ? 2 + Math.floor(share * Math.max(MIN_COUNTS, high - low))
        : low + share * (high - low),
    );
  }
  return { text, at, isConstant: false, isIndependent: true, isName: true };
}

export function constant(text: string, value: Complex, square?: bigint): Atom {
  return { text, at: () => value, isConstant: true, isIndependent: true, square };
}

/** An atom made of others. It keeps its values, or nested atoms would be evaluated exponentially often. */
export function compound(text: string, isConstant: boolean, evaluate: (point: number) => Complex): Atom {
  const values: Complex[] = [];
  return { text, isConstant, at: (point) => (values[isConstant ? 0 : point] ??= evaluate(point)) };
}
