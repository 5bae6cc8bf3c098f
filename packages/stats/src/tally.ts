import { ThinkpackError } from "@thinkpack/core";
import type { ParsedOutput } from "@thinkpack/parse";
import type { Task, TaskResults } from "./types.js";

const STATUSES: readonly unknown[] = ["valid", "empty", "truncated", "missing"];

/** How many of one task's samples are of each kind. */
export interface Tally {
  samples: number;
  valid: number;
  empty: number;
  truncated: number;
  missing: number;
  answered: number;
  correct: number;
  validAndCorrect: number;
}

/** Checks and counts one task. `index` names it in errors. */
export function tally(task: Task, results: TaskResults | undefined, index: number): Tally {
  const samples = toList<ParsedOutput>(task);
  const verdicts = results === undefined ? undefined : toList<boolean>(results);
  if (verdicts && verdicts.length !== samples.length) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Task ${index} has ${samples.length} sample(s) but ${verdicts.length} result(s). Give one result for each sample.`,
    );
  }

  const counts: Tally = {
    samples: samples.length,
    valid: 0,
    empty: 0,
    truncated: 0,
    missing: 0,
    answered: 0,
    correct: 0,
    validAndCorrect: 0,
  };
  for (const [at, sample] of samples.entries()) {
    if (!STATUSES.includes(sample?.status) || typeof sample.hasAnswer !== "boolean") {
      throw new ThinkpackError(
        "INVALID_RECORD",
        `Sample ${at} of task ${index} is not a parsed output. Give what parse, parseAll or parseOutput returns.`,
      );
    }
    const correct = verdicts ? verdicts[at] : false;
    // Truthiness would count "false", or a score of 0.1, as correct.
    if (typeof correct !== "boolean") {
      throw new ThinkpackError(
        "INVALID_OPTION",
        `Result ${at} of task ${index} is ${correct === null ? "null" : `of type ${typeof correct}`}. Give true or false.`,
      );
    }
    counts[sample.status]++;
    if (sample.hasAnswer) counts.answered++;
    if (correct) counts.correct++;
    if (correct && sample.status === "valid") counts.validAndCorrect++;
  }
  return counts;
}

function toList<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}
