import { listed } from "@thinkpack/core/internal";
import { type ComparedRun, compareRuns } from "@thinkpack/stats";
import type { Counted } from "../count/counted.js";
import type { Measured, Run } from "../measured.js";
import { formatMessage } from "../messages.js";
import type { CompareOptions } from "../options.js";
import { caveats } from "./caveats.js";
import { withholdVerdicts } from "./evidence.js";
import { findings } from "./findings.js";
import { failedGates } from "./gate.js";
import { nameRuns } from "./name-runs.js";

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

  const runs = judged.map(
    ({ name, label, stats, state, doubts, unreadFields, noVerdict, failures, outputsHash }): Run => {
      const { skipped, skippedUnplaced, empty: emptyOutputs } = doubts;
      const twin = outputsHash ? judged.find((other) => other.outputsHash === outputsHash) : undefined;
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
        ...(twin && twin.state !== state && { sameOutputsAs: twin.name }),
      };
    },
  );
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
