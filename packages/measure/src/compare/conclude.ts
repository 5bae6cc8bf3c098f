import { counted, listed, percent } from "@thinkpack/core/internal";
import { type ComparedRun, compareRuns } from "@thinkpack/stats";
import type { Counted } from "../count/counted.js";
import { stepsOf } from "../count/labels.js";
import type { Measured, Run } from "../measured.js";
import { formatMessage } from "../messages.js";
import type { CompareOptions } from "../options.js";
import { caveats } from "./caveats.js";
import { withholdVerdicts } from "./evidence.js";
import { failedGates } from "./gate.js";
import { nameRuns } from "./name-runs.js";

const RATE_OF = { empty: "er", missing: "mr", truncated: "tr" } as const;

/** The collapse verdicts in plain words. Of a stretch of steps with one verdict, the first says it for all. */
function findings(runs: readonly Run[]): string[] {
  const areSteps = stepsOf(runs.map((run) => run.label ?? run.name)) !== undefined;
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

/** From counts to compared runs, verdicts and what a reader must know about them. */
export function conclude(counted: Counted, options: CompareOptions): Measured {
  const { files, settings, notes = [] } = counted;
  const named = nameRuns(files, counted.runs, settings.by);
  const compared = compareRuns(
    named.map(({ state }) => state),
    options,
  );
  const judged = withholdVerdicts(
    named.map((run, index) => ({ ...run, stats: compared[index] as ComparedRun })),
  );
  const warnings = [
    ...counted.warnings,
    ...caveats(judged, settings, options).map((text) => formatMessage(text, options)),
  ];
  for (const note of notes) options.onNote?.(note);
  for (const warning of warnings) options.onWarning?.(warning);

  const runs = judged.map(({ name, label, stats, state, doubts, unreadFields, noVerdict, failures }): Run => {
    const { skipped, skippedUnplaced, empty: emptyOutputs } = doubts;
    return {
      name,
      label,
      stats,
      state,
      skipped,
      skippedUnplaced,
      emptyOutputs,
      unreadFields,
      noVerdict,
      failures,
    };
  });
  return {
    runs,
    findings: findings(runs),
    warnings,
    notes,
    gateFailures: failedGates(judged, options),
    grading: describeGrading(counted),
    by: settings.by,
    isComparison: files.length > 1 || settings.by !== undefined,
  };
}

function describeGrading({ settings, gradedBy }: Counted): string | undefined {
  const { grader, pattern, gold, goldFile, verdict, correct } = settings;
  const fields = listed([...new Set(gradedBy ?? [gold ?? verdict])].map((field) => `"${field}"`));
  if (verdict !== undefined)
    return `Verdicts were taken from ${fields}${correct === undefined ? "" : `, where "${correct}" means correct`}.`;
  if (grader === undefined) return undefined;
  const judge = pattern === undefined ? `the ${grader} grader` : `the pattern /${pattern}/`;
  return `Answers were compared with ${fields}${goldFile === undefined ? "" : ` of ${goldFile}`} by ${judge}.`;
}
