// What distill, experiment and optimize are given, once their flags are parsed.
import type { MethodName } from "@thinkpack/distill";
import type { HintFlags } from "../flags/grader-flags.js";
import type { MethodFlags, TeacherFlags, WeightedPrompt } from "./teacher-flags.js";

export interface DistillFlags extends TeacherFlags, MethodFlags, HintFlags {
  method?: MethodName;
  mode: "explain" | "solve" | "self";
  turns?: "all" | "last";
  history?: "template" | "keep" | "drop";
  tries?: number;
  prompt?: WeightedPrompt[];
  rationaleRate?: number;
  revise?: boolean;
  revisePrompt?: string;
  votes?: number;
  minAgreement?: number;
  labelPrompt?: WeightedPrompt[];
  into: string;
  layout: "records" | "chat" | "two-task";
  rejectedTraces?: string;
  dryRun?: boolean;
  show?: number;
  writeBatch?: string;
  readBatch?: string[];
}

export interface ExperimentFlags extends TeacherFlags, MethodFlags {
  prompt?: string[];
  method?: MethodName[];
  mode: "explain" | "solve";
  size?: number;
  json?: boolean;
}

export interface OptimizeFlags extends TeacherFlags {
  prompt?: string;
  size?: number;
  holdout?: number;
  rounds?: number;
  proposals?: number;
  json?: boolean;
}
