import { ThinkpackError } from "@thinkpack/core";
import type { ParsedOutput } from "@thinkpack/parse";
import type { Result, Task, TaskResults } from "./types.js";

/** Longer than the stock phrases that a model uses again and again while it still makes progress. */
const ENDING_LENGTH = 100;
/** A model that checks its work restates a conclusion three or four times. */
const OCCURRENCES = 5;

/**
 * Whether a text's ending occurs in it over and over. A model that is stuck stays stuck until it is cut off, so
 * one search for the ending finds a loop of any period, also with variations between its rounds.
 */
function endsInLoop(text: string): boolean {
  if (text.length < ENDING_LENGTH * OCCURRENCES) return false;
  const ending = text.slice(-ENDING_LENGTH);
  let from = 0;
  for (let found = 0; found < OCCURRENCES; found++) {
    // Each must leave room for those that follow, which spares the search most of a short text.
    const at = text.slice(0, text.length - (OCCURRENCES - 1 - found) * ENDING_LENGTH).indexOf(ending, from);
    if (at < 0) return false;
    from = at + ENDING_LENGTH;
  }
  return true;
}

const STATUSES: readonly unknown[] = ["valid", "empty", "truncated", "missing"];

const noCounts = () => ({
  samples: 0,
  valid: 0,
  empty: 0,
  truncated: 0,
  missing: 0,
  answered: 0,
  looping: 0,
  correct: 0,
  validAndCorrect: 0,
  unextracted: 0,
  overruled: 0,
});

type TaskCounts = ReturnType<typeof noCounts>;

export const COUNT_NAMES = Object.keys(noCounts()) as (keyof TaskCounts)[];

type Vote = [answer: string, correct: boolean, samples: number];

/** How many of one task's samples are of each kind. It is never changed once made, so states may share it. */
export interface Tally extends TaskCounts {
  /** In order of answer. Absent where the results do not say what each sample answered. */
  votes?: Vote[];
  /** The right answer, as the grader read it. It exposes different tasks that share an id. */
  expected?: string;
}

/** A task's samples as a list. `index` names the task in errors. */
export function checkSamples(task: Task, index: number): readonly ParsedOutput[] {
  const samples = toList<ParsedOutput>(task);
  const at = samples.findIndex(
    (sample) =>
      !STATUSES.includes(sample?.status) ||
      typeof sample.hasAnswer !== "boolean" ||
      typeof sample.reasoning !== "string" ||
      typeof sample.answer !== "string",
  );
  if (at < 0) return samples;
  throw new ThinkpackError(
    "INVALID_RECORD",
    `Sample ${at} of task ${index} is not a parsed output. Give what parse, parseAll or parseOutput returns.`,
  );
}

export function checkResults(results: TaskResults, samples: number, index: number): readonly Result[] {
  const list = toList<Result>(results);
  if (list.length !== samples) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Task ${index} has ${samples} sample(s) but ${list.length} result(s). Give one result for each sample.`,
    );
  }
  // Truthiness would count "false", or a score of 0.1, as correct.
  const at = list.findIndex((result) => typeof result !== "boolean" && typeof result?.correct !== "boolean");
  if (at < 0) return list;
  throw new ThinkpackError(
    "INVALID_OPTION",
    `Result ${at} of task ${index} is ${list[at] === null ? "null" : `of type ${typeof list[at]}`}. Give true or false.`,
  );
}

export function tally(samples: readonly ParsedOutput[], results: readonly Result[] | undefined): Tally {
  const task: Tally = noCounts();
  if (results?.every((result) => typeof result === "object" && result.extracted !== undefined))
    task.votes = [];
  for (const sample of samples) {
    const result = results?.[task.samples];
    task.samples++;
    task[sample.status]++;
    if (sample.hasAnswer) task.answered++;
    if (endsInLoop(sample.reasoning) || endsInLoop(sample.answer)) task.looping++;
    if (result !== undefined) countResult(task, sample, result);
  }
  if (task.votes) task.votes = poolVotes(task.votes);
  return task;
}

function countResult(task: Tally, { status, hasAnswer }: ParsedOutput, result: Result): void {
  const { correct, extracted, expected } = typeof result === "boolean" ? { correct: result } : result;
  if (expected !== undefined) task.expected = expected;
  // Whoever graded a truncated sample right graded a draft.
  if (status === "truncated") {
    task.unextracted++;
    if (correct) task.overruled++;
    return;
  }
  if (typeof extracted === "string") task.votes?.push([extracted, correct, 1]);
  if (correct) task.correct++;
  else if (extracted === null || !hasAnswer) task.unextracted++;
  if (correct && status === "valid") task.validAndCorrect++;
}

/** The tally of two sets of samples of the task `id`. */
export function joinTallies(first: Tally | undefined, second: Tally, id: string): Tally {
  if (!first) return second;
  if (first.expected !== second.expected) {
    throw new ThinkpackError(
      "INVALID_RECORD",
      `The task ${JSON.stringify(id.slice(0, 60))} has two different gold values. Give each task an id of its own.`,
    );
  }
  const joined: Tally = noCounts();
  for (const name of COUNT_NAMES) joined[name] = first[name] + second[name];
  if (first.votes && second.votes) joined.votes = poolVotes([...first.votes, ...second.votes]);
  if (first.expected !== undefined) joined.expected = first.expected;
  return joined;
}

function poolVotes(votes: Vote[]): Vote[] {
  if (votes.length < 2) return votes;
  const pooled: Vote[] = [];
  votes.sort((a, b) => compareText(a[0], b[0]) || Number(a[1]) - Number(b[1]));
  for (const [answer, correct, samples] of votes) {
    const last = pooled.at(-1);
    if (last?.[0] === answer && last[1] === correct) last[2] += samples;
    else pooled.push([answer, correct, samples]);
  }
  return pooled;
}

/** By code unit, which unlike a locale's order is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function toList<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? value : [value as Item];
}
