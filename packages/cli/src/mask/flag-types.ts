// What mask and inspect are given, once their flags are parsed.
import type { ColumnFlags } from "../flags/column-flags.js";
import type { InputFlags, ModelFlags } from "../flags/flags.js";

export const SECTIONS = ["prompt", "think", "response"] as const;

export type Section = (typeof SECTIONS)[number];

export interface MaskFlags extends InputFlags, ModelFlags, ColumnFlags {
  masked?: Section[];
  turns?: "all" | "last";
  history?: "template" | "keep" | "drop";
  prefixed?: boolean;
  keepField?: string[];
  summary?: string;
  trainCloseTag?: boolean;
  trainReasoning?: boolean;
  maxLength?: number;
  overflow?: "truncate" | "drop" | "error";
  specialTokens?: "text" | "keep";
  ignoreIndex?: number;
  show?: number;
  trace?: string;
  threads?: number;
}

export interface InspectFlags extends ModelFlags {
  json?: boolean;
}
