import { unwrapRecord } from "@thinkpack/conversation";
import { isRecord } from "@thinkpack/core";
import { kindOf } from "@thinkpack/core/internal";
import { type RowBatch, type RowSource, RowStream, type SourceRecord } from "@thinkpack/dataset";
import { invalidOption } from "../errors.js";
import type { Row } from "../fields.js";
import type { Source, SourceOptions, Sources } from "../options.js";
import { unpackLog } from "./unpack-log.js";

/** A source's first batch is the sample from which its layout is found, so every shard finds the same. */
const SAMPLE_ROWS = 64;
/** Enough to spare most rows an await. More would outlive the young generation, which costs memory. */
const BATCH_ROWS = 8;

const DATA_FILE = /^[^\s<>]+\.(?:jsonl?|ndjson|csv|tsv|parquet|arrow|xlsx|eval|gz|zst)$/i;

const isIterable = (value: unknown): value is Exclude<Source, string> =>
  typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);

export const batchesOf = (stream: RowStream, source: RowSource, field?: string) =>
  stream.batches(source, { first: SAMPLE_ROWS, size: BATCH_ROWS, unpack: (only) => unpackLog(only, field) });

export const sampleOf = (batch: RowBatch): Row[] =>
  batch.flatMap((row) => ("record" in row ? [row.record] : [])).slice(0, SAMPLE_ROWS);

export function openSources(sources: Sources, options: SourceOptions): RowStream {
  const named = entriesOf(sources).map(([name, given]) => {
    const source = checkSource(name, given);
    return { name, source: typeof source === "string" ? source : placeItems(name, source) };
  });
  if (named.length > 0) return new RowStream(named, { ...options, format: options.inputFormat });
  throw invalidOption(
    "There is nothing to read. Give sources by name, such as { base: path, tuned: records }.",
  );
}

function entriesOf(sources: Sources): [string, unknown][] {
  if (typeof sources === "string") return [[sources, sources]];
  if (sources instanceof Map) return [...sources];
  if (Array.isArray(sources) && sources.every((path) => typeof path === "string"))
    return sources.map((path) => [path, path]);
  return isIterable(sources) ? [["outputs", sources]] : Object.entries(sources ?? {});
}

function checkSource(name: string, source: unknown): Source {
  if (typeof source === "string") return source;
  if (!isIterable(source)) {
    const kind = source instanceof Promise ? "a promise, which needs await" : kindOf(source);
    throw invalidOption(
      `The source "${name}" is ${kind}. Give a file's path, or a list of records or outputs.`,
    );
  }
  // Each path would be counted as an output without reasoning.
  if (Array.isArray(source) && source.length > 0 && source.every(isDataFile))
    throw invalidOption(`The source "${name}" is a list of paths. Give one path, or their folder.`);
  return source;
}

const isDataFile = (item: unknown) => typeof item === "string" && DATA_FILE.test(item);

/** Text, or a list of samples, becomes a record that holds it as `output`. */
async function* placeItems(file: string, items: Exclude<Source, string>): AsyncGenerator<SourceRecord> {
  let row = 0;
  for await (const item of items)
    yield { file, row: ++row, record: isRecord(item) ? unwrapRecord(item).record : { output: item } };
}
