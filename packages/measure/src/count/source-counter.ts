import { listed, type Wording, withPlace } from "@thinkpack/core/internal";
import type { PlacedRow, RowStream } from "@thinkpack/dataset";
import { unlessRefused } from "../errors.js";
import type { Row } from "../fields.js";
import type { LogLayout } from "../layout/find-layout.js";
import type { MeasureOptions } from "../options.js";
import { describeLayout } from "../output/describe-layout.js";
import { RowReader } from "../output/row-reader.js";
import type { RowOutputs } from "../output/text-reader.js";
import type { GoldFile } from "./gold-file.js";
import { chooseGrading, type Grading } from "./grading.js";
import { type OpenRun, RunSet } from "./run-set.js";

/** lm-eval writes a document's outputs again for each filter that extracts an answer from them. */
class FilterRepeats {
  /** The filter whose rows are counted, and the others. */
  first: string | undefined;
  readonly others = new Set<string>();
  readonly #filterByDocument = new Map<string, string>();

  /** `run` is the row's label, since each run may have the same documents. */
  isRepeat({ filter, doc_id: id, doc_hash: hash }: Row, run: string): boolean {
    if (typeof filter !== "string" || id == null) return false;
    const document = `${run}\n${id}\n${String(hash).slice(0, 16)}`;
    const counted = this.#filterByDocument.get(document) ?? filter;
    this.#filterByDocument.set(document, counted);
    if (counted === filter) return false;
    this.first ??= counted;
    this.others.add(filter);
    return true;
  }
}

/** What the sources of one call share. */
export interface Shared {
  options: MeasureOptions;
  stream: RowStream;
  goldFile: GoldFile | undefined;
  isPaired: boolean;
  /** That of the last source that was opened. */
  layout?: LogLayout;
}

/** Parses, grades and counts the rows of one source. */
export class SourceCounter {
  samples = 0;
  readonly runs: RunSet;
  readonly #task: string | undefined;
  readonly #repeats = new FilterRepeats();

  static async open(source: string, sample: readonly Row[], shared: Shared): Promise<SourceCounter> {
    const { options, goldFile } = shared;
    const reader = await RowReader.open(source, sample, options, shared.layout);
    shared.layout = reader.layout;
    try {
      return new SourceCounter(reader, chooseGrading(sample, reader.layout, options, goldFile), shared);
    } catch (cause) {
      throw withPlace(source, cause);
    }
  }

  private constructor(
    private readonly reader: RowReader,
    readonly grading: Grading | undefined,
    private readonly shared: Shared,
  ) {
    const { options, isPaired, goldFile } = shared;
    const { prompt, task, ofTask } = reader.layout;
    this.#task = options.task ?? grading?.task ?? task;
    const accounted = [...reader.accounted, goldFile ? undefined : grading?.field];
    this.runs = new RunSet({ task: this.#task, prompt, ofTask, accounted }, options, isPaired);
  }

  /** Only a saved response or a bad row gives a promise, so that plain text does not pay for one. */
  count(row: PlacedRow): Promise<unknown> | undefined {
    const { record } = row;
    this.reader.observe(record);
    if (!row.isOurs) return unlessRefused(() => this.#observeOtherShardRow(record));
    let run: OpenRun | undefined;
    try {
      run = this.runs.runOf(record);
      if (this.#repeats.isRepeat(record, run.label)) return;
      run.hasRows = true;
      const reading = this.reader.read(record);
      if (!(reading instanceof Promise)) return this.#add(run, row, reading);
      const own = run;
      return reading
        .then((read) => this.#add(own, row, read))
        .catch((error) => this.#reject(own, row, error));
    } catch (error) {
      return this.#reject(run, row, error);
    }
  }

  notes(): Wording[] {
    const { task } = this.shared.options;
    const tasks = task === undefined && this.#task !== undefined ? `"${this.#task}"` : undefined;
    const notes = describeLayout(this.reader, this.shared.options, {
      "gold values": this.grading?.found,
      tasks,
    });
    const hasRepeats = this.#repeats.first !== undefined;
    return hasRepeats ? [...notes, `Each document has a row for each "filter", and is counted once.`] : notes;
  }

  warnings(): Wording[] {
    const warnings = [...this.reader.warnings(), ...(this.grading?.warning ? [this.grading.warning] : [])];
    const { first, others } = this.#repeats;
    if (first === undefined || this.shared.options.verdict === undefined) return warnings;
    const passedOver = listed(
      [...others].map((filter) => `"${filter}"`),
      "or",
    );
    return [
      ...warnings,
      (name) =>
        `The verdicts are those of the filter "${first}", not of ${passedOver}. To see each, add ${name("by", "filter")}.`,
    ];
  }

  /** Every shard lists the same runs, in the same order, and knows which rows are repeats. */
  #observeOtherShardRow(record: Row): void {
    const run = this.runs.runOf(record);
    if (!this.#repeats.isRepeat(record, run.label)) run.tasks.observeOtherShardRow(record);
  }

  #add(run: OpenRun, row: PlacedRow, reading: RowOutputs): undefined {
    run.add(row, reading, this.grading?.gradeRow(row.record, reading.samples));
    this.samples += reading.samples.length;
  }

  #reject(run: OpenRun | undefined, row: PlacedRow, error: unknown): Promise<void> {
    if (run) run.doubts.skipped++;
    return this.shared.stream.reject(row, error);
  }
}
