import { type Options, Parser } from "csv-parse";
import { FileFault, messageOf, recordTooLarge } from "../errors.js";
import { MAX_RECORD_BYTES } from "../limits.js";

/** One row of a table, undecoded: its strings hold a character for each byte, as Latin-1 does. */
export interface RawRow {
  cells: string[];
  /** The row as it stood, without its line ending. */
  text: string;
  line: number;
  endsInCarriageReturn: boolean;
}

export interface Dialect {
  delimiter: string;
  /** Whether a space follows each delimiter, as in `a, b, c`. */
  isSpaced: boolean;
}

/** Drives csv-parse one chunk at a time. It counts lines itself: csv-parse counts a quoted CRLF as two. */
export class CellSplitter {
  readonly #parser: Parser;
  #rows: RawRow[] = [];
  #line = 1;
  #bytesInRow = 0;

  constructor({ delimiter, isSpaced }: Dialect) {
    const options: Options = {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      encoding: "latin1",
      raw: true,
      relax_column_count: true,
      // Prose is full of quotes that nobody escaped: 5" disks, "Hello," she said.
      relax_quotes: true,
      ltrim: isSpaced,
      on_record: (row) => this.#collect(row as unknown as { record: string[]; raw: string }),
    };
    // Errors are taken from `errored`, but an error event without a listener would end the process.
    this.#parser = new Parser(options).on("error", () => {});
  }

  /** The rows that this chunk completes. */
  push(chunk: Buffer): RawRow[] {
    this.#bytesInRow += chunk.length;
    if (this.#bytesInRow > MAX_RECORD_BYTES) throw recordTooLarge(this.#line);
    this.#parser.write(chunk);
    return this.#rows.splice(0);
  }

  /** The last rows, and then any fault. */
  async *end(): AsyncGenerator<RawRow[]> {
    await new Promise((resolve) => this.#parser.end(resolve));
    yield this.#rows.splice(0);
    const cause = this.#parser.errored;
    if (!cause) return;
    const problem =
      "code" in cause && cause.code === "CSV_QUOTE_NOT_CLOSED"
        ? "a quote in this row is never closed. Close it, or fetch the whole file if it was cut short."
        : `the table cannot be read (${messageOf(cause)}). Save it again as CSV.`;
    throw new FileFault(problem, { line: this.#line, cause });
  }

  #collect({ record: cells, raw }: { record: string[]; raw: string }): null {
    const text = raw.endsWith("\n") || raw.endsWith("\r") ? raw.slice(0, -1) : raw;
    this.#rows.push({ cells, text, line: this.#line, endsInCarriageReturn: raw.endsWith("\r") });
    this.#line += 1 + (text.match(/\r\n?|\n/g)?.length ?? 0);
    this.#bytesInRow = 0;
    return null;
  }
}

/** The number of cells up to the last that holds anything; 0 for a blank row. */
export function filledWidth(cells: readonly string[]): number {
  // Not `\S`, which would take the byte 0xA0, part of many UTF-8 characters, for a space.
  return cells.findLastIndex((cell) => /[^ \t\r\n]/.test(cell)) + 1;
}
