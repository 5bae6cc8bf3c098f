import { pairedTest } from "../estimate/paired-test.js";
import { checkState, type StatsState } from "../state.js";
import { summarize } from "../summarize.js";
import type { Tally } from "../tally.js";
import type { RateName, Rates, Stats, SummaryOptions } from "../types.js";
import { type Collapse, findCollapse } from "./collapse.js";

export interface ComparedRun extends Stats {
  /** Each rate less the baseline's. Absent in the baseline itself. */
  change?: Rates;
  /** Of the paired test against the baseline. Absent unless the two runs have the same tasks. */
  pValues?: { vr: number; passAt1?: number };
  /** Absent where the run shows no collapse. */
  collapse?: Collapse;
}

/** Each run's statistics, its change from the first run, and whether its reasoning has collapsed. */
export function compareRuns(states: readonly StatsState[], options?: SummaryOptions): ComparedRun[] {
  states.forEach(checkState);
  const runs: ComparedRun[] = states.map((state) => summarize(state, options));
  const [baseline, baselineState] = [runs[0], states[0]];
  if (!baseline || !baselineState) return [];

  for (const [index, run] of runs.entries()) {
    if (index > 0) {
      run.change = subtractRates(run, baseline);
      const pValues = testPairs(states[index] as StatsState, baselineState);
      if (pValues) run.pValues = pValues;
    }
    const collapse = findCollapse(run, baseline, run.pValues?.vr);
    if (collapse) run.collapse = collapse;
  }
  return runs;
}

function subtractRates(run: Stats, baseline: Stats): Rates {
  const change: Rates = {};
  for (const name of Object.keys(run.intervals ?? {}) as RateName[]) {
    const [now, before] = [run[name], baseline[name]];
    if (now !== undefined && before !== undefined) change[name] = now - before;
  }
  return change;
}

function testPairs(run: StatsState, baseline: StatsState): ComparedRun["pValues"] {
  const pairs = pairTasks(run, baseline);
  if (!pairs) return undefined;
  const test = (count: "valid" | "correct") =>
    pairedTest(pairs.map(([now, before]) => now[count] / now.samples - before[count] / before.samples));
  return { vr: test("valid"), ...(run.graded && baseline.graded && { passAt1: test("correct") }) };
}

/** All tasks or none: a test of some would be shown beside a change that is measured on all. */
function pairTasks(run: StatsState, baseline: StatsState): [Tally, Tally][] | undefined {
  const allHaveIds = run.shares.valid.length === 0 && baseline.shares.valid.length === 0;
  if (!allHaveIds || run.tasks.length === 0 || run.tasks.length !== baseline.tasks.length) return undefined;
  const earlier = new Map(baseline.tasks);
  const pairs: [Tally, Tally][] = [];
  for (const [id, now] of run.tasks) {
    const before = earlier.get(id);
    // Two datasets may both number their tasks from 0.
    if (!before || (now.expected && before.expected && now.expected !== before.expected)) return undefined;
    pairs.push([now, before]);
  }
  return pairs;
}
