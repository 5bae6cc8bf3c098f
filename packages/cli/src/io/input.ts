import { ThinkpackError } from "@thinkpack/core";
import { type PlacedRow, RowStream, type RowStreamOptions, type SourceRecord } from "@thinkpack/dataset";
import { asFlag, inFlags } from "../flags/flag-names.js";
import type { InputFlags } from "../flags/flags.js";
import { startProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { Rejects } from "./rejects.js";

interface Watchers {
  /** Default: a line on the terminal. */
  showProgress?: RowStreamOptions["onProgress"];
  /**
   * Takes the records of other shards, each in its turn, so that what depends on earlier records comes out as in the
   * whole run. It may refuse one as usual: the shard that owns the record reports that.
   */
  onOther?(source: PlacedRow): unknown;
}

/** The records of a command's files, as its flags say to read them. */
export class Input {
  readonly rejects: Rejects;
  readonly rows: RowStream;
  private showProgress: Watchers["showProgress"];

  constructor(
    private readonly files: readonly string[],
    private readonly flags: InputFlags,
    /** Spells the options that the reason for a bad record recommends. */
    private readonly name = asFlag,
  ) {
    this.rejects = new Rejects(flags);
    this.rows = this.open({
      onBadRow: flags.skipBad ? (bad) => this.rejects.save(bad) : undefined,
      onProgress: (rows, share) => this.showProgress?.(rows, share),
      onWarning: say.warning,
    });
  }

  records({ showProgress = startProgress(), onOther }: Watchers = {}): AsyncGenerator<PlacedRow> {
    this.showProgress = showProgress;
    return ownRows(this.rows, onOther);
  }

  /** Stops the run at a record that proved unusable, or with `--skip-bad` saves it. */
  reject(source: SourceRecord, error: unknown): Promise<void> {
    return this.rows.reject(source, error).catch((cause) => Promise.reject(inFlags(cause, this.name)));
  }

  /**
   * How many records there are, from a pass of its own. Undefined for a pipe, which can be read only once.
   * With `check`, a record that would stop the run stops it now.
   */
  async count(check?: (record: Record<string, unknown>) => void): Promise<number | undefined> {
    if ((await this.rows.size()) === undefined) return undefined;
    const { skipBad } = this.flags;
    const rows = this.open({ onBadRow: !check || skipBad ? () => {} : undefined });
    let count = 0;
    for await (const source of ownRows(rows)) {
      count++;
      try {
        if (!skipBad) check?.(source.record);
      } catch (error) {
        await this.reject(source, error);
      }
    }
    return count + rows.skipped;
  }

  /**
   * For work that takes several passes. The first is `records`, and later ones give the same records in silence. A pipe
   * can be read only once, so it gives that one pass.
   */
  async rereadable(): Promise<AsyncIterable<SourceRecord> | (() => AsyncIterable<SourceRecord>)> {
    let passes = 0;
    if ((await this.rows.size()) === undefined) return withPlaces(this.records());
    return () => withPlaces(passes++ === 0 ? this.records() : ownRows(this.open({ onBadRow() {} })));
  }

  /** Saves the rejected rows, and fails if the run could use no record. */
  async finish(usable: number): Promise<void> {
    await this.rejects.close();
    this.rows.finish(usable);
  }

  private open(watching: RowStreamOptions): RowStream {
    const { inputFormat: format, encoding, delimiter, shard } = this.flags;
    const sources = this.files.map((name) => ({ name, source: name }));
    return new RowStream(sources, {
      format,
      encoding,
      delimiter,
      shard,
      nameOption: this.name,
      onWarning() {},
      ...watching,
    });
  }
}

async function* ownRows(rows: RowStream, onOther?: Watchers["onOther"]): AsyncGenerator<PlacedRow> {
  for (const source of rows.sources)
    for await (const batch of rows.batches(source))
      for (const row of batch) {
        if (!("record" in row)) await rows.skip(row);
        else if (row.isOurs) yield row;
        else if (onOther) await showTo(onOther, row);
      }
  say.status("");
}

/** Libraries know a record with its place by these keys alone. */
export async function* withPlaces(rows: AsyncIterable<SourceRecord>): AsyncGenerator<SourceRecord> {
  for await (const { record, file, row, line } of rows) yield { record, file, row, line };
}

async function showTo(onOther: (source: PlacedRow) => unknown, source: PlacedRow): Promise<void> {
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
  onUsable: (source: PlacedRow) => void,
): AsyncGenerator<Record<string, unknown>> {
  for await (const [source] of prepared(input, input.records({ showProgress() {} }), check)) {
    onUsable(source);
    yield source.record;
  }
}

/** Each record with what `prepare` makes of it. One that it refuses stops the run, or is saved with `--skip-bad`. */
export async function* prepared<Value>(
  input: Input,
  records: AsyncIterable<PlacedRow>,
  prepare: (record: Record<string, unknown>) => Value,
): AsyncGenerator<[PlacedRow, Value]> {
  for await (const source of records) {
    let value: Value;
    try {
      value = prepare(source.record);
    } catch (error) {
      await input.reject(source, error);
      continue;
    }
    yield [source, value];
  }
}
