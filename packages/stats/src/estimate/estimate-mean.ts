import type { Share } from "../shares.js";
import type { Interval } from "../types.js";

/** The normal quantile of a two-sided 95% interval. */
const Z = 1.959963984540054;
const Z_SQUARED = Z * Z;

export interface Estimate {
  mean: number;
  interval: Interval;
}

export const fraction = (part: number, whole: number) => part / whole;

/**
 * The mean over tasks of a score from 0 to 1, with Wilson's interval at the effective number of observations.
 *
 * Samples of one task tend to agree, so a task counts as one observation, and as more only as far as the scores
 * vary less than scores of 0 and 1 would. That is judged with z²/2 imagined tasks added at 0 and at 1: otherwise
 * a few tasks that happen to score alike would pass for certainty. With one sample a task, this is plain Wilson.
 */
export function estimateMean(
  shares: Share[],
  scoreOf: (part: number, whole: number) => number,
): Estimate | undefined {
  let [count, sum, withinTasks] = [0, 0, 0];
  for (const [part, whole, tasks] of shares) {
    const score = scoreOf(part, whole);
    count += tasks;
    sum += tasks * score;
    withinTasks += tasks * score * (1 - score);
  }
  if (count === 0) return undefined;
  const paddedMean = (sum + Z_SQUARED / 2) / (count + Z_SQUARED);
  const varianceRatio = 1 - withinTasks / ((count + Z_SQUARED) * paddedMean * (1 - paddedMean));
  const mean = sum / count;
  return { mean, interval: wilson(mean, count / varianceRatio) };
}

function wilson(mean: number, observations: number): Interval {
  const pull = Z_SQUARED / observations;
  const centre = (mean + pull / 2) / (1 + pull);
  const reach = Math.sqrt(pull * mean * (1 - mean) + (pull * pull) / 4) / (1 + pull);
  // At the ends, rounding could leave the mean just outside.
  return { low: mean === 0 ? 0 : centre - reach, high: mean === 1 ? 1 : centre + reach };
}
