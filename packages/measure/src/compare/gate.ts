import { counted, type Wording } from "@thinkpack/core/internal";
import { checkGate, type GateFailure } from "@thinkpack/stats";
import { invalidOption } from "../errors.js";
import type { FailedGate } from "../measured.js";
import { formatMessage } from "../messages.js";
import type { CompareOptions } from "../options.js";
import type { JudgedRun } from "./evidence.js";

/** In the options' own unit, and with digits enough to show a near miss. */
const share = (value = 0) => Number(value.toFixed(6));

/** Fails before a long run, not after it. */
export function checkLimits(options: CompareOptions, isComparison: boolean): void {
  checkGate([], options);
  if (options.maxVrDrop === undefined || isComparison) return;
  throw invalidOption(
    (name) => `${name("maxVrDrop")} needs a baseline. Name its file first, or add ${name("by")}.`,
  );
}

/** A failure is certain where the run also fails at its best. A baseline that may be better than it seems proves no pass. */
export function failedGates(runs: readonly JudgedRun[], options: CompareOptions): FailedGate[] {
  const [baseline] = runs as [JudgedRun];
  const atBest = (run: JudgedRun) => (run.doubt ? { ...run.stats, vr: run.doubt.bestVr } : run.stats);
  const failures = checkGate(
    runs.map(({ stats }) => stats),
    options,
  );
  const isCertain = ({ run, cause }: GateFailure) => {
    const own = atBest(runs[run] as JudgedRun);
    const pair = run === 0 ? [own] : [baseline.stats, own];
    return checkGate(pair, options).some((other) => other.run === pair.length - 1 && other.cause === cause);
  };
  const failed = failures.map((failure): FailedGate => {
    const run = runs[failure.run] as JudgedRun;
    if (!isCertain(failure)) return undecided(run, failure.run);
    const problem = formatMessage(describe(failure, run, baseline, options), options);
    return { ...failure, message: `${run.name} fails the gate: ${problem}.` };
  });

  const hidesDrop =
    baseline.doubt?.cause === "unread_reasoning" &&
    checkGate([atBest(baseline), ...runs.slice(1).map(({ stats }) => stats)], {
      maxVrDrop: options.maxVrDrop,
    }).length > 0;
  if (hidesDrop && failed.length === 0) return [undecided(baseline, 0)];
  return failed.filter(({ message }, at) => failed.findIndex((other) => other.message === message) === at);
}

function describe(
  { cause }: GateFailure,
  { stats }: JudgedRun,
  baseline: JudgedRun,
  options: CompareOptions,
): Wording {
  const problems: Record<typeof cause, Wording> = {
    noSamples: "it has no samples",
    minVr: (name) => `VR is ${share(stats.vr)}, below ${name("minVr")} ${share(options.minVr)}`,
    maxVrDrop: (name) =>
      `VR is ${share(-(stats.change?.vr ?? 0))} below that of ${baseline.name}, more than ${name("maxVrDrop")} ${share(options.maxVrDrop)}`,
  };
  return problems[cause];
}

function undecided({ name, doubt, doubts }: JudgedRun, run: number): FailedGate {
  const reason =
    doubt?.cause === "empty_outputs"
      ? `it has ${counted(doubts.empty, "empty output")}`
      : "it holds reasoning that was not read";
  return {
    run,
    cause: "undecided",
    message: `The gate cannot judge ${name}: ${reason}. The warning says what to do.`,
  };
}
