import { ThinkpackError } from "@thinkpack/core";
import { createMasker } from "./masker.js";
import type { MaskerOptions } from "./options.js";
import type { MaskRecord } from "./read-record.js";
import { type MaskSummary, sumSummaries } from "./summary.js";

/** A training row, as TRL, transformers and Axolotl take it. Labels are not shifted. */
export interface MaskedRow {
  input_ids: number[];
  labels: number[];
  attention_mask: number[];
}

export interface MaskOptions extends MaskerOptions {
  /** Called for each row with the index of its record, and the indices of the messages that it trains. */
  onRow?(row: MaskedRow, source: { record: number; messages: number[] }): void;
  /** Called after the last record with the totals, and with any guess that had to be made about the template. */
  onSummary?(summary: MaskSummary, warnings: readonly string[]): void;
}

/** Turns records into training rows. A record may give several rows, or none. */
export function mask(records: Iterable<MaskRecord>, options: MaskOptions): MaskedRow[];
/** The streaming form: holds one record at a time. */
export function mask(records: AsyncIterable<MaskRecord>, options: MaskOptions): AsyncGenerator<MaskedRow>;
export function mask(
  records: Iterable<MaskRecord> | AsyncIterable<MaskRecord>,
  options: MaskOptions,
): MaskedRow[] | AsyncGenerator<MaskedRow> {
  if (
    typeof records !== "object" ||
    !records ||
    !(Symbol.iterator in records || Symbol.asyncIterator in records)
  ) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      "mask takes a list or an async iterable of records. Put one record in a list.",
    );
  }
  const run = startRun(options);
  if (Symbol.iterator in records) {
    const rows = Array.from(records).flatMap(run.rowsOf);
    run.finish();
    return rows;
  }
  return (async function* () {
    for await (const record of records) yield* run.rowsOf(record);
    run.finish();
  })();
}

function startRun(options: MaskOptions) {
  const masker = createMasker(options);
  let total = sumSummaries();

  function rowsOf(record: MaskRecord): MaskedRow[] {
    const index = total.records;
    let masked: ReturnType<typeof masker.maskRecord>;
    try {
      masked = masker.maskRecord(record);
    } catch (cause) {
      if (!(cause instanceof ThinkpackError)) throw cause;
      throw new ThinkpackError(cause.code, `records[${index}]: ${cause.message}`, { cause });
    }
    total = sumSummaries(total, masked.summary);
    return masked.rows.map(({ inputIds, labels, messages }) => {
      const row = {
        input_ids: Array.from(inputIds),
        labels: Array.from(labels),
        attention_mask: new Array<number>(inputIds.length).fill(1),
      };
      options.onRow?.(row, { record: index, messages });
      return row;
    });
  }

  return { rowsOf, finish: () => options.onSummary?.(total, masker.model.warnings) };
}
