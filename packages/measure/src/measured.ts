import type { ComparedRun, StatsState } from "@thinkpack/stats";
import type { Failure } from "./count/failure-sampler.js";

export interface Run {
  /** Its source's name, its value of `by`, or both. */
  name: string;
  /** The value of `by`, where that alone names the run. */
  label?: string;
  /** Its counts and rates, its change from the first run, and in `collapse`, its verdict. */
  stats: ComparedRun;
  /** What was counted, as `@thinkpack/stats` saves it. */
  state: StatsState;
  /** Its rows that went to `onBadRow`. They are in no rate. */
  skipped: number;
  /** With `by`, the skipped rows of its source whose run is unknown. */
  skippedUnplaced: number;
  /** Samples with no text at all. They count as having no valid reasoning. */
  emptyOutputs: number;
  /** Fields that hold reasoning which was not read. */
  unreadFields: string[];
  /** Why a verdict that the rates alone would give is held back. */
  noVerdict?: "unread_reasoning" | "empty_outputs";
  /** An earlier run that has the very same outputs. */
  sameOutputsAs?: string;
  /** The first of each kind. */
  failures: Failure[];
}

export interface FailedGate {
  /** The run's position in `runs`. */
  run: number;
  /** `undecided`: the run is past a limit, but might not be if all its outputs could be read. */
  cause: "minVr" | "maxVrDrop" | "noSamples" | "undecided";
  message: string;
}

export interface Measured {
  /** The first is the baseline. */
  runs: Run[];
  /** The verdicts in plain words, with any that is held back, and any fall in VR or accuracy. There are none where all is well. */
  findings: string[];
  /** What `onWarning` was told about the figures. */
  warnings: string[];
  /** What was read from where. */
  notes: string[];
  /** The limits of `minVr` and `maxVrDrop` that were not met. */
  gateFailures: FailedGate[];
  /** How answers were judged, as a sentence. Absent where they were not. */
  grading?: string;
  /** The field that names the runs. */
  by?: string;
  /** Whether there were several sources or `by`, however many runs that gave. */
  isComparison: boolean;
}
