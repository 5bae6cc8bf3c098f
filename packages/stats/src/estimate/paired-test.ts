/** The fraction takes about √max(a, b) steps, so this covers more tasks than memory holds. */
const MAX_STEPS = 100_000;
const PRECISION = 1e-15;

/** The regularized incomplete beta function, which gives the tails of the binomial and of Student's t. */
function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
  // The continued fraction converges quickly only on this side of the mean.
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) / (a * continuedFraction(x, a, b));
}

/** 1 + d₁ / (1 + d₂ / (1 + …)), by Lentz's method. */
function continuedFraction(x: number, a: number, b: number): number {
  let [value, numerators, denominators] = [1, 1, 0];
  for (let step = 1; step < MAX_STEPS; step++) {
    const half = step >> 1;
    const top = step % 2 ? -(a + half) * (a + b + half) : half * (b - half);
    const term = (top * x) / ((a + step - 1) * (a + step));
    numerators = 1 + term / numerators;
    denominators = 1 / (1 + term * denominators);
    value *= numerators * denominators;
    if (Math.abs(numerators * denominators - 1) < PRECISION) break;
  }
  return value;
}

/** Stirling's series, which from 20 on is as precise as a double. */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** Differences of fractions that are equal on paper, such as 1 − 2/3 and 1/3, may differ by this much. */
export const ROUNDING = 1e-12;

/**
 * The two-sided p-value for a mean difference of zero. Where every change has the same size, as with one sample
 * a task, only signs carry information, and the test is McNemar's exact one. Otherwise it is the paired t-test.
 */
export function pairedTest(differences: readonly number[]): number {
  const changes = differences.filter((difference) => difference !== 0);
  const size = Math.abs(changes[0] ?? 0);
  const haveOneSize = changes.every((change) => Math.abs(Math.abs(change) - size) < ROUNDING);
  return haveOneSize ? signTest(changes) : tTest(differences);
}

function signTest(changes: readonly number[]): number {
  const rises = changes.filter((change) => change > 0).length;
  const fewer = Math.min(rises, changes.length - rises);
  if (changes.length - 2 * fewer <= 1) return 1;
  return 2 * incompleteBeta(0.5, changes.length - fewer, fewer + 1);
}

function tTest(differences: readonly number[]): number {
  const { length } = differences;
  const mean = differences.reduce((sum, difference) => sum + difference, 0) / length;
  const squares = differences.reduce((sum, difference) => sum + (difference - mean) ** 2, 0);
  return incompleteBeta(squares / (squares + length * mean * mean), (length - 1) / 2, 0.5);
}
