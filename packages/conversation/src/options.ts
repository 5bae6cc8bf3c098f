import { type TagPair, ThinkpackError } from "@thinkpack/core";
import { quote } from "@thinkpack/core/internal";

/** Where a record keeps each part of its conversation, as dotted paths. Parts left out are found by name. */
export interface Columns {
  /** What the user says: text, or a list of messages. */
  instruction?: string;
  /** What joins the instruction after a blank line: text, a list of lines, or an object such as a question's options. */
  input?: string;
  /** What the assistant answers: text, a message, or a list of messages. */
  response?: string;
  /** The reasoning behind the last answer. */
  reasoning?: string;
  system?: string;
  /** A list of messages, or its JSON text. */
  messages?: string;
  /** A list of tool schemas, or its JSON text. */
  tools?: string;
  /** A field that is false or 0 where the record must not be trained. */
  weight?: string;
}

export type Column = keyof Columns;

/** How a user corrects the reading of a dataset. */
export interface FieldOptions {
  /** `input`, `reasoning`, `tools` and `weight` may also name a key of the messages, such as `messages.notes`. */
  columns?: Columns;
  /** Fields or message keys to treat as absent: they are neither read nor reported. */
  ignoreFields?: string | readonly string[];
}

export interface ReadOptions extends FieldOptions {
  /** No response is needed, and a final answer is left out. */
  promptOnly?: boolean;
  /** A record whose response is missing or blank gives a conversation without one. */
  responseOptional?: boolean;
  /**
   * Where other fields make a record with `messages`, or with `instruction` and `response`, ambiguous or unreadable,
   * read those alone and report it. Default: such a record is refused.
   */
  lenient?: boolean;
  /** Fields that the caller passes on, and that are therefore not reported. */
  keepFields?: readonly string[];
  /** The model that the conversation is for. Its own delimiters and, if it has no place for tools, inline tools stay as they are. */
  model?: { tag: TagPair; showsTools: boolean };
}

const COLUMNS: readonly string[] = [
  "instruction",
  "input",
  "response",
  "reasoning",
  "system",
  "messages",
  "tools",
  "weight",
] satisfies Column[];

export const ignoredFields = ({ ignoreFields }: FieldOptions): readonly string[] =>
  typeof ignoreFields === "string" ? [ignoreFields] : (ignoreFields ?? []);

export function checkOptions({ columns = {}, ignoreFields = [], keepFields = [] }: ReadOptions): void {
  const unknown = Object.keys(columns).find((column) => !COLUMNS.includes(column));
  if (unknown !== undefined) {
    const problem = `There is no ${quote(unknown)} column to map. Use one of ${COLUMNS.join(", ")}.`;
    throw new ThinkpackError("INVALID_OPTION", problem);
  }
  if (columns.messages !== undefined && columns.instruction !== undefined) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `${name("columns.messages")} takes the place of ${name("columns.instruction")}. Give only one.`,
    );
  }
  const isWrong = (paths: unknown): boolean =>
    Array.isArray(paths) ? paths.some(isWrong) : paths !== undefined && typeof paths !== "string";
  const mapped = Object.values(columns);
  if (mapped.some(Array.isArray) || [mapped, ignoreFields, keepFields].some(isWrong))
    throw new ThinkpackError(
      "INVALID_OPTION",
      "A field is named by something other than text. Give its dotted path.",
    );
}
