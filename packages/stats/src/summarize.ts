import { ThinkpackError } from "@thinkpack/core";
import { type Estimate, estimateMean, fraction } from "./estimate/estimate-mean.js";
import { summarizeLengths } from "./lengths.js";
import { type Share, type Shares, ShareTable } from "./shares.js";
import { isCount, type StatsState } from "./state.js";
import type { Counts, Interval, RateName, Rates, Stats, SummaryOptions } from "./types.js";

/** Works out every statistic from what was counted. */
export function summarize(state: StatsState, { k }: SummaryOptions = {}): Stats {
  if (k !== undefined && !(Array.isArray(k) && k.every((size) => isCount(size) && size > 0))) {
    throw new ThinkpackError("INVALID_OPTION", "k must be a list of whole numbers from 1, such as [5, 10].");
  }
  const table = new ShareTable();
  table.merge(state.shares);
  for (const [, task] of state.tasks) table.add(task, state.graded === true);
  const shares = table.list();

  const stats: Stats = { ...countSamples(shares) };
  if (stats.total === 0) return stats;
  const intervals: Rates<Interval> = {};
  for (const [name, estimate] of estimateRates(shares, k)) {
    if (!estimate) continue;
    stats[name] = estimate.mean;
    intervals[name] = estimate.interval;
  }
  stats.intervals = intervals;
  if (state.foundBy) stats.foundBy = { ...state.foundBy };
  stats.lengthUnit = state.lengthUnit;
  if (state.reasoningLengths.length) stats.reasoningLength = summarizeLengths(state.reasoningLengths);
  if (state.answerLengths.length) stats.answerLength = summarizeLengths(state.answerLengths);
  return stats;
}

const sumOfParts = (shares: Share[]) => shares.reduce((sum, [part, , tasks]) => sum + part * tasks, 0);
const sumOfTasks = (shares: Share[]) => shares.reduce((sum, [, , tasks]) => sum + tasks, 0);

function countSamples(shares: Shares): Counts {
  const total = shares.valid.reduce((sum, [, samples, tasks]) => sum + samples * tasks, 0);
  const [correct, unextracted] = [sumOfParts(shares.correct), sumOfParts(shares.unextracted)];
  const wrong = total - correct - unextracted;
  return {
    total,
    tasks: sumOfTasks(shares.valid),
    hasReasoningBlock: total - sumOfParts(shares.missing),
    hasValidReasoning: sumOfParts(shares.valid),
    hasEmptyReasoning: sumOfParts(shares.empty),
    hasTruncatedReasoning: sumOfParts(shares.truncated),
    hasMissingReasoning: sumOfParts(shares.missing),
    hasAnswer: sumOfParts(shares.answered),
    ...(shares.correct.length > 0 && {
      correct,
      wrong,
      unextracted,
      overruled: sumOfParts(shares.overruled),
    }),
  };
}

function* estimateRates(shares: Shares, k?: readonly number[]): Generator<[RateName, Estimate | undefined]> {
  yield ["vr", estimateMean(shares.valid, fraction)];
  yield ["er", estimateMean(shares.empty, fraction)];
  yield ["tr", estimateMean(shares.truncated, fraction)];
  yield ["mr", estimateMean(shares.missing, fraction)];
  yield ["answerRate", estimateMean(shares.answered, fraction)];
  yield ["loopRate", estimateMean(shares.looping, fraction)];
  yield ["passAt1", estimateMean(shares.correct, fraction)];
  yield ["rpassAt1", estimateMean(shares.correctOfValid, fraction)];

  // Shares are in order of their tasks' size.
  const [fewest, most] = [shares.valid[0]?.[1] ?? 0, shares.valid.at(-1)?.[1] ?? 0];
  // A task with fewer than k samples has no unbiased estimate, and leaving it out would change the set of tasks.
  for (const size of (k ?? powersOfTwoUpTo(fewest)).filter((size) => size > 1 && size <= fewest)) {
    yield [
      `passAt${size}`,
      estimateMean(shares.correct, (correct, samples) => passAtK(correct, samples, size)),
    ];
  }
  if (most > 1 && sumOfTasks(shares.winners) === sumOfTasks(shares.valid)) {
    yield ["selfConsistency", estimateMean(shares.winners, fraction)];
    yield ["agreement", estimateMean(shares.agreeing, fraction)];
  }
}

/** Ends in `limit`, whatever that is. */
function powersOfTwoUpTo(limit: number): number[] {
  const sizes = [];
  for (let size = 2; size < limit; size *= 2) sizes.push(size);
  return [...sizes, limit];
}

/**
 * The chance that k of a task's samples, drawn without replacement, hold a correct one: 1 − C(n − c, k) / C(n, k).
 * As a product it cannot overflow.
 */
function passAtK(correct: number, samples: number, k: number): number {
  let allWrong = 1;
  for (let drawn = 0; drawn < k && allWrong > 0; drawn++) {
    allWrong *= (samples - correct - drawn) / (samples - drawn);
  }
  return 1 - allWrong;
}
