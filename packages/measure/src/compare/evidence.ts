import { type ComparedRun, VERDICT_BOUNDS } from "@thinkpack/stats";
import type { Run } from "../measured.js";
import type { NamedRun } from "./name-runs.js";

export interface JudgedRun extends NamedRun, Pick<Run, "stats" | "unreadFields" | "noVerdict"> {
  /** Why its VR may be too low, and the most that it could then be. */
  doubt?: { cause: NonNullable<Run["noVerdict"]>; bestVr: number };
}

/** Keeps a verdict only if it holds at the run's highest possible VR: with unread reasoning read, and empty outputs left out. */
export function withholdVerdicts(runs: readonly (NamedRun & { stats: ComparedRun })[]): JudgedRun[] {
  const baseline = runs[0]?.stats.vr ?? 0;
  return runs.map((run) => {
    const unreadFields = run.suspects.flatMap(({ field, isCertain }) => (isCertain ? field : []));
    const doubt = findDoubt(run, unreadFields);
    const { collapse, ...stats } = run.stats;
    const bound =
      collapse?.verdict === "collapsed"
        ? VERDICT_BOUNDS.collapsedBelow
        : baseline - VERDICT_BOUNDS.leastDecline;
    const stands = !collapse || !doubt || doubt.bestVr < bound;
    return { ...run, unreadFields, doubt, ...(!stands && { stats, noVerdict: doubt.cause }) };
  });
}

function findDoubt(
  { stats, doubts }: NamedRun & { stats: ComparedRun },
  unreadFields: string[],
): JudgedRun["doubt"] {
  const { vr, total } = stats;
  if (vr === undefined) return undefined;
  const unread = doubts.misread + (unreadFields.length > 0 ? doubts.withoutTrace : 0);
  if (unread === 0 && doubts.empty === 0) return undefined;
  const cause = unread >= doubts.empty ? "unread_reasoning" : "empty_outputs";
  const answered = 1 - (unreadFields.length > 0 ? 0 : doubts.empty) / total;
  return { cause, bestVr: answered === 0 ? 1 : Math.min(1, (vr + unread / total) / answered) };
}
