import { type OptionNamer, stringifyJson, ThinkpackError } from "@thinkpack/core";
import { nameInCode } from "@thinkpack/core/internal";
import { type BadRow, describePlace, type SourceRecord } from "../place.js";
import type { ReadOptions } from "./read-options.js";
import { readRecords, sizeOfInput } from "./read-records.js";

/** A path, or records that were read elsewhere. */
export interface RowSource {
  name: string;
  source: string | AsyncIterable<SourceRecord>;
}

export interface RowStreamOptions extends Omit<ReadOptions, "onProgress"> {
  /** Takes every `count`th row of all the sources, from the one at `index`, which starts at 0. */
  shard?: { index: number; count: number };
  /** Takes the number of rows so far, and where the sources' size is known, the share of it that was read. */
  onProgress?(rows: number, share?: number): void;
  /** Spells the options that the reason for a bad row recommends. */
  nameOption?: OptionNamer;
}

export interface PlacedRow extends SourceRecord {
  /** Its number among the rows of all sources, from 0, which decides its shard. */
  position: number;
  isOurs: boolean;
}

/** Bad rows keep their place among the others, so that they are reported in order. Those of other shards are left out. */
export type RowBatch = (PlacedRow | BadRow)[];

interface Batching {
  /** The rows in a source's first batch, and in each later one. Default: 1. */
  first?: number;
  size?: number;
  /** Takes a file's only record, which may hold many, and gives them. */
  unpack?(only: SourceRecord): SourceRecord[];
}

/** One pass over several sources, which deals their rows to shards and deals with bad ones. */
export class RowStream {
  /** The rows that were handed to `onBadRow`. */
  skipped = 0;
  /** The size of all the sources, or for a pipe, of what has been read. */
  bytes = 0;
  #seen = 0;
  #bytesRead = 0;
  #size: Promise<number | undefined> | undefined;

  constructor(
    readonly sources: readonly RowSource[],
    private readonly options: RowStreamOptions = {},
  ) {
    const { index, count } = options.shard ?? { index: 0, count: 1 };
    if (Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count) return;
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name("shard")} is ${index} of ${count}. Give an index from 0 to the count less 1.`,
    );
  }

  /** Nothing if a source is a pipe. A folder that is not one dataset is refused here, before any source's first row. */
  size(): Promise<number | undefined> {
    const sizeOf = ({ source }: RowSource) =>
      typeof source === "string" ? sizeOfInput(source, this.options) : undefined;
    this.#size ??= Promise.all(this.sources.map(sizeOf)).then((sizes) =>
      sizes.includes(undefined) ? undefined : sizes.reduce((sum = 0, size = 0) => sum + size, 0),
    );
    return this.#size;
  }

  /** Call it for each source in turn. Hand each bad row to `skip`. */
  async *batches(
    { source }: RowSource,
    { first = 1, size = 1, unpack }: Batching = {},
  ): AsyncGenerator<RowBatch> {
    const {
      format,
      encoding,
      delimiter,
      onWarning,
      shard: { index, count } = { index: 0, count: 1 },
    } = this.options;
    const [total, bytesBefore] = [await this.size(), this.#bytesRead];
    const isOurs = () => this.#seen++ % count === index;
    let batch: RowBatch = [];
    let wanted = first;
    // A file's first record waits to be unpacked, until it is known whether another follows.
    let held: SourceRecord | undefined;

    const place = ({ file, row, line, record }: SourceRecord) => {
      batch.push({ file, row, line, record, position: this.#seen, isOurs: isOurs() });
      wanted--;
    };
    function release(isOnly: boolean): void {
      if (held) (isOnly && unpack ? unpack(held) : [held]).forEach(place);
      held = undefined;
    }
    // Bad rows take their turn too, so that exactly one shard reports each.
    function keep(bad: BadRow): void {
      release(bad.row === 1);
      if (isOurs()) batch.push(bad);
    }
    const onProgress = (bytes: number) => {
      this.#bytesRead = bytesBefore + bytes;
      this.bytes = total ?? this.#bytesRead;
    };
    const reading = {
      format,
      encoding,
      delimiter,
      onBadRow: this.options.onBadRow && keep,
      onProgress,
      onWarning,
    };

    for await (const row of typeof source === "string" ? readRecords(source, reading) : source) {
      release(row.row === 1);
      if (unpack && row.row === 1) held = row;
      else place(row);
      if (wanted > 0) continue;
      this.options.onProgress?.(this.#seen, total && Math.min(1, this.#bytesRead / total));
      yield batch;
      batch = [];
      wanted = size;
    }
    release(true);
    if (batch.length > 0) yield batch;
  }

  async skip(bad: BadRow): Promise<void> {
    this.skipped++;
    await this.options.onBadRow?.(bad);
  }

  /** For a record that was read well and then proved unusable. Any error but thinkpack's own is a fault, and is thrown on. */
  async reject({ record, file, row, line }: SourceRecord, error: unknown): Promise<void> {
    if (!(error instanceof ThinkpackError)) throw error;
    const { onBadRow, nameOption = nameInCode } = this.options;
    const place = { file, row, line };
    if (onBadRow)
      return this.skip({ ...place, reason: error.describe(nameOption), text: stringifyJson(record) });
    throw new ThinkpackError(
      error.code === "INVALID_OPTION" ? "INVALID_RECORD" : error.code,
      (name) =>
        `${describePlace(place)}: ${error.describe(name)} To go on past such records, add ${name("onBadRow")}.`,
      { cause: error },
    );
  }

  /** A run that could use no record has failed, but a shard cannot tell that from its own. */
  finish(usable: number): void {
    if (usable > 0) return;
    const names = this.sources.map(({ name }) => name).join(", ");
    if (!this.options.shard)
      throw new ThinkpackError("INVALID_FILE", `${names}: no usable record. Check the file and its fields.`);
    if (this.skipped > 0) this.options.onWarning?.("This shard has no usable record. Check that others do.");
  }
}
