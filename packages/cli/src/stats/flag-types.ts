import type { GraderFlags } from "../flags/grader-flags.js";
import type { ParsingFlags } from "./parsing-flags.js";

export interface ParseFlags extends ParsingFlags {
  into: string;
}

export interface StatsFlags extends ParsingFlags, GraderFlags {
  gold?: string;
  goldFile?: string;
  goldTask?: string;
  verdict?: string;
  correct?: string;
  k?: number[];
  by?: string;
  task?: string;
  minVr?: number;
  maxVrDrop?: number;
  json?: boolean;
  csv?: boolean;
  markdown?: boolean;
  html?: string;
  saveState?: string;
  merge?: boolean;
}
