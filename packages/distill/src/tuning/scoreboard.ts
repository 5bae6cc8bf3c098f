import { mapInOrder, ThinkpackError } from "@thinkpack/core";
import type { SpendingCap } from "../run/spending-cap.js";
import type { Trial } from "./score.js";
import type { createTrials, Planned } from "./trials.js";

/** Runs prompts one after another on the same records, and keeps their trials comparable where requests fail. */
export function createScoreboard(
  { mostOf, run }: ReturnType<typeof createTrials>,
  cap: SpendingCap,
  concurrency: number,
) {
  /** Why each record is left out, by its index. */
  const leftOut = new Map<number, string>();

  return {
    /**
     * A record whose request fails is left out for all prompts. Where most fail, it is rather the prompt's fault, so
     * the records stay and the first error is given in place of trials. The first prompt needs just one trial.
     */
    async trialsOf(planned: Planned[], isFirst: boolean): Promise<Trial[] | ThinkpackError> {
      const admitted = cap.admitEach(
        planned.filter(({ task }) => !leftOut.has(task.index)),
        (one) => mostOf([one]),
      );
      const finished = mapInOrder(admitted, concurrency, async ({ item, meter }, _, signal) => ({
        index: item.task.index,
        trial: await run(item, meter, signal).finally(meter.close),
      }));
      const trials: Trial[] = [];
      const failures: [index: number, error: ThinkpackError][] = [];
      for await (const { index, trial } of finished) {
        if (trial instanceof ThinkpackError) failures.push([index, trial]);
        else trials.push(trial);
      }
      cap.throwIfExceeded();
      if (failures[0] && trials.length < (isFirst ? 1 : failures.length)) return failures[0][1];
      for (const [index, { message }] of failures) leftOut.set(index, message);
      return trials;
    },
    /** Those of the records that every prompt so far has a trial for. */
    shared: (trials: Trial[]) => trials.filter(({ index }) => !leftOut.has(index)),
    errors: () => [...leftOut.values()],
  };
}
