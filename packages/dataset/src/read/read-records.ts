import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import { EmptyFile, explainReadError, listed, quote } from "../errors.js";
import { findShards, type Shard } from "../folder/find-shards.js";
import { describePlace, type SourceRecord } from "../place.js";
import { chooseReader } from "./choose-reader.js";
import { openSource, type Source } from "./open-source.js";
import { checkOptions, type ReadOptions } from "./read-options.js";
import type { Row, RowBatches } from "./row.js";

/**
 * Streams the records of a JSON Lines, JSON, CSV, TSV, Parquet, Arrow or .xlsx file, or the samples of an Inspect log.
 * Any may be compressed with gzip or Zstandard. The path may also be a folder of shards, a pattern such as
 * `data/train-*`, or `-` for standard input.
 */
export async function* readRecords(path: string, options: ReadOptions = {}): AsyncGenerator<SourceRecord> {
  checkOptions(options);
  const { onWarning = (message) => process.emitWarning(message, "ThinkpackWarning") } = options;
  const warnOf = (file: string) => (message: string) => onWarning(`${file}: ${message}`);
  const shards = (await findShards(path, options.format, warnOf(path))) ?? [{ path, size: 0 }];
  const checkFields = compareFields(warnOf(path));
  const withoutRows: string[] = [];
  let bytesBefore = 0;

  for (const shard of shards) {
    const file = shard.path === "-" ? "standard input" : shard.path;
    const onProgress = (bytesRead: number) => options.onProgress?.(bytesBefore + bytesRead);
    let row = 0;
    for await (const batch of readBatches(shard, file, { ...options, onProgress }, warnOf(file))) {
      for (const item of batch) {
        row++;
        const { line } = item;
        if ("record" in item) {
          if (row === 1) checkFields(file, item.record);
          yield line === undefined
            ? { file, row, record: item.record }
            : { file, row, line, record: item.record };
        } else if (options.onBadRow) {
          await options.onBadRow({ file, row, line, reason: item.reason, text: item.text });
        } else {
          throw new ThinkpackError(item.code, `${describePlace({ file, row, line })}: ${item.reason}`);
        }
      }
    }
    bytesBefore += shard.size;
    if (row === 0 && shard.path !== path) withoutRows.push(basename(file));
  }
  if (withoutRows.length > 0) warnOf(path)(`these shards hold no rows: ${listed(withoutRows)}.`);
}

/** The number of bytes towards which `onProgress` counts. Undefined for a pipe, and for a path that leads nowhere. */
export async function sizeOfInput(
  path: string,
  { format }: Pick<ReadOptions, "format"> = {},
): Promise<number | undefined> {
  const shards = await findShards(path, format, () => {});
  if (shards) return shards.reduce((sum, { size }) => sum + size, 0);
  const info = path === "-" ? undefined : await stat(path).catch(() => undefined);
  return info?.isFile() ? info.size : undefined;
}

/** Owns the open file, and puts its name into errors. What `onBadRow` throws does not pass here. */
async function* readBatches(
  { path, mayBeEmpty }: Shard,
  file: string,
  options: ReadOptions,
  warn: (message: string) => void,
): RowBatches {
  function* explained(batch: Iterable<Row>): Generator<Row> {
    try {
      yield* batch;
    } catch (error) {
      throw explainReadError(error, file);
    }
  }

  let source: Source | undefined;
  try {
    source = await openSource(path, options.onProgress);
    for await (const batch of await chooseReader(source, path, options, warn)) yield explained(batch);
  } catch (error) {
    if (!(mayBeEmpty && error instanceof EmptyFile)) throw explainReadError(error, file);
  } finally {
    await source?.close();
  }
}

/**
 * Returns a function to call with each shard's first record. It warns once if two have no field in common, as happens
 * to unrelated files, and to Spark's CSV, which has no header unless asked.
 */
function compareFields(warn: (message: string) => void): (file: string, record: object) => void {
  let first: { file: string; fields: string[] } | undefined;
  let hasWarned = false;
  return (file, record) => {
    first ??= { file, fields: Object.keys(record) };
    if (hasWarned || first.file === file || first.fields.some((field) => Object.hasOwn(record, field)))
      return;
    hasWarned = true;
    warn(
      `${file} has none of the fields of ${first.file} (${listed(first.fields.map(quote))}). ` +
        "Check that both belong to one dataset, and that each table has a header.",
    );
  };
}
