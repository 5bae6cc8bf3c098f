// What mask, audit and inspect are given, once their flags are parsed.
import type { ColumnFlags } from "../flags/column-flags.js";
import type { InputFlags, ModelFlags } from "../flags/flags.js";

export const SECTIONS = ["prompt", "think", "response"] as const;

export type Section = (typeof SECTIONS)[number];

/** For the commands that write training rows. */
export interface RowFlags extends InputFlags, Partial<ModelFlags>, ColumnFlags {
  turns?: "all" | "last";
  history?: "template" | "keep" | "drop";
  prefixed?: boolean;
  maxLength?: number;
  specialTokens?: "text" | "keep";
  keepField?: string[];
  summary?: string;
  show?: number;
}

export interface MaskFlags extends RowFlags {
  tokenizer: string;
  masked?: Section[];
  trainCloseTag?: boolean;
  trainReasoning?: boolean;
  overflow?: "truncate" | "drop" | "error";
  ignoreIndex?: number;
  trace?: string;
  threads?: number;
}

export interface InspectFlags extends ModelFlags {
  json?: boolean;
}

export interface AuditFlags extends InputFlags, ModelFlags {
  json?: boolean;
}
