import { ThinkpackError } from "@thinkpack/core";
import { createStats } from "./create-stats.js";
import type { Grader } from "./grade/grade.js";
import { grade } from "./grade/grade.js";
import type { Gold } from "./grade/types.js";
import { checkSamples } from "./tally.js";
import type { Stats, StatsOptions, Task, TaskResults } from "./types.js";

/** Counts and rates for parsed outputs, flat or as `[task][sample]`. Every task weighs the same in a rate. */
export function stats(parsed: readonly Task[], options: StatsOptions = {}): Stats {
  const { results, gold, grader, questions } = options;
  if (!Array.isArray(parsed)) throw invalid("stats takes a list. Put a single parsed output in one.");
  if ((gold === undefined) !== (grader === undefined) || (results && gold)) {
    throw invalid("Give either results, or both gold and grader.");
  }
  checkLength("results", results, parsed.length);
  checkLength("gold", gold, parsed.length);
  checkLength("questions", questions, parsed.length);

  const accumulator = createStats(options);
  for (const [index, task] of parsed.entries()) {
    if (gold && grader)
      accumulator.add(task, gradeTask(task, gold[index] as Gold, grader, questions?.[index], index));
    // A hole in `results` becomes null, so that it is refused and not read as an ungraded task.
    else accumulator.add(task, results && ((results[index] ?? null) as TaskResults));
  }
  return accumulator.result(options);
}

function gradeTask(
  task: Task,
  gold: Gold,
  grader: Grader,
  question: string | undefined,
  index: number,
): TaskResults {
  const samples = checkSamples(task, index);
  try {
    return samples.map((sample) => grade(sample, gold, grader, { question }));
  } catch (cause) {
    if (!(cause instanceof ThinkpackError)) throw cause;
    throw new ThinkpackError(cause.code, (name) => `Task ${index}: ${cause.describe(name)}`, { cause });
  }
}

function checkLength(name: string, list: unknown, tasks: number): void {
  if (list === undefined || (Array.isArray(list) && list.length === tasks)) return;
  const problem = Array.isArray(list) ? `for ${list.length}` : "is not a list";
  throw invalid(`There are ${tasks} task(s) but ${name} ${problem}. Give one entry for each task.`);
}

function invalid(message: string): ThinkpackError {
  return new ThinkpackError("INVALID_OPTION", message);
}
