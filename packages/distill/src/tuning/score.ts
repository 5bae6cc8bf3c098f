import { compareRuns, createStats, type Interval, type StatsState } from "@thinkpack/stats";
import { addUsage, noUsage, type Prices, priced, type Usage } from "../run/cost.js";
import { asOutput } from "../run/read-reply.js";
import type { RejectionReason } from "../run/result.js";

/** One prompt or method on one record. */
export interface Trial extends Omit<Usage, "requests"> {
  /** The record's position in the input, from 0. */
  index: number;
  /** In `explain` mode, whether the trace was accepted. */
  correct: boolean;
  /** False where the reply was cut off, or its answer or rationale could not be found. */
  parsed: boolean;
  /** Why `distill` would not keep the trace. */
  rejection?: RejectionReason;
  label?: string;
  rationale?: string;
  /** Present where there were several, whose tokens and latencies are added up. */
  requests?: number;
  latencyMs: number;
}

export interface PromptScore extends Usage {
  id: string;
  /** The share of correct trials, and its 95% interval. */
  accuracy: number;
  interval: Interval;
  /** Of McNemar's exact test against the best prompt. Absent for that one. */
  pValue?: number;
  /** The share whose trace `distill` would keep. */
  yield: number;
  parseFailures: number;
  /** The mean, in characters, over the trials that have one. */
  rationaleLength: number;
  /** The median. */
  latencyMs: number;
  cost?: number;
  trials: Trial[];
}

function stateOf(trials: readonly Trial[]): StatsState {
  const accumulator = createStats();
  for (const { index, correct } of trials) accumulator.add(asOutput("answer"), correct, String(index));
  return accumulator.state();
}

/** Scores trials, and tests them against another prompt's on the same records. There must be at least one. */
export function score(
  id: string,
  trials: Trial[],
  prices: Prices | undefined,
  rival?: readonly Trial[],
): PromptScore {
  const run = compareRuns([...(rival ? [stateOf(rival)] : []), stateOf(trials)]).at(-1);
  const usage = trials.reduce((total, trial) => addUsage(total, { requests: 1, ...trial }), noUsage());
  const lengths = trials.flatMap(({ rationale }) => (rationale ? [...rationale].length : []));
  const latencies = trials.map(({ latencyMs }) => latencyMs).sort((a, b) => a - b);
  const middle = (round: (value: number) => number) => latencies[round((latencies.length - 1) / 2)] as number;
  return {
    id,
    accuracy: run?.passAt1 as number,
    interval: run?.intervals?.passAt1 as Interval,
    ...(rival && { pValue: run?.pValues?.passAt1 }),
    yield: trials.filter(({ rejection }) => !rejection).length / trials.length,
    parseFailures: trials.filter(({ parsed }) => !parsed).length,
    rationaleLength: lengths.reduce((sum, length) => sum + length, 0) / (lengths.length || 1),
    latencyMs: (middle(Math.floor) + middle(Math.ceil)) / 2,
    ...priced(usage, prices),
    trials,
  };
}
