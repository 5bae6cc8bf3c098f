export { type Baseline, type BaselineOptions, readBaseline, recordBaseline } from "./baseline.js";
export { type CheckOptions, type CheckReport, type CompareOptions, check, compare } from "./check.js";
export type { ProbeOptions } from "./options.js";
export type { Reading } from "./reading.js";
export type { Counts } from "./sample.js";
export type { Failure, Kept, Verdict } from "./verdict.js";
