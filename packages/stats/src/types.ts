import type { ParsedOutput } from "@thinkpack/parse";
import type { Grader } from "./grade/grade.js";
import type { FoundBy, Gold, Grade } from "./grade/types.js";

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
  /** With `wrong` and `unextracted`, it sums to `total`. Like `overruled`, all are absent without results. */
  correct?: number;
  wrong?: number;
  /** Samples with nothing to grade: truncated, without an answer, or with none that the grader can find. */
  unextracted?: number;
  /** Truncated samples whose result was `true`. They count as unextracted. */
  overruled?: number;
}

/** Shares from 0 to 1, taken within each task and then averaged. A rate with nothing to measure is absent. */
export interface Rates<Value = number> {
  /** Valid reasoning. With `er`, `tr` and `mr`, it sums to 1. */
  vr?: Value;
  /** Empty reasoning. */
  er?: Value;
  /** Truncated reasoning. */
  tr?: Value;
  /** Missing reasoning. */
  mr?: Value;
  /** Samples that have an answer. */
  answerRate?: Value;
  /** Samples whose reasoning or answer ends in a loop. */
  loopRate?: Value;
  /** Correct samples. */
  passAt1?: Value;
  /** Correct samples among those with valid reasoning. */
  rpassAt1?: Value;
  /** The chance that at least one of k samples is correct, as `passAt4` and the like. */
  [passAtK: `passAt${number}`]: Value | undefined;
  /** Tasks whose most frequent answer is correct. */
  selfConsistency?: Value;
  /** Samples that give their task's most frequent answer. */
  agreement?: Value;
}

export type RateName = keyof Rates;

/** The bounds of a 95% confidence interval. */
export interface Interval {
  low: number;
  high: number;
}

export interface LengthSummary {
  mean: number;
  median: number;
  p95: number;
}

export type LengthUnit = "characters" | "tokens";

export interface Stats extends Counts, Rates {
  /** One for each rate. Absent without samples. */
  intervals?: Rates<Interval>;
  /** How many samples' answers were found in each way. Absent unless some result says so. */
  foundBy?: Record<FoundBy, number>;
  lengthUnit?: LengthUnit;
  /** Over the samples that have reasoning text, truncated or not. */
  reasoningLength?: LengthSummary;
  /** Over the samples that have an answer. */
  answerLength?: LengthSummary;
}

/** One task: its only sample, or all its samples. */
export type Task = ParsedOutput | readonly ParsedOutput[];

/** Whether a sample is correct. Only what `grade` returns can take part in a majority vote. */
export type Result = boolean | Grade;

export type TaskResults = Result | readonly Result[];

export interface AccumulatorOptions {
  /** Gives lengths in tokens. Default: in characters. */
  countTokens?: (text: string) => number;
}

export interface SummaryOptions {
  /** The k of each pass@k. Default: the size of the smallest task, and the powers of two below it. */
  k?: readonly number[];
}

export interface StatsOptions extends AccumulatorOptions, SummaryOptions {
  /** Whether each sample is correct, in the shape of the parsed outputs. */
  results?: readonly TaskResults[];
  /** In place of `results`: each task's right answer, and the `grader` that compares answers with it. */
  gold?: readonly Gold[];
  grader?: Grader;
  /** What the model was asked, one for each task. It helps the grader to choose among a sentence's numbers. */
  questions?: readonly (string | undefined)[];
}
