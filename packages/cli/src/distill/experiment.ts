import { experiment, METHOD_NAMES, type MethodName, type PromptScore } from "@thinkpack/distill";
import { usage } from "../errors.js";
import { type CommandSpec, choice, type Flag, type FlagsOf, flag, text } from "../flags/declare.js";
import { json } from "../flags/flags.js";
import { count, repeated } from "../flags/parsers.js";
import { checkModelFlags, openModels } from "../generation/models.js";
import { noteResumeOnExit } from "../generation/servers.js";
import { Input } from "../io/input.js";
import { openOutput, printJson, snakeCase } from "../io/output.js";
import { freePath } from "../io/paths.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted, printable } from "../terminal/text.js";
import { reportLeftOut, reportUsage } from "./report.js";
import { sampleSource } from "./sample-source.js";
import { scoreTable, withoutTrials } from "./score-table.js";
import { METHOD_FLAGS, TEACHER } from "./teacher-flags.js";
import { methodOptions, readPrompt, teacherOptions } from "./teacher-options.js";

const FORMAT = 1;

export const spec = {
  examples: [
    "thinkpack experiment qa.jsonl --prompt solve --prompt terse.yaml --grader number --base-url http://localhost:8000/v1 --model teacher",
    "thinkpack experiment qa.jsonl --method direct --method tree --grader number --base-url http://localhost:8000/v1 --model teacher",
  ],
  common: ["--base-url", "--model", "--prompt", "--method", "--grader", "--size"],
  groups: {
    "Writing:": {
      output: flag(
        "file",
        text,
        "where to save each prompt's scores and trials (default: experiment.jsonl)",
        { short: "o", writes: "scores" },
      ),
      json,
    },
    "Experiment:": {
      prompt: flag("file", repeated, "a YAML prompt, or a built-in one; repeatable"),
      method: {
        ...flag("name", repeated, "a way to ask the teacher; repeatable"),
        choices: METHOD_NAMES,
      } as Flag<MethodName[]>,
      size: flag("count", count, "the records to draw (default: 100)"),
      mode: choice(
        "name",
        ["explain", "solve"],
        "show the teacher the answer, or have it solve the question",
        { default: "solve" },
      ),
    },
    ...TEACHER,
    "Methods:": METHOD_FLAGS,
  },
} satisfies CommandSpec;

type ExperimentFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: ExperimentFlags): Promise<void> {
  const { mode, model, seed = 0 } = flags;
  if (!flags.prompt && !flags.method) throw usage("Name what to compare, with --prompt or --method.");
  checkModelFlags(flags);
  const input = new Input(files, flags);
  const options = await teacherOptions(flags, mode === "solve" && "Measuring accuracy");
  const prompts = await Promise.all((flags.prompt ?? []).map((source) => readPrompt(source, flags)));
  const { records, places } = sampleSource(
    input,
    options,
    prompts.length ? prompts : [await readPrompt(mode, flags)],
    mode,
  );
  const methods = { ...(await methodOptions(flags)), methods: flags.method };
  const path = flags.output ?? freePath("experiment", ".jsonl");
  const output = await openOutput(path);
  const models = await openModels(flags);
  const onProgress = (finished: number, total: number) => liveProgress.setDone(finished, finished / total);

  const forgetResumeNote = noteResumeOnExit(flags, () => models.usage().outputTokens > 0);
  const settings = {
    ...options,
    ...methods,
    prompts,
    mode,
    size: flags.size,
    onProgress,
    backend: models.base,
  };
  const { scores, size, errors, overCap } = await experiment(records, settings).finally(models.close);
  forgetResumeNote();

  for (const score of scores) {
    const trials = score.trials.map(({ index, ...trial }) => ({ ...places[index], ...trial }));
    const saved = snakeCase({ format: FORMAT, model, mode, seed, size, ...score, trials }) as object;
    await output.write({ ...saved, prompt: prompts.find(({ id }) => id === score.id) });
  }
  await output.close();

  reportLeftOut(errors);
  if (overCap) say.warning(`Left out ${counted(overCap, "record")} because of --max-cost.`);
  if (flags.json) printJson({ best: scores[0]?.id, size, seed, scores: scores.map(withoutTrials) });
  else process.stdout.write(`${scoreTable(scores, mode === "solve")}\n${printable(verdict(scores, size))}\n`);
  const sum = (key: "requests" | "inputTokens" | "outputTokens" | "cost") =>
    scores.reduce((total, score) => total + (score[key] ?? 0), 0);
  reportUsage(
    {
      requests: sum("requests"),
      inputTokens: sum("inputTokens"),
      outputTokens: sum("outputTokens"),
      cost: options.prices && sum("cost"),
    },
    models,
  );
  say.note(`Saved scores and trials in ${path}.`);
}

function verdict([best, ...others]: PromptScore[], size: number): string {
  const close = others.filter(({ pValue = 1 }) => pValue >= 0.05).map(({ id }) => id);
  const caveat = close.length ? ` Its lead over ${close.join(", ")} may be chance.` : "";
  return `Best on ${counted(size, "record")}: ${best?.id}.${caveat}`;
}
