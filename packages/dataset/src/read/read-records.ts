import { ThinkpackError } from "@thinkpack/core";
import { explainIoError, FileFault } from "../errors.js";
import { type BadRow, describePlace, type SourceRecord } from "../place.js";
import {
  detectTextFormat,
  FORMATS,
  type Format,
  formatByName,
  isParquet,
  SAMPLE_BYTES,
} from "./detect-format.js";
import { LineSplitter } from "./line-splitter.js";
import { openSource, type Source } from "./open-source.js";
import { readJson } from "./read-json.js";
import type { Row, RowBatches } from "./row.js";
import { createRowDecoder } from "./row-decoder.js";
import { resolveEncoding, toUtf8 } from "./to-utf8.js";
import { ValueSplitter } from "./value-splitter.js";

export interface ReadOptions {
  /** Default: detected from the content. */
  format?: Format;
  /** The encoding of text without a byte-order mark. Default: UTF-8, or Windows-1252 with a warning. */
  encoding?: string;
  /** The ASCII character between the cells of CSV or TSV. Default: detected among comma, semicolon, tab and `|`. */
  delimiter?: string;
  /** Takes each row that cannot be read, and reading goes on. Default: the first such row throws. */
  onBadRow?(bad: BadRow): void | Promise<void>;
  /** Takes each assumption made about the file. Default: `process.emitWarning`. */
  onWarning?(message: string): void;
  /** Takes the number of bytes read so far, counted as they are stored, before gzip is undone. */
  onProgress?(bytesRead: number): void;
}

/** Streams the records of a JSON Lines, JSON, CSV, TSV or Parquet file, gzipped or not. `-` is standard input. */
export async function* readRecords(path: string, options: ReadOptions = {}): AsyncGenerator<SourceRecord> {
  const file = path === "-" ? "standard input" : path;
  let row = 0;
  for await (const batch of readBatches(path, file, options)) {
    for (const item of batch) {
      row++;
      const { line } = item;
      if ("record" in item) {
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
}

/** Owns the open file, and puts its name into warnings and errors. What `onBadRow` throws does not pass here. */
async function* readBatches(path: string, file: string, options: ReadOptions): RowBatches {
  checkOptions(options);
  const { onWarning = (message) => process.emitWarning(message, "ThinkpackWarning") } = options;
  const warn = (message: string) => onWarning(`${file}: ${message}`);

  function* explained(batch: Iterable<Row>): Generator<Row> {
    try {
      yield* batch;
    } catch (error) {
      throw explain(error, file);
    }
  }

  let source: Source | undefined;
  try {
    source = await openSource(path, options.onProgress);
    for await (const batch of await chooseReader(source, path, options, warn)) yield explained(batch);
  } catch (error) {
    throw explain(error, file);
  } finally {
    await source?.close();
  }
}

async function chooseReader(
  source: Source,
  path: string,
  options: ReadOptions,
  warn: (message: string) => void,
): Promise<RowBatches> {
  // Readers that need a library are loaded on demand, which spares JSON their start-up time.
  if (await isParquet(source.bytes, options.format)) {
    const { readParquet } = await import("../parquet/read-parquet.js");
    return readParquet(source, warn);
  }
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

function checkOptions({ format, encoding, delimiter }: ReadOptions): void {
  if (encoding !== undefined) resolveEncoding(encoding);
  if (format !== undefined && !FORMATS.includes(format)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The format "${format}" is unknown. Use one of ${FORMATS.join(", ")}.`,
    );
  }
  // One byte, because csv-parse leaves the others out of a row's text, which a bad row must keep whole.
  if (delimiter !== undefined && !/^[\t !#-~]$/.test(delimiter)) {
    const problem = `${JSON.stringify(delimiter)} cannot be the delimiter. Use one ASCII character other than a quote, such as ";" or a tab.`;
    throw new ThinkpackError("INVALID_OPTION", problem);
  }
}

function explain(error: unknown, file: string): unknown {
  if (!(error instanceof FileFault)) return explainIoError(error, "read", file);
  const { code = "INVALID_FILE", line, cause } = error.details;
  const place = line === undefined ? file : `${file}, line ${line}`;
  return new ThinkpackError(code, `${place}: ${error.message}`, cause === undefined ? undefined : { cause });
}
