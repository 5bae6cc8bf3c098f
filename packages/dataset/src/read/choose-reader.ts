import {
  type BinaryFormat,
  detectBinaryFormat,
  detectTextFormat,
  type Format,
  formatByName,
  SAMPLE_BYTES,
} from "./detect-format.js";
import type { Source } from "./open-source.js";
import { readJson } from "./read-json.js";
import type { ReadOptions } from "./read-options.js";
import type { RowBatches } from "./row.js";
import { createRowDecoder } from "./row-decoder.js";
import { LineSplitter } from "./splitter.js";
import { resolveEncoding, toUtf8 } from "./to-utf8.js";
import { ValueSplitter } from "./value-splitter.js";

type Reader = (source: Source, warn: (message: string) => void, chosen?: Format) => RowBatches;

/** Readers that need a library are loaded on demand, which spares JSON their start-up time. */
const BINARY_READERS: Record<BinaryFormat, () => Promise<Reader>> = {
  parquet: async () => (await import("../parquet/read-parquet.js")).readParquet,
  arrow: async () => (await import("../arrow/read-arrow.js")).readArrow,
  zip: async () => (await import("../zip/read-zip.js")).readZip,
};

export async function chooseReader(
  source: Source,
  path: string,
  options: ReadOptions,
  warn: (message: string) => void,
): Promise<RowBatches> {
  const binary = await detectBinaryFormat(source.bytes, options.format);
  if (binary) return (await BINARY_READERS[binary]())(source, warn, options.format);
  const { utf8, encoding } = await toUtf8(
    source.bytes,
    options.encoding && resolveEncoding(options.encoding),
  );
  const format = await detectTextFormat(utf8, formatByName(path), options.format);
  const decoder = createRowDecoder(encoding !== undefined, warn);
  if (format === "csv" || format === "tsv") {
    const { readTable } = await import("../table/read-table.js");
    return readTable(utf8, { format, delimiter: options.delimiter, decoder, warn });
  }
  if (format === "json") return readJson(utf8, new ValueSplitter(), decoder);
  const start = await utf8.peek(SAMPLE_BYTES, (head) => head.includes("\n"));
  return readJson(utf8, new LineSplitter(start), decoder);
}
