import type { Preference } from "@thinkpack/conversation";
import type { OptionNamer } from "@thinkpack/core";
import type { MaskedRow, Masker } from "@thinkpack/mask";

/** Rendered texts, as TRL's `DPOTrainer` takes them. */
export interface PairRow {
  prompt: string;
  chosen: string;
  rejected: string;
}

/** Rendered texts, as TRL's `KTOTrainer` takes them. */
export interface LabelledRow {
  prompt: string;
  completion: string;
  label: boolean;
}

/** A conversation with its think blocks inline, as ms-swift takes it. */
export interface MessagesRow {
  messages: { role: string; content: string; loss?: boolean }[];
  tools?: string;
  chat_template_kwargs?: Record<string, unknown>;
}

export type Fields = Record<string, unknown>;
export type PreparedRow = MaskedRow | PairRow | LabelledRow | MessagesRow;
export type FormName = "tokens" | "messages" | Preference["kind"];

/** `rows` has the ids and labels that `written` stands for. */
export interface Made extends ReturnType<Masker["maskRecord"]> {
  written: PreparedRow[];
  /** Set where a pair's only thought was on its rejected side, and was left out. */
  lostThought?: boolean;
  /** Set where a pair's two sides came out the same. */
  isTied?: boolean;
}

/** A record, or its conversation once that has a thought, with the masker that reads it. */
export interface Source {
  conversation: object;
  masker: Masker;
}

export interface Shape {
  make(record: Fields, source: Source): Made;
  /** How the data was understood, for the summary. */
  note?(name: OptionNamer): string;
  warning?: string;
}
