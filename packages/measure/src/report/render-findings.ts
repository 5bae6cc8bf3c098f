// The banners at the top of the report.
import { counted, listed, percent } from "@thinkpack/core/internal";
import { fallOf, shareTask } from "../compare/findings.js";
import type { Measured, Run } from "../measured.js";
import { html, type Markup } from "./html.js";

/** Samples that leave a larger fall possible are too few for their silence to be good news. */
const LARGEST_HIDDEN_FALL = 0.1;
const MAX_NAMES = 3;

export const banner = (level: "calm" | "warning" | "collapse", text: string) =>
  html`<p class="finding ${level}">${text}</p>`;

export function renderFindings({ runs, findings, warnings }: Measured): (Markup | undefined)[] {
  const level = runs.some(({ stats }) => stats.collapse) ? "collapse" : "warning";
  return [
    ...findings.map((finding) => banner(level, finding)),
    findings.length === 0 ? noFinding(runs.filter(({ stats }) => stats.total > 0)) : undefined,
    sameOutputs(runs),
    ...warnings.map((warning) => banner("warning", warning)),
  ];
}

/** Says how large a fall the samples could hide. */
function noFinding([baseline, ...runs]: Run[]): Markup | undefined {
  if (!baseline) return undefined;
  if (runs.length === 0) {
    const { vr = 0, intervals, tasks } = baseline.stats;
    const low = intervals?.vr?.low ?? 0;
    return banner(
      1 - low > LARGEST_HIDDEN_FALL ? "warning" : "calm",
      `VR is ${percent(vr)}, and with ${counted(tasks, "task")} it may be as low as ${percent(low)}. A fall shows only against a baseline, so name the base model's outputs first.`,
    );
  }
  const hidden = Object.entries({ vr: "VR", passAt1: "pass@1" } as const).flatMap(([rate, name]) => {
    const falls = runs.flatMap((run) => fallOf(rate as "vr" | "passAt1", run, baseline)?.atMost ?? []);
    return falls.length ? { name, size: Math.max(0, ...falls) } : [];
  });
  const sizes = listed(
    hidden.map(({ name, size }) => `${counted(Math.ceil(100 * size), "point")} in ${name}`),
    "or",
  );
  const ungraded =
    hidden.length === 1 ? " Accuracy can fall while VR holds, and these runs do not compare it." : "";
  const flaw = flawIn(baseline, runs);
  if (flaw)
    return banner("warning", `No run shows collapse, but ${flaw}, so these samples cannot rule it out.`);
  return hidden.some(({ size }) => size > LARGEST_HIDDEN_FALL)
    ? banner(
        "warning",
        `There are too few samples to rule out harm. They could hide a fall of up to ${sizes}.${ungraded}`,
      )
    : banner("calm", `No run shows collapse. The samples rule out a fall of more than ${sizes}.${ungraded}`);
}

/** Why the runs may not be compared as they stand. */
function flawIn(baseline: Run, runs: readonly Run[]): string | undefined {
  const thinned = [baseline, ...runs].find(
    ({ skipped, stats }) => skipped > LARGEST_HIDDEN_FALL * (skipped + stats.total),
  );
  if (thinned) return `${counted(thinned.skipped, "row")} of ${thinned.name} could not be read`;
  const apart = runs.find((run) => !shareTask(baseline, run));
  return apart && `${apart.name} shares no task with ${baseline.name}`;
}

function sameOutputs(runs: readonly Run[]): Markup | undefined {
  const pairs = runs.flatMap(({ name, sameOutputsAs }) =>
    sameOutputsAs ? `${name} has the same outputs as ${sameOutputsAs}.` : [],
  );
  if (pairs.length === 0) return undefined;
  const more =
    pairs.length > MAX_NAMES ? [`That is so for ${counted(pairs.length - MAX_NAMES, "more run")}.`] : [];
  const advice = "Check that the adapter was loaded, and that no cache answered for another model.";
  return banner("warning", [...pairs.slice(0, MAX_NAMES), ...more, advice].join(" "));
}
