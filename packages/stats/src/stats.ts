import { ThinkpackError } from "@thinkpack/core";
import { createStats } from "./create-stats.js";
import type { Stats, StatsOptions, Task } from "./types.js";

/** Counts and rates for parsed outputs, flat or as `[task][sample]`. Every task weighs the same in a rate. */
export function stats(parsed: readonly Task[], { results }: StatsOptions = {}): Stats {
  if (!Array.isArray(parsed)) {
    throw new ThinkpackError("INVALID_OPTION", "stats takes a list. Put a single parsed output in one.");
  }
  if (results !== undefined && (!Array.isArray(results) || results.length !== parsed.length)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `There are ${parsed.length} task(s) but results ${Array.isArray(results) ? `for ${results.length}` : "is not a list"}. Give results in the shape of the parsed outputs.`,
    );
  }
  const accumulator = createStats();
  // A hole in `results` becomes null, so that it is refused and not read as an ungraded task.
  for (const [index, task] of parsed.entries()) accumulator.add(task, results && (results[index] ?? null));
  return accumulator.result();
}
