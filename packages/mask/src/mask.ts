import { getField, unwrapRecord } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { warn, withPlace } from "@thinkpack/core/internal";
import { createMasker, type MaskRecord } from "./masker.js";
import type { MaskerOptions } from "./options.js";
import { type MaskReport, refuseAbsentFields } from "./report.js";
import type { MaskSummary } from "./summary.js";

/** A training row, as TRL, transformers and Axolotl take it. Labels are not shifted. */
export interface MaskedRow {
  input_ids: number[];
  labels: number[];
  attention_mask: number[];
}

export interface MaskOptions extends MaskerOptions {
  /** Called for each row with the index of its record, and the indices of the messages that it trains. */
  onRow?(row: MaskedRow, source: { record: number; messages: number[] }): void;
  /** Called after the last record with the totals, any guess that had to be made about the template, and the whole report. */
  onSummary?(summary: MaskSummary, warnings: readonly string[], report: MaskReport): void;
}

type Keeping<Kept extends string> = MaskOptions & { keepFields?: readonly Kept[] };

/** Turns records into training rows. A record may give several rows, or none. */
export function mask<Kept extends string = never>(
  records: Iterable<MaskRecord | object>,
  options: Keeping<Kept>,
): (MaskedRow & Record<Kept, unknown>)[];
/** The streaming form: holds one record at a time. */
export function mask<Kept extends string = never>(
  records: AsyncIterable<MaskRecord | object>,
  options: Keeping<Kept>,
): AsyncGenerator<MaskedRow & Record<Kept, unknown>>;
export function mask(
  records: Iterable<MaskRecord | object> | AsyncIterable<MaskRecord | object>,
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
    run.warn();
    run.finish();
    return rows;
  }
  return (async function* () {
    try {
      for await (const record of records) yield* run.rowsOf(record);
    } finally {
      // A consumer that leaves early keeps the rows that it has taken.
      run.warn();
    }
    run.finish();
  })();
}

function startRun(options: MaskOptions) {
  const masker = createMasker(options);
  const { keepFields = [], onWarning = warn } = options;
  const tally = masker.startTally();
  for (const warning of masker.model.warnings) onWarning(warning);

  function rowsOf(given: object): MaskedRow[] {
    const index = tally.summary().records;
    const { record, place = `records[${index}]` } = unwrapRecord(given);
    let masked: ReturnType<typeof masker.maskRecord>;
    try {
      masked = masker.maskRecord(record);
    } catch (cause) {
      throw withPlace(place, cause);
    }
    tally.add(masked);
    const kept = Object.fromEntries(keepFields.map((path) => [path, getField(record, path) ?? null]));
    return masked.rows.map(({ inputIds, labels, messages }) => {
      const row = {
        input_ids: Array.from(inputIds),
        labels: Array.from(labels),
        attention_mask: new Array<number>(inputIds.length).fill(1),
        ...kept,
      };
      options.onRow?.(row, { record: index, messages });
      return row;
    });
  }

  return {
    rowsOf,
    warn() {
      for (const warning of tally.report().warnings) onWarning(warning);
    },
    finish() {
      const report = tally.report();
      if (options.columns && !options.partial && options.strict !== false) refuseAbsentFields(report);
      options.onSummary?.(tally.summary(), masker.model.warnings, report);
    },
  };
}
