import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Tuner } from "@thinkpack/core";
import { type RepairReport, repair } from "@thinkpack/prepare";
import { InvalidArgumentError } from "commander";
import { GateNotMet, usage } from "../errors.js";
import { type CommandSpec, choice, type FlagsOf, flag, text, toggle } from "../flags/declare.js";
import { asFlag } from "../flags/flag-names.js";
import { COLUMNS, COLUMNS_HEADING, MODEL_TOKENIZER, READING } from "../flags/flags.js";
import { count } from "../flags/parsers.js";
import { RUNNING, SAMPLING_HEADING, sampling } from "../flags/server-flags.js";
import { checkModelFlags, hasPython, isGguf, openModels } from "../generation/models.js";
import { samplingFrom } from "../generation/servers.js";
import { Input, withPlaces } from "../io/input.js";
import { loadPinned } from "../io/load-model.js";
import { printJson } from "../io/output.js";
import { ROWS } from "../mask/mask-flags.js";
import { rowOptions } from "../mask/mask-job.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted, percent, table } from "../terminal/text.js";
import { figureRows } from "./figures.js";

/** People write a learning rate with an exponent. */
function rate(given: string): number {
  if (Number(given) > 0 && Number(given) < 1) return Number(given);
  throw new InvalidArgumentError("Give a number between 0 and 1, such as 2e-4.");
}

export const spec = {
  examples: ["thinkpack repair data.jsonl --model Qwen/Qwen3-8B --adapter ./tuned -o ./repaired"],
  common: ["--model", "--adapter", "--output", "--method", "--json"],
  groups: {
    "Repairing:": {
      adapter: flag("name", text, "the collapsed PEFT adapter's folder or Hub id, which is not changed", {
        required: true,
      }),
      output: flag("folder", text, "a new folder for the repaired adapter", { short: "o", required: true }),
      method: choice("name", ["retrain", "scale"], "train it briefly, or only weaken it (default: retrain)"),
      maxSteps: flag("count", count, "the most steps of training (default: 300)"),
      learningRate: flag("value", rate, "default: 0.01 over the root of the model's width"),
      json: toggle("print the result as JSON"),
    },
    "Running the model:": {
      ...RUNNING,
      model: flag("name", text, "the base model's folder or Hub id", { required: true }),
    },
    [SAMPLING_HEADING]: sampling("the most tokens in a thought (default: 4096)"),
    "Model:": MODEL_TOKENIZER,
    "Rows:": ROWS,
    "Reading:": READING,
    [COLUMNS_HEADING]: COLUMNS,
  },
} satisfies CommandSpec;

type RepairFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: RepairFlags): Promise<void> {
  const { output, method, maxSteps, learningRate, seed } = flags;
  checkFlags(flags);
  const input = new Input(files, { ...flags, output: undefined });
  const tokenizer = await loadPinned(flags);
  // The whole file is read before the model is, so that a fault in it shows at once.
  await input.count(() => {});
  const models = await openModels(flags, tokenizer);
  const tuner = models.tuner as Tuner;

  let report: RepairReport;
  try {
    report = await repair(withPlaces(input.records()), {
      ...rowOptions(tokenizer, flags),
      ...{ base: models.base, tuner, method, maxSteps, learningRate, seed },
      sampling: samplingFrom(flags),
      nameOption: asFlag,
      onWarning: say.warning,
      onProgress: ({ done, total, unit }) => liveProgress.setDone(done, total && done / total, unit),
      onBadRecord: (source, error) => input.reject(source, error),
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
      "Lesson that shows after a thought",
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
