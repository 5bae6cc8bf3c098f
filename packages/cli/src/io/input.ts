import { ThinkpackError } from "@thinkpack/core";
import { type BadRow, readRecords, type SourceRecord, sizeOfInput } from "@thinkpack/dataset";
import { invalidFile } from "../errors.js";
import { asFlag } from "../flags/flag-names.js";
import type { InputFlags } from "../flags/flags.js";
import { startProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { checkPaths } from "./paths.js";
import { Rejects } from "./rejects.js";

export interface InputRecord extends SourceRecord {
  /** The position of its file on the command line. */
  fileIndex: number;
  /** Its number among the rows of all files, from 0, which decides its shard. */
  position: number;
}

interface Watchers {
  /** Default: a line on the terminal. */
  showProgress?: ReturnType<typeof startProgress>;
  /**
   * Takes the records of other shards, each in its turn, so that what depends on earlier records comes out as in the
   * whole run. It may refuse one as usual: the shard that owns the record reports that.
   */
  onOther?(source: InputRecord): unknown;
}

/** The records of a command's files, in order: sharded, with progress shown and bad rows dealt with. */
export class Input {
  readonly rejects: Rejects;
  /** The size of the input as far as it is known: of all files, or of what has been read from a pipe. */
  bytes = 0;

  constructor(
    private readonly files: readonly string[],
    private readonly flags: InputFlags,
    /** Spells the options that the reason for a bad record recommends. */
    name = asFlag,
  ) {
    checkPaths(files, flags);
    this.rejects = new Rejects(flags, name);
  }

  async *records({ showProgress = startProgress(), onOther }: Watchers = {}): AsyncGenerator<InputRecord> {
    const { inputFormat: format, encoding, delimiter, skipBad, shard = { index: 0, count: 1 } } = this.flags;
    const sizes = await this.sizes();
    const total = sizes.includes(undefined) ? undefined : sizes.reduce((sum = 0, size = 0) => sum + size, 0);
    let seen = 0;
    let bytesRead = 0;
    // Bad rows take their turn too, so that exactly one shard saves each.
    const isOurs = () => seen++ % shard.count === shard.index;
    const onBadRow = skipBad ? (bad: BadRow) => (isOurs() ? this.rejects.save(bad) : undefined) : undefined;

    for (const [fileIndex, file] of this.files.entries()) {
      const bytesBefore = bytesRead;
      const onProgress = (bytes: number) => {
        bytesRead = bytesBefore + bytes;
        this.bytes = total ?? bytesRead;
      };
      const options = { format, encoding, delimiter, onBadRow, onProgress, onWarning: say.warning };
      for await (const source of readRecords(file, options)) {
        showProgress(seen, total && Math.min(1, bytesRead / total));
        // Not a spread, which on Node 20 costs a tenth of what `stats` spends on a record.
        const placed = Object.assign(source, { fileIndex, position: seen });
        if (isOurs()) yield placed;
        else if (onOther) await showTo(onOther, placed);
      }
    }
    say.status("");
  }

  /**
   * How many records there are, from a pass of its own. Undefined for a pipe, which can be read only once.
   * With `check`, a record that would stop the run stops it now.
   */
  async count(check?: (record: Record<string, unknown>) => void): Promise<number | undefined> {
    if ((await this.sizes()).includes(undefined)) return undefined;
    const { skipBad } = this.flags;
    let count = 0;
    for await (const source of this.again(!check || Boolean(skipBad), () => count++)) {
      count++;
      try {
        if (!skipBad) check?.(source.record);
      } catch (error) {
        await this.rejects.add(source, error);
      }
    }
    return count;
  }

  /**
   * For work that takes several passes. The first is `records`, and later ones give the same records in silence. A pipe
   * can be read only once, so it gives that one pass.
   */
  async rereadable(): Promise<AsyncIterable<SourceRecord> | (() => AsyncIterable<SourceRecord>)> {
    let passes = 0;
    async function* placed(records: AsyncIterable<SourceRecord>) {
      for await (const { record, file, row, line } of records) yield { record, file, row, line };
    }
    if ((await this.sizes()).includes(undefined)) return placed(this.records());
    return () => placed(passes++ === 0 ? this.records() : this.again(true));
  }

  /** Saves the rejected rows. A run that could use no record has failed, but a shard cannot tell that from its own. */
  async finish(usable: number): Promise<void> {
    await this.rejects.close();
    if (usable > 0) return;
    if (!this.flags.shard) throw noUsableRecord(this.files);
    if (this.rejects.count > 0) say.warning("This shard has no usable record. Check that others do.");
  }

  /** This shard's records, with no progress or warnings. `onBadRow` is told of each of its rows that is passed over. */
  private async *again(passesBadRows: boolean, onBadRow?: () => unknown): AsyncGenerator<SourceRecord> {
    const { inputFormat: format, encoding, delimiter, shard = { index: 0, count: 1 } } = this.flags;
    let seen = 0;
    const isOurs = () => seen++ % shard.count === shard.index;
    const passOver = passesBadRows ? () => void (isOurs() && onBadRow?.()) : undefined;
    const options = { format, encoding, delimiter, onBadRow: passOver, onWarning() {} };
    for (const file of this.files)
      for await (const source of readRecords(file, options)) if (isOurs()) yield source;
  }

  /** A folder that cannot be read as one dataset is refused here, before the first record of any file. */
  private sizes(): Promise<(number | undefined)[]> {
    return Promise.all(this.files.map((file) => sizeOfInput(file, { format: this.flags.inputFormat })));
  }
}

export function noUsableRecord(files: readonly string[]): ThinkpackError {
  return invalidFile(`${files.join(", ")}: no usable record. Check the file and its fields.`);
}

async function showTo(onOther: (source: InputRecord) => unknown, source: InputRecord): Promise<void> {
  try {
    await onOther(source);
  } catch (error) {
    if (!(error instanceof ThinkpackError)) throw error;
  }
}

/** The bare records that pass `check`, as the library takes them. `onUsable` is told where each stood. */
export async function* usable(
  input: Input,
  check: (record: Record<string, unknown>) => void,
  onUsable: (source: InputRecord) => void,
): AsyncGenerator<Record<string, unknown>> {
  for await (const [source] of prepared(input, input.records({ showProgress() {} }), check)) {
    onUsable(source);
    yield source.record;
  }
}

/** Each record with what `prepare` makes of it. One that it refuses stops the run, or is saved with `--skip-bad`. */
export async function* prepared<Value>(
  input: Input,
  records: AsyncIterable<InputRecord>,
  prepare: (record: Record<string, unknown>) => Value,
): AsyncGenerator<[InputRecord, Value]> {
  for await (const source of records) {
    let value: Value;
    try {
      value = prepare(source.record);
    } catch (error) {
      await input.rejects.add(source, error);
      continue;
    }
    yield [source, value];
  }
}
