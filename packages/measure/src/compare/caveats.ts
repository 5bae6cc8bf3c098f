import { isMessagesName } from "@thinkpack/conversation";
import { counted, listed, percent, type Wording } from "@thinkpack/core/internal";
import { findSteps } from "../count/labels.js";
import type { Settings } from "../merge/settings.js";
import type { CompareOptions } from "../options.js";
import type { JudgedRun } from "./evidence.js";
import { shareTask } from "./findings.js";

const MAX_NAMES = 3;
/** A smaller difference in the share of answers that were found in prose cannot move pass@1 by much. */
const LEAST_GAP_IN_PROSE = 0.1;

const HOW_TOOLS_LOSE_REASONING =
  "No finished output shows any trace of a reasoning block. Real collapse looks like that, and so does a tool that drops the block: " +
  "a server's reasoning parser, an option that strips thinking (lm-eval's think_end_token), or decoding that skips " +
  "special tokens. To check, save a few outputs of a model that is known to reason in the same way, and measure those.";

const quoted = (fields: readonly string[]) => listed(fields.slice(0, MAX_NAMES).map((field) => `"${field}"`));

export const unreadWarning =
  (fields: readonly string[]): Wording =>
  (name) =>
    // A conversation beside the output is most often the dataset's. Read as the model's, it would hide collapse.
    isMessagesName(fields[0]?.split(".")[0] ?? "")
      ? `Outputs show no reasoning, but ${quoted(fields)} does. If that is the dataset's answer, add ${name("ignoreFields", fields[0]?.split(".")[0])}. ` +
        `If this model wrote it, name the conversation with ${name("field")}.`
      : `Outputs show no reasoning, but their rows do. If it is in ${quoted(fields)}, name that, as in ${name("reasoningField", fields[0])}, ` +
        `or name the whole output with ${name("field")}. If that is not the model's, add ${name("ignoreFields", fields[0])}.`;

/** Each gives what a reader must know to trust a run's figures, or why one that was asked for is absent. */
type Caveat = (
  run: JudgedRun,
  all: { runs: readonly JudgedRun[]; settings: Settings; options: CompareOptions },
) => Wording | false | undefined;

const CAVEATS: Caveat[] = [
  ({ stats }) => stats.total === 0 && "There are no samples.",
  ({ unreadFields }) => unreadFields.length > 0 && unreadWarning(unreadFields),
  ({ doubts }) => doubts.empty > 0 && EMPTY_OUTPUTS,
  noTrace,
  ({ repeatedField: field }) =>
    field !== undefined &&
    ((name) =>
      `Rows repeat their "${field}", and each is counted as a task. If they are samples of one task, add ${name("task", field)}.`),
  unpaired,
  foundDifferently,
  ({ stats }, { runs, settings }) => {
    const overruled = counted(
      runs.reduce((sum, run) => sum + (run.stats.overruled ?? 0), 0),
      "truncated sample",
    );
    return (
      !!stats.overruled &&
      `"${settings.verdict}" calls ${overruled} correct. Truncated reasoning never counts as correct.`
    );
  },
  ({ stats }, { options }) => {
    const k = options.k?.filter((size) => stats.total > 0 && stats[`passAt${size}`] === undefined) ?? [];
    const sizes = listed(
      k.map((size) => `pass@${size}`),
      "or",
    );
    return k.length > 0 && `There is no ${sizes}, since a task has fewer than ${Math.min(...k)} samples.`;
  },
];

const EMPTY_OUTPUTS =
  "Some outputs have no text at all, which lowers VR and pass@1. A server may answer so when a request fails or its " +
  "prompt is too long. Ask for them again, or remove their rows.";

