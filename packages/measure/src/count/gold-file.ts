import { getField } from "@thinkpack/conversation";
import { stringifyJson, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, quote, withPlace } from "@thinkpack/core/internal";
import type { PlacedRow, RowSource } from "@thinkpack/dataset";
import { describePlace } from "@thinkpack/dataset";
import { invalidFile } from "../errors.js";
import type { Row } from "../fields.js";
import { type Column, columnsOf, named } from "../layout/columns.js";
import { findPrompt } from "../layout/find-task.js";
import { ID } from "../layout/names.js";
import type { MeasureOptions, Source } from "../options.js";
import { batchesOf, openSources } from "../source/open-sources.js";
import { asLabel } from "./labels.js";
import { promptAt } from "./task-finder.js";

/** Its rows are held in memory. The largest benchmarks have a few hundred thousand. */
const MAX_GOLD_ROWS = 1_000_000;
const SAMPLE_ROWS = 64;

const keyAt = (row: Row, path: string) => asLabel(promptAt(row, path) ?? "");

/** A dataset that holds the gold values of outputs which were saved without them. */
export class GoldFile {
  readonly columns: Column[];

  static async read(source: Source, { onWarning }: MeasureOptions): Promise<GoldFile> {
    const stream = openSources(new Map([[typeof source === "string" ? source : "goldFile", source]]), {
      onWarning,
    });
    const [file] = stream.sources as [RowSource];
    const rows: PlacedRow[] = [];
    for await (const batch of batchesOf(stream, file)) {
      rows.push(...(batch as PlacedRow[]));
      if (rows.length > MAX_GOLD_ROWS) {
        const problem = `${file.name} has more than ${MAX_GOLD_ROWS} rows. Keep only those of the tasks that were run.`;
        throw new ThinkpackError("LIMIT_EXCEEDED", problem);
      }
    }
    if (rows.length === 0)
      throw invalidFile(`${file.name} has no rows. Give the dataset that holds the gold values.`);
    return new GoldFile(file.name, rows);
  }

  private constructor(
    readonly name: string,
    readonly rows: readonly PlacedRow[],
  ) {
    this.columns = columnsOf(rows.slice(0, SAMPLE_ROWS).map(({ record }) => record));
  }

  /**
   * Finds which of the outputs' fields names the task, and which of its own. Gives the first, and a function from an
   * output's row to the row with its gold value. `goldOf` shows whether two rows of one task agree.
   */
  join(
    sample: readonly Row[],
    columns: readonly Column[],
    options: MeasureOptions,
    goldOf: (row: Row) => unknown,
  ) {
    const [task, goldTask] = this.#findKeys(sample, columns, options);
    const byKey = new Map<string, Row>();
    for (const { record, ...place } of this.rows) {
      const key = keyAt(record, goldTask);
      const earlier = byKey.get(key);
      if (key !== "" && !earlier) byKey.set(key, record);
      if (!earlier || stringifyJson(goldOf(earlier)) === stringifyJson(goldOf(record))) continue;
      const problem = invalidFile(
        `The task ${quote(key)} has two different gold values. Give each task an id of its own.`,
      );
      throw withPlace(describePlace(place), problem);
    }
    const rowFor = (output: Row): Row => {
      const key = keyAt(output, task);
      const row = byKey.get(key);
      if (row) return row;
      throw invalidRecord(`No "${goldTask}" in ${this.name} is ${quote(key)}. Add that task's gold value.`);
    };
    return { task, goldTask, rowFor, find: (output: Row) => byKey.get(keyAt(output, task)) };
  }

  /** Two files may both number their rows, one from 0 and one from 1, so ids are joined only under the same name. */
  #findKeys(
    sample: readonly Row[],
    columns: readonly Column[],
    { task, goldTask }: MeasureOptions,
  ): [string, string] {
    const keysOf = (all: readonly Column[]) =>
      [findPrompt(all) ?? [], ...named(all, ID)].flat().map(({ path }) => path);
    const ours = task === undefined ? keysOf(columns) : [task];
    const theirs =
      goldTask === undefined ? [...(task === undefined ? [] : [task]), ...keysOf(this.columns)] : [goldTask];

    const matches: { keys: [string, string]; distinct: number }[] = [];
    for (const own of ours) {
      const wanted = sample.map((row) => keyAt(row, own)).filter((key) => key !== "");
      const areNumbers = wanted.every((key) => /^\d+$/.test(key));
      for (const other of theirs) {
        if (areNumbers && goldTask === undefined && other !== own) continue;
        const keys = new Set(this.rows.map(({ record }) => keyAt(record, other)));
        // One task that is missing is that row's fault, and not a sign of the wrong field.
        if (wanted.filter((key) => keys.has(key)).length > wanted.length / 2)
          matches.push({ keys: [own, other], distinct: keys.size });
      }
    }
    // Several tasks may share a prompt, and then an id tells them apart better.
    const [best] = matches.sort((a, b) => b.distinct - a.distinct);
    if (best) return best.keys;

    const fields = Object.keys(this.rows[0]?.record ?? {}).join(", ");
    const isAbsent =
      goldTask !== undefined && this.rows.every(({ record }) => getField(record, goldTask) == null);
    throw invalidFile(
      (name) =>
        `${isAbsent ? `There is no field "${goldTask}" in` : "These tasks are not found in"} ${this.name} (its fields: ${fields}). ` +
        `Name the field that holds the task with ${name("task")}, and the one in ${this.name} with ${name("goldTask")}.`,
    );
  }
}
