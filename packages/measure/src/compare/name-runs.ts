import { basename, resolve } from "node:path";
import { createStats, type StatsState } from "@thinkpack/stats";
import type { Failure } from "../count/failure-sampler.js";
import { orderLabels } from "../count/labels.js";
import { type CountedRun, type Doubts, noDoubts } from "../count/run-set.js";
import type { Suspect } from "../count/unread-reasoning.js";

export interface NamedRun {
  name: string;
  label?: string;
  state: StatsState;
  /** The prompt's field, if its values repeat although nothing joins them. */
  repeatedField?: string;
  failures: Failure[];
  doubts: Doubts;
  suspects: Suspect[];
  outputsHash?: number;
}

/** The runs of all files in order, so that the first is the baseline. */
export function nameRuns(
  files: readonly string[],
  runsByFile: readonly CountedRun[][],
  by: string | undefined,
): NamedRun[] {
  const entries = runsByFile.flatMap((all, index): { file: string; label: string; run?: CountedRun }[] => {
    const file = nameInput(files[index] as string);
    const runs = new Map(all.filter((run) => run.hasRows).map((run) => [run.label, run]));
    // An empty file stays in the table, where a gate will not pass it.
    if (runs.size === 0) return [{ file, label: "", run: all.find((run) => run.label === "") }];
    return orderLabels([...runs.keys()]).map((label) => ({ file, label, run: runs.get(label) }));
  });
  // Two files with the same value may be two models, so they are never pooled.
  const labels = entries.map(({ label }) => label);
  const labelsSuffice = !labels.includes("") && new Set(labels).size === labels.length;
  if (labelsSuffice) {
    const order = orderLabels(labels);
    entries.sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label));
  }
  return entries.map(({ file, label, run }) => ({
    name: label === "" ? file : `${labelsSuffice ? "" : `${file} `}${by}=${label}`,
    label: labelsSuffice ? label : undefined,
    state: run?.state ?? createStats().state(),
    repeatedField: run?.hasRepeats ? (run.promptField as string) : undefined,
    failures: run?.failures ?? [],
    doubts: run?.doubts ?? noDoubts(),
    suspects: run?.suspects ?? [],
    outputsHash: run?.outputsHash,
  }));
}

/** A folder is one run. It loses the slash that a shell adds, and `.` gives way to its real name. */
function nameInput(path: string): string {
  if (path === "-") return "standard input";
  const name = path.replace(/(?<=.)[/\\]+$/, "");
  return name === "." || name === ".." ? basename(resolve(name)) : name;
}
