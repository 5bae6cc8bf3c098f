import type { ParsedOutput } from "@thinkpack/parse";

/** Totals over all samples. */
export interface Counts {
  /** Samples. */
  total: number;
  /** Tasks with at least one sample. In flat input, each sample is a task. */
  tasks: number;
  /** Valid, empty or truncated. */
  hasReasoningBlock: number;
  hasValidReasoning: number;
  hasEmptyReasoning: number;
  hasTruncatedReasoning: number;
  hasMissingReasoning: number;
  hasAnswer: number;
}

/** Shares from 0 to 1, taken within each task and then averaged. All are absent where there are no samples. */
export interface Rates {
  /** Valid reasoning. With `er`, `tr` and `mr`, it sums to 1. */
  vr?: number;
  /** Empty reasoning. */
  er?: number;
  /** Truncated reasoning. */
  tr?: number;
  /** Missing reasoning. */
  mr?: number;
  /** Samples that have an answer. */
  answerRate?: number;
  /** Correct samples. Absent without results. */
  passAt1?: number;
  /** Correct samples among those with valid reasoning. Absent without results, or without such a sample. */
  rpassAt1?: number;
}

export interface Stats extends Counts, Rates {}

/** One task: its only sample, or all its samples. */
export type Task = ParsedOutput | readonly ParsedOutput[];

/** Whether each of a task's samples is correct. */
export type TaskResults = boolean | readonly boolean[];

export interface StatsOptions {
  /** Whether each sample is correct, in the shape of the parsed outputs. */
  results?: readonly TaskResults[];
}

export interface StatsAccumulator {
  /** Counts one task. Give results for every task or for none. A call that throws counts nothing. */
  add(samples: Task, results?: TaskResults): void;
  /** The statistics so far. More tasks may be added afterwards. */
  result(): Stats;
}
