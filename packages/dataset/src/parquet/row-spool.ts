import type { FileHandle } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { readRange, writeAll } from "../files.js";

/** A record's fields in a form that survives storage: JSON text, or the integers themselves. */
export type SpooledRow = Map<string, string | Int32Array>;

/** Bounds the memory of this writer and of whoever reads the file. */
const ROW_GROUP_BYTES = 4 * 2 ** 20;
const ROW_GROUP_ROWS = 20_000;

/** Keeps rows on disk, one row group to a block, until the schema is known. */
export class RowSpool {
  readonly #blockLengths: number[] = [];
  #rows: SpooledRow[] = [];
  #bytes = 0;

  constructor(private readonly file: FileHandle) {}

  get isFull(): boolean {
    return this.#bytes >= ROW_GROUP_BYTES || this.#rows.length >= ROW_GROUP_ROWS;
  }

  add(row: SpooledRow): void {
    this.#rows.push(row);
    for (const cell of row.values()) this.#bytes += typeof cell === "string" ? cell.length : cell.byteLength;
  }

  async flush(): Promise<void> {
    if (this.#rows.length === 0) return;
    const block = serialize(this.#rows);
    this.#rows = [];
    this.#bytes = 0;
    this.#blockLengths.push(block.length);
    await writeAll(this.file, block);
  }

  /** Every row that was added, in groups. */
  async *groups(): AsyncGenerator<SpooledRow[]> {
    let start = 0;
    for (const length of this.#blockLengths) {
      yield deserialize(await readRange(this.file, start, start + length));
      start += length;
    }
    if (this.#rows.length > 0) yield this.#rows;
  }
}
