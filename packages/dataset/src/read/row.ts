import type { ErrorCode } from "@thinkpack/core";

/** What a format's reader makes of one row, before `readRecords` numbers it. */
export type Row =
  | { line?: number; record: Record<string, unknown> }
  | { line?: number; code: ErrorCode; reason: string; text: string };

/** Rows travel in batches, so that a record costs one promise however many stages it passes. */
export type RowBatches = AsyncIterable<Iterable<Row>>;
