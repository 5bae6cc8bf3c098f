// What check and repair are given, once their flags are parsed.
import type { ServerFlags } from "../flags/server-flags.js";
import type { PromptFlags } from "../generation/prompt-flags.js";
import type { RowFlags } from "../mask/flag-types.js";

export interface CheckFlags extends ServerFlags, PromptFlags {
  tuned?: string;
  limit: number;
  outputs?: string;
  baseline?: string;
  saveBaseline?: string;
  confirm: boolean;
  json?: boolean;
}

export interface RepairFlags extends ServerFlags, RowFlags {
  output: string;
  method?: "retrain" | "scale";
  maxSteps?: number;
  learningRate?: number;
  json?: boolean;
}
