import { type Backend, ThinkpackError } from "@thinkpack/core";
import { counted, nameInCode, warnOfUnknownOptions } from "@thinkpack/core/internal";
import type { Prompt } from "@thinkpack/steer";
import { asTokenizer, learnLayout } from "@thinkpack/tokenizer";
import { type Baseline, type BaselineOptions, readBaseline, recordBaseline } from "./baseline.js";
import { checkBackend, type ProbeOptions } from "./options.js";
import { type Reading, read } from "./reading.js";
import { type Counts, countStatuses, sample, totalOf } from "./sample.js";
import { explain, type Failure, judge, type Kept, keptOf, suspect, type Verdict } from "./verdict.js";

export interface CompareOptions extends ProbeOptions {
  tuned: Backend;
  /** False takes no samples, and gives the verdict of the probabilities alone. Default: true. */
  confirm?: boolean;
}

export interface CheckOptions extends BaselineOptions, CompareOptions {}

export interface CheckReport {
  verdict: Verdict;
  failure?: Failure;
  /** The verdict in words, and what to do about it. */
  reason: string;
  remedy?: string;
  /** What the probabilities alone point to, where they are in doubt. */
  suspected?: Failure;
  /** A `reading` is absent where there are no probabilities. The tuned model is `sampled` only then, or in doubt. */
  base: { reading?: Reading; sampled: Counts };
  tuned: { reading?: Reading; sampled?: Counts };
  kept?: Kept;
  warnings: string[];
}

/** The fewest samples that confirm a reading. */
const SAMPLES = 16;
const FEW_THOUGHTS = 4;
const OPTIONS = [
  "base",
  "tuned",
  "outputs",
  "confirm",
  "tokenizer",
  "tag",
  "variables",
  "sampling",
  "signal",
  "nameOption",
];

/**
 * Says whether a tuned model has collapsed, from its probabilities for the base model's own thoughts. A reading that is
 * in doubt is confirmed by samples, which are also what a backend with no `score` is judged by.
 */
export async function check(prompts: readonly Prompt[], options: CheckOptions): Promise<CheckReport> {
  checkBackend("tuned", options?.tuned);
  return compare(await recordBaseline(prompts, options), options);
}

/** The second half of `check`, for a baseline that serves several checkpoints. */
export async function compare(baseline: Baseline, options: CompareOptions): Promise<CheckReport> {
  const { tuned, confirm = true, nameOption: name = nameInCode } = options;
  checkBackend("tuned", tuned);
  warnOfUnknownOptions("check", options as object, OPTIONS);
  const { prompts, traces, reading: before, sampled: baseCounts } = readBaseline(baseline);
  const layout = learnLayout(asTokenizer(options.tokenizer), options);
  if (!prompts.every((prompt) => layout.isPrompt(prompt))) {
    const message =
      "The baseline's prompts are in another chat template. Record it again with this tokenizer.";
    throw new ThinkpackError("INVALID_OPTION", message);
  }

  const reading = before && (await read(tuned, traces, options));
  const kept = before && reading && keptOf(before, reading);
  const suspected = kept && suspect(kept);
  const isSampled = !kept || (confirm && suspected !== undefined);
  const rounds = Math.ceil(SAMPLES / prompts.length);
  const sampled = isSampled ? countStatuses(await sample(tuned, prompts, rounds, options)) : undefined;
  const judged = judge(kept, baseCounts, sampled);

  const cause = traces.length
    ? "The backend gives no token probabilities"
    : "The base model's thoughts are not in the template's tags";
  const warnings = [
    sampled &&
      !kept &&
      `${cause}, so the verdict rests on ${counted(totalOf(sampled), "sample")} alone, and cannot show drift.`,
    baseCounts.valid < FEW_THOUGHTS &&
      `The base model gave only ${counted(baseCounts.valid, "whole thought")}. ${baseCounts.truncated ? `Raise ${name("maxTokens")}.` : "Give more prompts."}`,
    // Some servers take any name, and an adapter that was never trained changes nothing.
    kept &&
      reading.loss === before.loss &&
      reading.closes === before.closes &&
      "The two models give exactly the same probabilities. Check that the tuned weights are in use.",
  ];
  return {
    ...judged,
    ...explain(judged),
    suspected,
    base: { reading: before, sampled: baseCounts },
    tuned: { reading, sampled },
    kept,
    warnings: warnings.filter((warning) => typeof warning === "string"),
  };
}
