import { ThinkpackError } from "@thinkpack/core";
import { tally } from "./tally.js";
import { TaskMean } from "./task-mean.js";
import type { Counts, Rates, Stats, StatsAccumulator } from "./types.js";

/** Accumulates statistics one task at a time. It keeps no samples, so memory stays flat. */
export function createStats(): StatsAccumulator {
  const counts: Counts = {
    total: 0,
    tasks: 0,
    hasReasoningBlock: 0,
    hasValidReasoning: 0,
    hasEmptyReasoning: 0,
    hasTruncatedReasoning: 0,
    hasMissingReasoning: 0,
    hasAnswer: 0,
  };
  const means: Record<keyof Rates, TaskMean> = {
    vr: new TaskMean(),
    er: new TaskMean(),
    tr: new TaskMean(),
    mr: new TaskMean(),
    answerRate: new TaskMean(),
    passAt1: new TaskMean(),
    rpassAt1: new TaskMean(),
  };
  // Empty tasks are in no statistic, but an error must still give the caller's own index.
  let emptyTasks = 0;
  let graded: boolean | undefined;

  return {
    add(samples, results) {
      const index = counts.tasks + emptyTasks;
      const task = tally(samples, results, index);
      if (task.samples === 0) {
        emptyTasks++;
        return;
      }
      const hasResults = results !== undefined;
      graded ??= hasResults;
      if (graded !== hasResults) {
        throw new ThinkpackError(
          "INVALID_OPTION",
          `Task ${index} has ${graded ? "no " : ""}results, unlike the tasks before it. Give results for every task or for none.`,
        );
      }

      counts.total += task.samples;
      counts.tasks++;
      counts.hasReasoningBlock += task.samples - task.missing;
      counts.hasValidReasoning += task.valid;
      counts.hasEmptyReasoning += task.empty;
      counts.hasTruncatedReasoning += task.truncated;
      counts.hasMissingReasoning += task.missing;
      counts.hasAnswer += task.answered;

      means.vr.add(task.valid, task.samples);
      means.er.add(task.empty, task.samples);
      means.tr.add(task.truncated, task.samples);
      means.mr.add(task.missing, task.samples);
      means.answerRate.add(task.answered, task.samples);
      if (graded) {
        means.passAt1.add(task.correct, task.samples);
        means.rpassAt1.add(task.validAndCorrect, task.valid);
      }
    },

    result() {
      const stats: Stats = { ...counts };
      for (const [name, mean] of Object.entries(means)) {
        const rate = mean.value();
        if (rate !== undefined) stats[name as keyof Rates] = rate;
      }
      return stats;
    },
  };
}
