import { ExactNumber, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, kindOf, quote } from "../errors.js";
import { parseExactly } from "../parse-exactly.js";

/** A value, with its path in the record for messages. */
export interface Field {
  name: string;
  value: unknown;
}

/** Absent, null, or the NaN that pandas puts in an empty cell. */
export function isMissing(value: unknown): boolean {
  if (value instanceof ExactNumber) return value.text === "NaN";
  return value === undefined || value === null || Number.isNaN(value);
}

/** Missing, or the empty text or list that stands for it in a table. */
export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return !/\S/.test(value);
  return Array.isArray(value) ? value.length === 0 : isMissing(value);
}

/** Text as it is; a number or boolean as it was written. */
export function toText({ name, value }: Field): string {
  if (typeof value !== "object" || value instanceof ExactNumber) return String(value);
  throw invalidRecord(
    `The field ${quote(name)} is ${kindOf(value)}, not text. Make it text, or map the column to a field that is.`,
  );
}

/** A value that may have been stored as JSON text, as it must be in a CSV cell. */
export function toStructure({ name, value }: Field): unknown {
  if (typeof value !== "string") return value;
  try {
    return parseExactly(value);
  } catch (error) {
    if (!(error instanceof ThinkpackError)) throw error;
    const remedy = /^[\s[{]+'/.test(value)
      ? "Write it with Python's json.dumps, not str."
      : "Correct the JSON.";
    throw invalidRecord(
      `The field ${quote(name)} is text that is not valid JSON: ${error.message}. ${remedy}`,
    );
  }
}

/** The items of a list, or of its JSON text. */
export function toItems(field: Field, what: string): Field[] {
  const list = toStructure(field);
  if (Array.isArray(list)) return list.map((value, index) => ({ name: `${field.name}.${index}`, value }));
  throw invalidRecord(`The field ${quote(field.name)} is ${kindOf(list)}. Make it a list of ${what}.`);
}

const MAX_LISTED_FIELDS = 20;

export function listFields(record: object): string {
  const names = Object.keys(record);
  if (names.length === 0) return "no fields";
  const more = names.length - MAX_LISTED_FIELDS;
  return names.slice(0, MAX_LISTED_FIELDS).map(quote).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
