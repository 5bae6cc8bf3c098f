import { incompleteBeta } from "./incomplete-beta.js";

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
