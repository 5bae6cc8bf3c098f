import type { Settings } from "../merge/settings.js";
import type { CountedRun } from "./run-set.js";

/** All that a result is made from, whether it was counted here or merged. Older states lack the optional keys. */
export interface Counted {
  /** The sources' names. */
  files: string[];
  settings: Settings;
  /** For each source. */
  runs: CountedRun[][];
  /** How many bad records were passed over. */
  skipped: number;
  warnings: string[];
  notes?: string[];
  /** The fields that held the gold values or the verdicts. */
  gradedBy?: string[];
}