/** A warning that holds for several runs is given once, with their names. */
export function caveats(runs: readonly JudgedRun[], settings: Settings, options: CompareOptions): Wording[] {
  const messages = CAVEATS.flatMap((caveat) => {
    const byText = new Map<string, { message: Wording; names: string[] }>();
    for (const run of runs) {
      const message = caveat(run, { runs, settings, options });
      if (!message) continue;
      const text = typeof message === "string" ? message : message((option, value) => `${option} ${value}`);
      byText.set(text, { message, names: [...(byText.get(text)?.names ?? []), run.name] });
    }
    return [...byText.values()].map(({ message, names }): Wording => {
      const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : "";
      return (name) =>
        `${names.slice(0, MAX_NAMES).join(", ")}${more}: ${typeof message === "string" ? message : message(name)}`;
    });
  });

  const { verdict, correct } = settings;
  if (correct !== undefined && runs.every(({ stats }) => !stats.correct && !stats.overruled))
    messages.push((name) => `No "${verdict}" is ${JSON.stringify(correct)}. Check ${name("correct")}.`);
  if (options.maxVrDrop !== undefined && runs.length === 1)
    messages.push((name) => `There is only one run, so ${name("maxVrDrop")} has nothing to compare it with.`);
  return messages;
}

function noTrace(
  ...[{ stats, doubts, suspects, unreadFields }, { runs }]: Parameters<Caveat>
): Wording | undefined {
  // One tool saves all the steps of a training, so a first step with blocks shows that it keeps them.
  const areSteps =
    runs.every(({ label }) => label !== undefined) && findSteps(runs.map(({ label = "" }) => label));
  if (areSteps && runs[0]?.stats.hasValidReasoning) return undefined;
  // A tool that drops a block by its close tag keeps those that were cut off.
  const closed = stats.hasValidReasoning + stats.hasEmptyReasoning;
  const withoutTrace = Math.max(doubts.withoutTrace, stats.hasMissingReasoning) - doubts.empty;
  if (closed > 0 || withoutTrace <= 0 || doubts.misread > 0 || unreadFields.length > 0) return undefined;
  if (suspects.length === 0) return HOW_TOOLS_LOSE_REASONING;
  const fields = quoted(suspects.map(({ field }) => field));
  return (name) =>
    `${HOW_TOOLS_LOSE_REASONING} The text in ${fields} was not read: if it is the model's reasoning, name it with ${name("reasoningField")}.`;
}

function unpaired(...[{ stats, state }, { runs, settings }]: Parameters<Caveat>): Wording | false {
  const [baseline] = runs as [JudgedRun];
  if (stats.total === 0 || !stats.change || stats.pValues) return false;
  // Runs with no task in common, such as two datasets, were never meant to be paired.
  const sharesTasks = !runs.some((run) => run.repeatedField) && shareTask(baseline, { state });
  return (
    (settings.task !== undefined || sharesTasks) &&
    `The tasks or their gold values differ from those of ${baseline.name}, so there is no paired test.`
  );
}

/** A collapsed model often stops boxing its answers, and an answer in prose is more often misread. */
function foundDifferently(...[run, { runs }]: Parameters<Caveat>): Wording | false {
  const [baseline] = runs as [JudgedRun];
  const before = unmarkedShare(baseline);
  const gapOf = (other: JudgedRun) => (before === undefined ? 0 : (unmarkedShare(other) ?? before) - before);
  if (before === undefined || Math.abs(gapOf(run)) < LEAST_GAP_IN_PROSE) return false;
  // All runs give the widest gap, so that they share one warning.
  const [widest = 0] = runs.map(gapOf).sort((a, b) => Math.abs(b) - Math.abs(a));
  return (
    `The share of answers that are not marked, as by a box or "Answer:", goes from ${percent(before)} in ${baseline.name} to ${percent(before + widest)}. ` +
    "An answer in prose is more often misread, so part of the change in pass@1 may be one of format. Read some of the failures."
  );
}

/** Among the samples that were not cut off in their reasoning. */
function unmarkedShare({ stats: { foundBy, total, hasTruncatedReasoning } }: JudgedRun): number | undefined {
  const finished = total - hasTruncatedReasoning;
  return foundBy && finished > 0 ? 1 - (foundBy.box + foundBy.marker + foundBy.whole) / finished : undefined;
}
