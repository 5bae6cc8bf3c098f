import { ROUNDING } from "../estimate/paired-test.js";
import type { Stats } from "../types.js";

export interface Collapse {
  /** `collapsed`: most samples lack valid reasoning. `declining`: VR is lower than the baseline's, beyond chance. */
  verdict: "collapsed" | "declining";
  /** What has taken the place of valid reasoning. */
  way: "empty" | "missing" | "truncated";
}

/** With enough tasks any drop in VR is significant, so `leastDecline` leaves out those that are too small to act on. */
export const VERDICT_BOUNDS = { collapsedBelow: 0.5, leastDecline: 0.05 } as const;
const SIGNIFICANCE = 0.05;

const WAYS = [
  ["empty", "er"],
  ["missing", "mr"],
  ["truncated", "tr"],
] as const;

/** `pValue` is that of the paired test of VR, where there is one. A baseline is judged against itself. */
export function findCollapse(run: Stats, baseline: Stats, pValue?: number): Collapse | undefined {
  if (run.vr === undefined) return undefined;
  const drop = (baseline.vr ?? 0) - run.vr;
  const hasDropped = drop >= VERDICT_BOUNDS.leastDecline - ROUNDING;
  // A model that was always cut off now and then has not collapsed that way, so growth decides where it can.
  const weigh = (rate: "er" | "mr" | "tr") => (run[rate] ?? 0) - (hasDropped ? (baseline[rate] ?? 0) : 0);
  const [way] = WAYS.reduce((most, next) => (weigh(next[1]) > weigh(most[1]) ? next : most));

  if (run.vr < VERDICT_BOUNDS.collapsedBelow - ROUNDING) return { verdict: "collapsed", way };
  const isBeyondChance = pValue === undefined ? drop > unpairedMargin(run, baseline) : pValue < SIGNIFICANCE;
  return hasDropped && isBeyondChance ? { verdict: "declining", way } : undefined;
}

/** How far Newcombe's 95% interval for the difference of two independent rates reaches towards no drop. */
function unpairedMargin(run: Stats, baseline: Stats): number {
  return Math.hypot(
    (baseline.vr ?? 0) - (baseline.intervals?.vr?.low ?? 0),
    (run.intervals?.vr?.high ?? 1) - (run.vr ?? 0),
  );
}
