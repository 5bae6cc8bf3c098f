// The choices that the experiments support. `docs/evidence/experiments.md` has the figures.
import { ThinkpackError } from "@thinkpack/core";
import { Mask } from "@thinkpack/mask";

/** Thoughts on 10% of the records taught one model its lesson, and the other needed 30%. */
const SHARE = 0.3;
/** Twice the fewest thoughts that have protected a model, since some will be turned down. */
const FLOOR = 64;
/** The least that has protected a model. */
export const TESTED = { share: 0.1, thoughts: 32 };

/** Thoughts and answers are trained. A row is never cut, since that would teach a thought with no end. */
export const MASKING = { masked: Mask.PROMPT | Mask.THINK, trainReasoning: true, overflow: "drop" } as const;

export function checkRate(rate: number | undefined): void {
  if (rate === undefined || (typeof rate === "number" && rate >= 0 && rate <= 1)) return;
  throw new ThinkpackError(
    "INVALID_OPTION",
    (name) => `Invalid ${name("rationaleRate")} ${rate}. Give a share from 0 to 1.`,
  );
}

/** Records whose draw is below the result get a thought. A larger file or rate keeps the choices of a smaller one. */
export function chooseRate(draws: readonly number[], given: number | undefined): number {
  if (given !== undefined) return given;
  const sorted = Float64Array.from(draws).sort();
  const last = sorted[FLOOR - 1] ?? 1;
  return Math.max(SHARE, sorted.find((draw) => draw > last) ?? 1);
}

/** How many turns must hold a thought: as many as have protected a model, or in a small run half of those asked for. */
export function thoughtsNeeded(asked: number, turns: number): number {
  const tested = Math.max(TESTED.thoughts, Math.ceil(TESTED.share * turns));
  return Math.max(1, Math.min(tested, Math.ceil(asked / 2)));
}
