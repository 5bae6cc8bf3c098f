import { crc32 } from "node:zlib";
import { ThinkpackError } from "@thinkpack/core";
import type { PlacedRow } from "@thinkpack/dataset";
import { createStats, type Grade, type StatsAccumulator, type StatsState } from "@thinkpack/stats";
import type { Row } from "../fields.js";
import type { MeasureOptions } from "../options.js";
import type { RowOutputs } from "../output/text-reader.js";
import { type Failure, FailureSampler } from "./failure-sampler.js";
import { labelAt } from "./labels.js";
import { promptAt, type TaskFields, TaskFinder } from "./task-finder.js";
import { type Suspect, UnreadReasoning } from "./unread-reasoning.js";

/** More than anyone compares. A field that differs in every row would otherwise fill the memory. */
const MAX_RUNS_IN_SOURCE = 1000;

/** Counts that bear on how far a run's rates can be trusted. */
export const noDoubts = () => ({ skipped: 0, skippedUnplaced: 0, empty: 0, withoutTrace: 0, misread: 0 });
export type Doubts = ReturnType<typeof noDoubts>;

/** A run as a saved state holds it. Older states lack the optional keys. */
export interface CountedRun {
  /** The value of `by`, or "" without it. */
  label: string;
  /** False in a shard, where all the run's rows fell to others. */
  hasRows: boolean;
  state: StatsState;
  promptField: string | null;
  /** Whether its values repeat although nothing joins them. */
  hasRepeats: boolean;
  failures: Failure[];
  isJoined?: boolean;
  doubts?: Doubts;
  suspects?: Suspect[];
  /** The sum of its outputs' checksums, where there are runs to compare it with. A sum is the same in any order and sharding. */
  outputsHash?: number;
}

export const addHash = (sum: number, hash: number) => (sum + hash) % 2 ** 48;

export interface RunFields extends TaskFields {
  /** Fields that are known not to hold unread reasoning. */
  accounted: readonly (string | undefined)[];
}

export class OpenRun {
  hasRows = false;
  readonly doubts = noDoubts();
  readonly #accumulator: StatsAccumulator;
  readonly tasks: TaskFinder;
  readonly #sampler = new FailureSampler();
  readonly #unread: UnreadReasoning;
  #outputsHash = 0;

  constructor(
    readonly label: string,
    private readonly fields: RunFields,
    { task, countTokens }: MeasureOptions,
    private readonly isPaired: boolean,
  ) {
    this.#accumulator = createStats({ countTokens });
    this.tasks = new TaskFinder(fields, task !== undefined, isPaired);
    this.#unread = new UnreadReasoning(fields.accounted, fields.prompt);
  }

  add(
    row: PlacedRow,
    { samples, empty, withoutTrace, misread }: RowOutputs,
    grades: Grade[] | undefined,
  ): void {
    const { record } = row;
    this.#accumulator.add(samples, grades, samples.length > 0 ? this.tasks.idOf(record) : undefined);
    this.#sampler.offer(row, samples, grades, () => promptAt(record, this.fields.prompt));
    for (const { reasoning, answer, status } of this.isPaired ? samples : [])
      this.#outputsHash = addHash(this.#outputsHash, crc32(answer, crc32(reasoning, crc32(status))));
    this.doubts.empty += empty;
    this.doubts.withoutTrace += withoutTrace;
    this.doubts.misread += misread;
    if (withoutTrace > 0 && withoutTrace === samples.length) this.#unread.offer(record, samples);
  }

  finish(skippedUnplaced: number): CountedRun {
    return {
      label: this.label,
      hasRows: this.hasRows,
      state: this.#accumulator.state(),
      promptField: this.fields.prompt ?? null,
      hasRepeats: this.tasks.hasRepeats,
      failures: this.#sampler.failures,
      isJoined: this.fields.task !== undefined,
      doubts: { ...this.doubts, skippedUnplaced },
      suspects: this.#unread.suspects(),
      outputsHash: this.#outputsHash,
    };
  }
}

/** Sorts the rows of one source into runs: one for all, or with `by`, one for each value. */
export class RunSet {
  readonly #runs = new Map<string, OpenRun>();

  constructor(
    private readonly fields: RunFields,
    private readonly options: MeasureOptions,
    private readonly isPaired: boolean,
  ) {}

  /** Call it before a row is read, so that a run whose rows are all skipped still shows, with no samples. */
  runOf(record: Row): OpenRun {
    const { by } = this.options;
    const label = by === undefined ? "" : labelAt(record, by, "by");
    const known = this.#runs.get(label);
    if (known) return known;
    if (this.#runs.size === MAX_RUNS_IN_SOURCE) {
      throw new ThinkpackError(
        "LIMIT_EXCEEDED",
        (name) =>
          `"${by}" has more than ${MAX_RUNS_IN_SOURCE} values. Give ${name("by")} a field that names a run, such as step.`,
      );
    }
    const run = new OpenRun(label, this.fields, this.options, this.isPaired);
    this.#runs.set(label, run);
    return run;
  }

  /** The runs in the order of their first rows. `skipped` counts the source's bad rows, also those of no known run. */
  finish(skipped: number): CountedRun[] {
    const runs = [...this.#runs.values()];
    const unplaced = skipped - runs.reduce((sum, run) => sum + run.doubts.skipped, 0);
    if (this.options.by !== undefined) return runs.map((run) => run.finish(unplaced));
    const only = this.runOf({});
    only.doubts.skipped = skipped;
    return [only.finish(0)];
  }
}
