import { getField, isMessagesName } from "@thinkpack/conversation";
import { isRecord } from "@thinkpack/core";
import { listed } from "@thinkpack/core/internal";
import type { SourceRecord } from "@thinkpack/dataset";
import { invalidFile } from "../errors.js";
import { joinPath, plainName, type Row } from "../fields.js";
import { GOLD, ID, isOutputName, PROMPT } from "../layout/names.js";

/** A whole log is rarely nested deeper than `results.gsm8k.samples`. */
const MAX_DEPTH = 3;

const namesIn = (row: Row) => Object.keys(row).map(plainName);
const isTask = (row: Row) =>
  Object.entries(row).some(([key, value]) => {
    const name = plainName(key);
    const isOutput = isOutputName(name) && typeof value === "string";
    return isOutput || isMessagesName(name) || [...PROMPT, ...GOLD, "answer"].includes(name);
  });
const TASK_FIELDS = [...PROMPT, ...GOLD, ...ID, "doc", "instance"];

/**
 * The rows of a log that was saved as one object: a list under some key, as Inspect writes it, or an object keyed by
 * task, as OpenCompass does. Undefined for a record that is itself a row. `field` is where a row holds what is sought.
 */
function findRows(record: Row, file: string, field: string | undefined): Row[] | undefined {
  if (field !== undefined && getField(record, field) !== undefined) return undefined;
  // A list beside a prompt holds that task's samples, and one beside an output its tests or examples.
  if (isTask(record)) return undefined;

  function isRow(value: unknown): value is Row {
    if (!isRecord(value)) return false;
    if (field !== undefined) return getField(value, field) !== undefined;
    const names = namesIn(value);
    const hasOutput = names.some((name) => isOutputName(name) || isMessagesName(name) || name === "result");
    // A response's choices have a text and an index too.
    return hasOutput && names.some((name) => name !== "index" && name !== "id" && TASK_FIELDS.includes(name));
  }

  function search(value: unknown, path: string, depth: number): { path: string; rows: Row[] }[] {
    const items: unknown[] = Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : [];
    const isNumbered = isRecord(value) && Object.keys(value).every((key) => /^\d+$/.test(key));
    const isCollection = Array.isArray(value) || isNumbered || items.length > 1;
    if (isCollection && items.length > 0 && items.every(isRecord) && (isNumbered || isRow(items[0])))
      return [{ path, rows: items }];
    if (!isRecord(value) || depth === MAX_DEPTH) return [];
    return Object.entries(value).flatMap(([key, inner]) => search(inner, joinPath(path, key), depth + 1));
  }

  if (field === undefined && isRow(record)) return undefined;
  const found = search(record, "", 0).filter(({ path, rows }) => path === "" || rows.some(isRow));
  if (found.length < 2) return found[0]?.rows;
  const places = listed(found.map(({ path }) => `"${path}"`));
  throw invalidFile(`${file} holds several sets of outputs, in ${places}. Save each as a file of its own.`);
}

/** The rows that a file's only record stands for: those of the log that it is, or else itself. */
export function unpackLog(only: SourceRecord, field: string | undefined): SourceRecord[] {
  const { file, record } = only;
  return (
    findRows(record, file, field)?.map((inner, index) => ({ file, row: index + 1, record: inner })) ?? [only]
  );
}
