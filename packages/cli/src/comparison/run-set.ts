import { ThinkpackError } from "@thinkpack/core";
import { type ComparedRun, createStats, type StatsAccumulator, type StatsState } from "@thinkpack/stats";
import type { StatsFlags } from "../commands/stats.js";
import type { InputRecord } from "../io/input.js";
import { type Failure, FailureSampler } from "../report/failure-sampler.js";
import { labelAt, orderLabels } from "./labels.js";
import { TaskFinder } from "./task-finder.js";

/** More than anyone compares. A field that differs in every row would otherwise fill the memory. */
const MAX_RUNS_IN_FILE = 1000;

export interface NamedRun {
  name: string;
  /** The value of `--by`, where that alone names the run. */
  label?: string;
  state: StatsState;
  stats: ComparedRun;
  /** The prompt's field, if its values repeat although no `--task` joins them. */
  repeatedField?: string;
  failures: Failure[];
}

interface OpenRun {
  accumulator: StatsAccumulator;
  tasks: TaskFinder;
  sampler: FailureSampler;
}

/** Sorts rows into runs: one for each file, or with `--by`, for each value in each file. */
export class RunSet {
  private readonly runsByFile: Map<string, OpenRun>[];

  constructor(
    private readonly files: readonly string[],
    private readonly flags: StatsFlags,
    private readonly countTokens?: (text: string) => number,
  ) {
    this.runsByFile = files.map(() => new Map());
  }

  /** Call it before a row is read, so that a run whose rows are all skipped still shows, with no samples. */
  runOf({ record, fileIndex }: InputRecord): OpenRun {
    const { by } = this.flags;
    const runs = this.runsByFile[fileIndex] as Map<string, OpenRun>;
    const label = by === undefined ? "" : labelAt(record, by, "--by");
    const known = runs.get(label);
    if (known) return known;
    if (runs.size === MAX_RUNS_IN_FILE) {
      const message = `"${by}" has more than ${MAX_RUNS_IN_FILE} values. Give --by a field that names a run, such as step.`;
      throw new ThinkpackError("LIMIT_EXCEEDED", message);
    }
    const run = this.openRun();
    runs.set(label, run);
    return run;
  }

  /** The runs in order, so that the first is the baseline. */
  finish(): Omit<NamedRun, "stats">[] {
    const entries = this.runsByFile.flatMap((runs, index) => {
      const file = this.files[index] === "-" ? "standard input" : (this.files[index] as string);
      // An empty file stays in the table, where a gate will not pass it.
      if (runs.size === 0) return [{ file, label: "", run: this.openRun() }];
      return orderLabels([...runs.keys()]).map((label) => ({ file, label, run: runs.get(label) as OpenRun }));
    });
    // Two files with the same value may be two models, so they are never pooled.
    const labels = entries.map(({ label }) => label);
    const labelsSuffice = !labels.includes("") && new Set(labels).size === labels.length;
    if (labelsSuffice) {
      const order = orderLabels(labels);
      entries.sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label));
    }
    return entries.map(({ file, label, run: { accumulator, tasks, sampler } }) => ({
      name: label === "" ? file : `${labelsSuffice ? "" : `${file} `}${this.flags.by}=${label}`,
      label: labelsSuffice ? label : undefined,
      state: accumulator.state(),
      repeatedField: tasks.hasRepeats ? (tasks.promptField as string) : undefined,
      failures: sampler.failures,
    }));
  }

  private openRun(): OpenRun {
    const { task, by } = this.flags;
    return {
      accumulator: createStats({ countTokens: this.countTokens }),
      tasks: new TaskFinder(task, this.files.length > 1 || by !== undefined),
      sampler: new FailureSampler(),
    };
  }
}
