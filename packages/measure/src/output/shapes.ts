// How the objects that hold an output are told from each other, and from records that only have such fields.
import { roleOf } from "@thinkpack/conversation";
import type { ReasoningStatus } from "@thinkpack/parse";
import { isSavedResponse, wasCutShort } from "@thinkpack/parse/providers";
import type { Row } from "../fields.js";

/** What `generate` and `hybridGenerate` give, and what `thinkpack hybrid` saves. */
export interface Generated extends Row {
  reasoning: string;
  answer: string;
  raw: string;
  status: ReasoningStatus | "failed";
}

/** What a `Backend`'s `chat` and `complete` give. */
export interface Reply extends Row {
  text: string;
  finish: "stop" | "length";
  reasoning?: string;
}

const STATUSES: readonly unknown[] = ["valid", "empty", "truncated", "missing", "failed"];
const isSplit = (row: Row) =>
  STATUSES.includes(row.status) && typeof row.reasoning === "string" && typeof row.answer === "string";

export const isGenerated = (row: Row): row is Generated => isSplit(row) && typeof row.raw === "string";

/** What `parse` gives. */
export const isParsed = (row: Row) => isSplit(row) && typeof row.hasAnswer === "boolean";

export const isReply = (row: Row): row is Reply =>
  typeof row.text === "string" && (row.finish === "stop" || row.finish === "length");

/** Whether an object is an output as a whole, so that none of its fields is to be read alone. */
export const isSavedOutput = (row: Row) =>
  isGenerated(row) || isParsed(row) || isReply(row) || isSavedResponse(row);

export const isMessage = (value: unknown): value is Row => roleOf(value) !== undefined;

export const isAssistants = (message: Row) => roleOf(message) === "assistant";

/** Whether a finish reason, or a column such as `is_truncated`, says that the output was cut off. Undefined if it says neither. */
export function wasCutOff(finish: unknown): boolean | undefined {
  if (finish == null) return undefined;
  return /^\s*(?:true|false)\s*$/i.test(String(finish)) ? /true/i.test(String(finish)) : wasCutShort(finish);
}
