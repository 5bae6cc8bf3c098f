import { ThinkpackError } from "@thinkpack/core";
import { formatMeasured, type Measured, type MeasureOptions, measure, mergeStates } from "@thinkpack/measure";
import { GateNotMet } from "../errors.js";
import { graderFrom } from "../flags/grader-flags.js";
import { checkPaths } from "../io/paths.js";
import { checkWritable, readText, writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { paintFor } from "../terminal/text.js";
import type { StatsFlags } from "./flag-types.js";
import { loadOutputModel } from "./load-output-model.js";
import { withReadingOptions } from "./reading-options.js";

export async function runStats(files: string[], flags: StatsFlags): Promise<void> {
  const { gold, goldFile, goldTask, verdict, correct, k, by, task, minVr, maxVrDrop, html } = flags;
  if (html !== undefined) checkWritable(html, "--html", "report.html");
  if (flags.saveState !== undefined) checkWritable(flags.saveState, "--save-state", "state-0.json");
  checkPaths(goldFile === undefined ? files : [...files, goldFile], flags);
  const own = {
    ...{ gold, goldFile, goldTask, verdict, correct, k, by, task, minVr, maxVrDrop },
    grader: graderFrom(flags),
    settings: { tokenizer: flags.tokenizer, revision: flags.revision, chatTemplate: flags.chatTemplate },
  };
  const measured = await withReadingOptions(flags, (options) =>
    flags.merge
      ? mergeFiles(files, { ...options, ...own })
      : measureFiles(files, { ...options, ...own }, flags),
  );

  const format = (["json", "csv", "markdown"] as const).find((name) => flags[name]);
  const { stdout } = process;
  stdout.write(
    formatMeasured(measured, { format, width: stdout.columns || undefined, paint: paintFor(stdout) }),
  );
  if (html !== undefined) {
    // The plotting library takes longer to load than most runs take.
    const { renderReport } = await import("@thinkpack/measure/report");
    writeText(html, renderReport(measured));
    say.note(`Wrote the report to ${html}.`);
  }
  if (measured.gateFailures.length > 0) throw new GateNotMet(measured.gateFailures);
}

async function measureFiles(files: string[], options: MeasureOptions, flags: StatsFlags): Promise<Measured> {
  const { saveState: path, shard = { index: 0, count: 1 } } = flags;
  const { model, tokenizer } = await loadOutputModel(flags);
  if (tokenizer && !tokenizer.hasIds)
    say.warning("Lengths in tokens are estimates, since a GGUF file gives no ids.");
  function onState(state: object): void {
    writeText(path as string, `${JSON.stringify(state)}\n`);
    say.note(`Saved the state of shard ${shard.index}/${shard.count} in ${path}.`);
  }
  return measure(files, {
    ...options,
    model,
    countTokens: tokenizer && ((text) => tokenizer.countTokens(text)),
    onState: path === undefined ? undefined : onState,
  });
}

async function mergeFiles(names: string[], options: MeasureOptions): Promise<Measured> {
  const states: unknown[] = [];
  for (const path of names) states.push(await readState(path));
  return mergeStates(states, { ...options, names });
}

/** A file that is not JSON gives nothing, which `mergeStates` refuses like any other that is not a state. */
async function readState(path: string): Promise<unknown> {
  try {
    return JSON.parse(await readText(path));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).syscall === undefined) return undefined;
    const message = `Cannot read ${path}: ${(cause as Error).message}. Give the files that --save-state wrote.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  }
}
