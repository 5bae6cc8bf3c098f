import { type OptionNamer, stringifyJson, type ThinkpackError } from "@thinkpack/core";
import { invalidRecord, quote } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { roleOf } from "../message/read-message.js";
import { holdsMessages } from "../message/read-messages.js";
import { snakeCase } from "../names.js";
import type { Column } from "../options.js";
import { isBlank, isMissing, listFields } from "../values.js";
import { OTHER_NAMES, PLAIN_NAMES, USE_PROTECT, USUAL_NAMES } from "./vocabulary.js";

/** The record's fields of these names. One that is mapped to a part no longer stands for the part that its name suggests. */
export function unmapped(context: Context, names: readonly string[]): Field[] {
  const fields: Field[] = [];
  for (const name of names) {
    const field = context.record.named(name);
    if (field && !isMapped(context, field)) fields.push(field);
  }
  return fields;
}

export function isMapped(context: Context, field: Field): boolean {
  for (const column in context.columns) if (context.mapped(column as Column) === field) return true;
  return false;
}

/** Every field that could hold a part, even if it is empty: the mapped one, or those with a usual name. */
export function candidates(context: Context, column: Column): Field[] {
  if (context.columns[column] !== undefined) return [context.mapped(column) ?? []].flat();
  if (!context.isPlain) return unmapped(context, USUAL_NAMES[column]);
  const isChat =
    context.columns.instruction === undefined && !isMissing(context.record.named("messages")?.value);
  const found = unmapped(context, PLAIN_NAMES[isChat ? "chat" : "pair"][column] ?? []);
  return column === "response" ? found.filter(({ value }) => !isMissing(value)).slice(0, 1) : found;
}

/** The field that holds a part, unless it is blank. */
export function findNonBlank(context: Context, column: Column): Field | undefined {
  return requireUnambiguous(
    column,
    candidates(context, column).filter(({ value }) => !isBlank(value)),
  );
}

/** A field with a less usual name, whose value has the shape that the part must have. */
export function findByShape(
  context: Context,
  names: readonly string[],
  fits: (field: Field) => boolean,
): Field | undefined {
  return context.isPlain ? undefined : unmapped(context, names).find(fits);
}

/** The first of the fields, provided that the others say the same. */
export function requireUnambiguous(column: Column, fields: readonly Field[]): Field | undefined {
  const [first] = fields;
  const rival = fields.find(
    (field) => field !== first && stringifyJson(field.value) !== stringifyJson(first?.value),
  );
  if (!first || !rival) return first;
  throw invalidRecord(
    (name) =>
      `Both ${quote(first.name)} and ${quote(rival.name)} could be the ${column}. Choose one with ${name(`columns.${column}`)}.`,
  );
}

export function missingColumn({ columns, record }: Context, column: Column): ThinkpackError {
  const path = columns[column];
  const sought =
    path === undefined ? `${column} field (${USUAL_NAMES[column].join(", ")})` : `field ${quote(path)}`;
  const alternative = column === "instruction" && path === undefined ? " and no messages" : "";
  const isChat = ({ value }: Field) =>
    holdsMessages(value) && (!Array.isArray(value) || value.map(roleOf).includes("assistant"));
  const chat = column === "messages" || path !== undefined ? undefined : record.children().find(isChat);
  const remedy = (name: OptionNamer) =>
    chat
      ? `If ${quote(chat.name)} holds the whole conversation, name it with ${name("columns.messages", chat.name)}${columns.instruction ? `, in place of ${name("columns.instruction")}` : ""}.`
      : `Name the right field with ${name(`columns.${column}`)}.`;
  if (alternative && record.named("input_ids"))
    return invalidRecord("The record is a row of token ids. Give the records that it was made from.");
  const isRendered = alternative && typeof record.named("text")?.value === "string";
  return invalidRecord(
    (name) =>
      `The record has no ${sought}${alternative}; it has ${listFields(record.value as object)}. ` +
      remedy(name) +
      (isRendered ? ` A rendered "text" cannot be split into turns. ${USE_PROTECT}` : ""),
  );
}

export function emptyColumn(field: Field, column: Column): ThinkpackError {
  return invalidRecord(
    (name) =>
      `The field ${quote(field.name)} is empty. Fill it in, or name another with ${name(`columns.${column}`)}.`,
  );
}

/** Whether a name is one under which a part is found without a mapping. It tells a table's header from its title. */
export function isColumnName(name: string): boolean {
  return Object.values(USUAL_NAMES).some((names) => names.includes(snakeCase(name)));
}

/** Whether a name is one under which a list of messages is found. */
export function isMessagesName(name: string): boolean {
  return [USUAL_NAMES.messages, OTHER_NAMES.messages].some((names) =>
    (names as readonly string[]).includes(snakeCase(name)),
  );
}
