import { ThinkpackError } from "@thinkpack/core";
import { ROUNDING } from "../estimate/paired-test.js";
import type { Stats } from "../types.js";

/** Limits from 0 to 1. A run that is exactly at a limit passes. */
export interface Gate {
  minVr?: number;
  /** How far VR may lie below the first run's: 0.1 lets 0.9 fall to 0.8. */
  maxVrDrop?: number;
}

export interface GateFailure {
  /** The run's position in the list. */
  run: number;
  cause: "minVr" | "maxVrDrop" | "noSamples";
}

/** The limits that each run breaks; none if all pass. A run without samples proves nothing, and fails. */
export function checkGate(runs: readonly Stats[], { minVr, maxVrDrop }: Gate): GateFailure[] {
  for (const [name, limit] of Object.entries({ minVr, maxVrDrop })) {
    if (limit === undefined || (typeof limit === "number" && limit >= 0 && limit <= 1)) continue;
    throw new ThinkpackError("INVALID_OPTION", `${name} is ${limit}. Give a share from 0 to 1, such as 0.8.`);
  }
  if (minVr === undefined && maxVrDrop === undefined) return [];
  if (runs.length === 0) return [{ run: 0, cause: "noSamples" }];
  const baseline = runs[0]?.vr ?? 0;
  return runs.flatMap(({ vr }, run): GateFailure[] => {
    if (vr === undefined) return [{ run, cause: "noSamples" }];
    const failures: GateFailure[] = [];
    if (vr < (minVr ?? 0) - ROUNDING) failures.push({ run, cause: "minVr" });
    if (baseline - vr > (maxVrDrop ?? 1) + ROUNDING) failures.push({ run, cause: "maxVrDrop" });
    return failures;
  });
}
