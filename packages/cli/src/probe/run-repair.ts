import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Tuner } from "@thinkpack/core";
import type { SourceRecord } from "@thinkpack/dataset";
import { type RepairReport, repair } from "@thinkpack/prepare";
import { GateNotMet, usage } from "../errors.js";
import { asFlag } from "../flags/flag-names.js";
import { checkModelFlags, hasPython, isGguf, openModels } from "../generation/models.js";
import { samplingFrom } from "../generation/servers.js";
import { Input } from "../io/input.js";
import { loadPinned } from "../io/load-model.js";
import { printJson } from "../io/output.js";
import { rowOptions } from "../mask/mask-job.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted, percent, table } from "../terminal/text.js";
import { figureRows } from "./figures.js";
import type { RepairFlags } from "./flag-types.js";

export async function runRepair(files: string[], flags: RepairFlags): Promise<void> {
  const { output, method, maxSteps, learningRate, seed } = flags;
  checkFlags(flags);
  const input = new Input(files, { ...flags, output: undefined });
  const tokenizer = await loadPinned(flags);
  // The whole file is read before the model is, so that a fault in it shows at once.
  await input.count(() => {});
  const models = await openModels(flags, tokenizer);
  const tuner = models.tuner as Tuner;
  async function* records(): AsyncGenerator<SourceRecord> {
    for await (const { record, file, row, line } of input.records()) yield { record, file, row, line };
  }

  let report: RepairReport;
  try {
    report = await repair(records(), {
      ...rowOptions(tokenizer, flags),
      ...{ base: models.base, tuner, method, maxSteps, learningRate, seed },
      sampling: samplingFrom(flags),
      nameOption: asFlag,
      onWarning: say.warning,
      onProgress: ({ done, total, unit }) => liveProgress.setDone(done, total && done / total, unit),
      onBadRecord: (source, error) => input.rejects.add(source, error),
    });
    await tuner.save(resolve(output));
  } finally {
    await models.close().finally(liveProgress.stop);
  }
  await input.rejects.close();
  show(report, flags);
}

function checkFlags(flags: RepairFlags): void {
  const { model, output } = flags;
  if (!hasPython() || isGguf(model))
    throw usage(
      "A repair needs PyTorch. Use the thinkpack command that the Python package installs, with the model's folder or Hub id.",
    );
  checkModelFlags(flags);
  const existing = existsSync(output) && statSync(output);
  if (output === "" || (existing && (!existing.isDirectory() || readdirSync(output).length > 0)))
    throw usage(
      `--output "${output}" is not a new or empty folder, and a repair replaces nothing. Name another.`,
    );
  // The folder is made only after the work, so the nearest one above it that exists must take it.
  let above = dirname(resolve(output));
  while (!existsSync(above)) above = dirname(above);
  try {
    accessSync(`${above}/.`, constants.W_OK);
  } catch {
    throw usage(
      `--output "${output}" cannot be made, since ${above} is no folder that can be written. Name another.`,
    );
  }
}

function show(report: RepairReport, { json, output }: RepairFlags): void {
  const { worked, reason, steps, scale, records, before, after } = report;
  const states = [before, after];
  const rows = [
    ["", "Base", "Before", "After"],
    ...figureRows([before.check.base, ...states.map(({ check }) => check.tuned)]),
    ["Loss on the answers, after a thought", "", ...states.map(({ answerLoss }) => answerLoss.toFixed(3))],
    [
      "Lesson, after a thought",
      "",
      ...states.map(({ lesson }) => (lesson === undefined ? "" : percent(lesson))),
    ],
    ["Verdict", "", ...states.map(({ check }) => check.verdict)],
  ];
  if (steps !== undefined)
    say.note(`Trained for ${counted(steps, "step")} on ${counted(records.trained, "record")}.`);
  if (scale !== undefined) say.note(`Scaled the adapter to ${scale}.`);
  say.note(`Measured on ${counted(records.heldOut, "held-out record")}. Wrote ${output}.`);
  if (json) printJson(report);
  else process.stdout.write(`${table(rows)}\n\n`);
  if (!worked) throw new GateNotMet([{ cause: "collapsed", message: `The repair did not work. ${reason}` }]);
  if (json) say.note(reason);
  else process.stdout.write(`${reason}\n`);
}
