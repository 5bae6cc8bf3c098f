import { ROUNDING } from "../estimate/paired-test.js";
import type { RateName, Stats } from "../types.js";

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
  const fall = findFall("vr", run, baseline, pValue);
  const hasDropped = fall?.isLarge === true;
  // A model that was always cut off now and then has not collapsed that way, so growth decides where it can.
  const weigh = (rate: "er" | "mr" | "tr") => (run[rate] ?? 0) - (hasDropped ? (baseline[rate] ?? 0) : 0);
  const [way] = WAYS.reduce((most, next) => (weigh(next[1]) > weigh(most[1]) ? next : most));

  if (run.vr < VERDICT_BOUNDS.collapsedBelow - ROUNDING) return { verdict: "collapsed", way };
  return hasDropped && fall.isBeyondChance ? { verdict: "declining", way } : undefined;
}

export interface Fall {
  /** The baseline's rate less the run's. */
  size: number;
  /** Whether it reaches `leastDecline`. */
  isLarge: boolean;
  isBeyondChance: boolean;
  /** The largest fall that the samples leave possible. */
  atMost: number;
}

/** How far a rate has fallen. Without the paired test's `pValue`, and for `atMost`, it uses Newcombe's 95% interval. */
export function findFall(rate: RateName, run: Stats, baseline: Stats, pValue?: number): Fall | undefined {
  const [now, before] = [run[rate], baseline[rate]];
  const [own, other] = [run.intervals?.[rate], baseline.intervals?.[rate]];
  if (now === undefined || before === undefined || !own || !other) return undefined;
  const size = before - now;
  return {
    size,
    isLarge: size >= VERDICT_BOUNDS.leastDecline - ROUNDING,
    isBeyondChance:
      pValue === undefined ? size > Math.hypot(before - other.low, own.high - now) : pValue < SIGNIFICANCE,
    atMost: size + Math.hypot(other.high - before, now - own.low),
  };
}
