import { counted } from "@thinkpack/core/internal";
import { conclude } from "../compare/conclude.js";
import { checkLimits } from "../compare/gate.js";
import { invalidOption, noUsableRecord } from "../errors.js";
import type { Measured } from "../measured.js";
import { withWarnings } from "../messages.js";
import type { MeasureOptions } from "../options.js";
import { checkShards } from "./check-shards.js";
import { mergeRun } from "./merge-run.js";
import { fromState, type SavedState } from "./saved-state.js";
import { describeSetting, settingsOf } from "./settings.js";

/**
 * What `measure` would have given in one process, from the states that all its shards gave to `onState`. `names` has
 * what messages call each state, such as its file's path.
 */
export function mergeStates(
  saved: readonly unknown[],
  given: MeasureOptions & { names?: readonly string[] } = {},
): Measured {
  const options = withWarnings(given);
  const states = saved.map((state, index) => fromState(state, given.names?.[index] ?? `state ${index}`));
  states.sort((a, b) => a.shard.index - b.shard.index);
  const [first, ...others] = states;
  if (!first) throw invalidOption("There are no states to merge. Give that of each shard.");
  checkShards([first, ...others]);
  checkOptions(first, options);

  const { files, settings, gradedBy } = first;
  const runs = first.runs.map((ofFile, file) => ofFile.map((_, run) => mergeRun(states, file, run)));
  if (runs.flat().every(({ state }) => state.graded === null)) throw noUsableRecord(files);
  const skipped = states.reduce((sum, state) => sum + state.skipped, 0);
  if (skipped > 0)
    options.onWarning(`The shards skipped ${counted(skipped, "record")}, and each saved its own.`);
  if (others.some(({ release }) => release !== first.release))
    options.onWarning("The shards were counted by different releases, which may parse or grade differently.");
  const warnings = distinct(states, "warnings").map(
    ([text, { index, count }]) => `Shard ${index}/${count} of ${text}`,
  );
  const notes = distinct(states, "notes").map(([text]) => text);
  return conclude({ files, settings, runs, skipped, warnings, notes, gradedBy }, options);
}

/** An option that the shards had may be given again. Any other comes too late, and must not seem to have worked. */
function checkOptions({ path, files, settings }: SavedState, options: MeasureOptions): void {
  const given = settingsOf(options);
  const late = Object.keys(given).find((setting) => given[setting] !== settings[setting]);
  if (late) {
    throw invalidOption(
      (name) =>
        `${path} was made with ${describeSetting(settings, late, name)}, and merging cannot change that. ` +
        `Run the shards again with ${describeSetting(given, late, name)}.`,
    );
  }
  if (options.k && settings.grader === undefined && settings.verdict === undefined) {
    throw invalidOption(
      (name) =>
        `${name("k")} needs grades, and ${path} has none. Run the shards again with ${name("grader")} or ${name("verdict")}.`,
    );
  }
  checkLimits(options, files.length > 1 || settings.by !== undefined);
}

/** Shards say the same but for their counts, so the first to do so speaks for all. */
function distinct(
  states: readonly SavedState[],
  messages: "warnings" | "notes",
): [string, SavedState["shard"]][] {
  const byKind = new Map<string, [string, SavedState["shard"]]>();
  for (const { shard, [messages]: texts = [] } of states) {
    for (const text of texts) {
      const kind = text.replace(/(?<= )[\d,]+( outputs?)?(?=[ .])/g, "");
      if (!byKind.has(kind)) byKind.set(kind, [text, shard]);
    }
  }
  return [...byKind.values()];
}
