// What prepare is given, once its flags are parsed.
import type { GraderFlags, HintFlags } from "../flags/grader-flags.js";
import type { ServerFlags } from "../flags/server-flags.js";
import type { RowFlags } from "../mask/flag-types.js";

export interface PrepareFlags extends RowFlags, ServerFlags, GraderFlags, HintFlags {
  rationaleRate?: number;
  tries?: number;
  rejectedTraces?: string;
}
