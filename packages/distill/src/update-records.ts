import { isRecord, resolveTag } from "@thinkpack/core";
import { invalidOption, invalidRecord } from "./errors.js";
import { DEFAULT_FIELD } from "./task.js";
import { DEFAULT_TAG, findTagged, splitThought, type TagOptions } from "./trace-tag.js";

/** Copies of the records, each with the trace from its response. One whose response has none is copied as it is. */
export function updateRecords<Item extends object, Field extends string = "reasoning">(
  records: readonly Item[],
  responses: readonly (string | null)[],
  { field = DEFAULT_FIELD as Field, tag }: TagOptions & { field?: Field } = {},
): (Item & { [Key in Field]?: string })[] {
  if (!Array.isArray(records) || !Array.isArray(responses))
    throw invalidOption("updateRecords takes a list of records and a list of responses.");
  if (records.length !== responses.length) {
    throw invalidOption(
      `There are ${records.length} record(s) but ${responses.length} response(s). Give one response for each record, in order.`,
    );
  }
  return extractReasoning(responses, { tag }).map((trace, index) => {
    const record = records[index];
    if (!isRecord(record)) throw invalidRecord(`Record ${index} is not an object. Give objects with fields.`);
    return { ...record, ...(trace !== null && { [field]: trace }) } as Item;
  });
}

/**
 * The trace in a teacher's reply, or null where it is blank or absent. The teacher's own think block is passed over,
 * and the close tag may be missing, as it is after a stop string.
 */
export function extractReasoning(text: string | null, options?: TagOptions): string | null;
export function extractReasoning(texts: readonly (string | null)[], options?: TagOptions): (string | null)[];
export function extractReasoning(texts: unknown, { tag = DEFAULT_TAG }: TagOptions = {}): unknown {
  const pair = resolveTag(tag);
  const extract = (text: unknown) => {
    if (text == null) return null;
    if (typeof text !== "string") throw invalidOption("A response is not text. Give the text of each reply.");
    return findTagged(splitThought(text, pair).rest, pair)?.trace || null;
  };
  return Array.isArray(texts) ? texts.map(extract) : extract(texts);
}
