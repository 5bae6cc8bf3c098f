// What a comparison found, in plain words.
import { counted, percent } from "@thinkpack/core/internal";
import { findFall, VERDICT_BOUNDS } from "@thinkpack/stats";
import { findSteps } from "../count/labels.js";
import type { Run } from "../measured.js";

const RATE_OF = { empty: "er", missing: "mr", truncated: "tr" } as const;
/** Noisy steps cross a threshold again and again. Past this many findings of one kind, one sentence sums them up. */
const MAX_OF_A_KIND = 3;

export const fallOf = (rate: "vr" | "passAt1", { stats }: Run, baseline: Run) =>
  findFall(rate, stats, baseline.stats, stats.pValues?.[rate]);

export function shareTask(one: Pick<Run, "state">, other: Pick<Run, "state">): boolean {
  const ids = new Set(one.state.tasks.map(([id]) => id));
  return other.state.tasks.some(([id]) => ids.has(id));
}

export function findings(runs: readonly Run[]): string[] {
  const areSteps = findSteps(runs.map((run) => run.label ?? run.name)) !== undefined;
  const verdicts = verdictsOn(runs, areSteps);
  const isNoisy = areSteps && verdicts.length > MAX_OF_A_KIND;
  return [
    ...(isNoisy ? summaryOf(runs) : verdicts),
    ...(runs.some(({ stats }) => stats.collapse) && areSteps ? [] : unsureFall(runs)),
    ...accuracyFall(runs, areSteps),
    ...otherHarm(runs),
  ];
}

/** Of a stretch of steps with one verdict, the first says it for all. */
function verdictsOn(runs: readonly Run[], areSteps: boolean): string[] {
  const kindAt = (index: number) => JSON.stringify(runs[index]?.noVerdict ?? runs[index]?.stats.collapse);
  const continues = (index: number) => areSteps && kindAt(index) === kindAt(index - 1);

  return runs.flatMap((run, index) => {
    const { name, stats } = run;
    const { collapse, vr = 0, change } = stats;
    if (!(collapse || run.noVerdict) || continues(index)) return [];
    let end = index;
    while (continues(end + 1)) end++;
    const last = runs[end] as Run;
    if (!collapse)
      return `There is no verdict on ${name}${end > index ? ` to ${last.name}` : ""}: ${obstacle(run)}.`;

    const verdict = collapse.verdict === "collapsed" ? "has collapsed" : "is declining";
    const level = (change?.vr ?? 0) < 0 ? `fell from ${percent(runs[0]?.stats.vr ?? 0)} to` : "is";
    const way = `reasoning is ${collapse.way} in ${percent(stats[RATE_OF[collapse.way]] ?? 0)} of samples`;
    const stretch =
      end > index ? ` This lasts through ${last.name}, where VR is ${percent(last.stats.vr ?? 0)}.` : "";
    return `Reasoning ${verdict} in ${name}: VR ${level} ${percent(vr)}, and ${way}.${stretch}`;
  });
}

function obstacle({ noVerdict, emptyOutputs, unreadFields: [field], stats }: Run): string {
  if (noVerdict === "empty_outputs")
    return `of its ${counted(stats.total, "output")}, ${emptyOutputs} have no text at all`;
  return `its VR leaves out reasoning that was not read${field === undefined ? "" : `, in "${field}"`}`;
}

const lowestIn = (rate: "vr" | "passAt1", runs: readonly Run[]) =>
  runs.toSorted((a, b) => (a.stats[rate] ?? 0) - (b.stats[rate] ?? 0))[0];

const rateIn = (rate: "vr" | "passAt1", run: Run | undefined) =>
  `${percent(run?.stats[rate] ?? 0)} in ${run?.name}`;

function summaryOf(runs: readonly Run[]): string[] {
  const harmed = runs.filter(({ stats }) => stats.collapse);
  const collapsed = harmed.filter(({ stats }) => stats.collapse?.verdict === "collapsed").length;
  const [doubtful, ...others] = runs.filter((run) => run.noVerdict);
  const state =
    collapsed === 0
      ? "is declining"
      : collapsed === harmed.length
        ? "has collapsed"
        : "is declining or has collapsed";
  return [
    harmed[0] &&
      `Reasoning ${state} in ${harmed.length} of ${runs.length} steps, first in ${harmed[0].name}. ` +
        `VR starts at ${rateIn("vr", runs[0])}, is lowest at ${rateIn("vr", lowestIn("vr", harmed))}, and ends at ${rateIn("vr", runs.at(-1))}.`,
    doubtful && `There is no verdict on ${doubtful.name}${andOthers(others.length)}: ${obstacle(doubtful)}.`,
  ].flatMap((sentence) => sentence ?? []);
}

const andOthers = (count: number) => (count > 0 ? ` and ${counted(count, "other run")}` : "");

/** A fall that gets no verdict because it may be chance is not good news. */
function unsureFall([baseline, ...runs]: readonly Run[]): string[] {
  const fallen = runs.filter(
    (run) => !run.stats.collapse && !run.noVerdict && baseline && fallOf("vr", run, baseline)?.isLarge,
  );
  const run = lowestIn("vr", fallen);
  if (!run || !baseline) return [];
  const points = Math.round(-100 * (run.stats.change?.vr ?? 0));
  const tasks = counted(Math.min(run.stats.tasks, baseline.stats.tasks), "task");
  return [
    `VR fell ${points} points, from ${rateIn("vr", baseline)} to ${rateIn("vr", run)}. With ${tasks}, there are too few samples to be sure of that. Measure more.`,
  ];
}

function accuracyFall([baseline, ...runs]: readonly Run[], areSteps: boolean): string[] {
  const fallen = runs.filter((run) => {
    const fall = baseline && !run.noVerdict ? fallOf("passAt1", run, baseline) : undefined;
    return fall?.isLarge && fall.isBeyondChance;
  });
  // Among several models, a fall that VR does not show is the one that a reader would miss.
  const steady = fallen.filter((run) => !run.stats.collapse && !fallOf("vr", run, baseline as Run)?.isLarge);
  const run = lowestIn("passAt1", steady.length > 0 && !areSteps ? steady : fallen);
  if (!run) return [];
  const fell = `Accuracy fell: pass@1 went from ${rateIn("passAt1", baseline)} to ${rateIn("passAt1", run)}`;
  return [
    steady.includes(run)
      ? `${fell}, while VR held at ${percent(run.stats.vr ?? 0)}. The model still writes thoughts, and they may be worse, so read some.`
      : `${fell}.`,
  ];
}

/** Ways to break that leave VR as it was, each with its words and the sign of a change for the worse. */
const HARMS = [
  ["answerRate", "give an answer", -1],
  ["loopRate", "are stuck in a loop", 1],
] as const;

function otherHarm([baseline, ...runs]: readonly Run[]): string[] {
  if (!baseline) return [];
  // A fall in VR has been named, and explains these.
  const steady = runs.filter(
    (run) => !run.stats.collapse && !run.noVerdict && !fallOf("vr", run, baseline)?.isLarge,
  );
  return HARMS.flatMap(([rate, words, sign]) => {
    const before = baseline.stats[rate] ?? 0;
    const harmOf = ({ stats }: Run) => sign * ((stats[rate] ?? before) - before);
    const [worst] = steady.toSorted((a, b) => harmOf(b) - harmOf(a));
    if (!worst || harmOf(worst) < VERDICT_BOUNDS.leastDecline) return [];
    return `In ${worst.name}, ${percent(worst.stats[rate] ?? 0)} of samples ${words}, against ${percent(before)} in ${baseline.name}, although VR held.`;
  });
}
