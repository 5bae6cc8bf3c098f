import { getField } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { camelCase } from "@thinkpack/core/internal";
import { type Baseline, type CheckReport, compare, readBaseline, recordBaseline } from "@thinkpack/probe";
import { GateNotMet, invalidFile, invalidRecord, usage, withPlace } from "../errors.js";
import { type CommandSpec, type FlagsOf, flag, text, toggle } from "../flags/declare.js";
import { asFlag } from "../flags/flag-names.js";
import { COLUMNS_HEADING, MODEL_TOKENIZER, PROMPT_COLUMNS } from "../flags/flags.js";
import { count } from "../flags/parsers.js";
import { RUNNING, SAMPLING_HEADING, SERVER, sampling } from "../flags/server-flags.js";
import { checkModelFlags, type Models, openModels } from "../generation/models.js";
import { PROMPT_READING } from "../generation/prompt-flags.js";
import { loadPrompter, type Prompter } from "../generation/prompts.js";
import { samplingFrom } from "../generation/servers.js";
import { Input } from "../io/input.js";
import { printJson, snakeCase } from "../io/output.js";
import { readText, writeText } from "../io/text-files.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { table } from "../terminal/text.js";
import { figureRows } from "./figures.js";

export const spec = {
  files: "optional",
  examples: [
    "thinkpack check questions.jsonl --model Qwen/Qwen3-8B --adapter ./tuned",
    "thinkpack check questions.jsonl --model base.gguf --tuned tuned.gguf",
  ],
  common: ["--model", "--adapter", "--tuned", "--base-url", "--tokenizer", "--json"],
  groups: {
    "Checking:": {
      adapter: flag("name", text, "the adapter to check, named as the model is"),
      tuned: flag("name", text, "a full fine-tune to check, named as the model is", {
        conflicts: ["adapter"],
      }),
      limit: flag("count", count, "how many prompts to read from the file", { default: 16 }),
      outputs: flag("path", text, "a field that has the base model's output, which is then not asked again"),
      saveBaseline: flag("file", text, "save the base model's outputs and probabilities", {
        writes: "baseline",
      }),
      baseline: flag(
        "file",
        text,
        "a saved baseline, in place of the prompts; --model is then the tuned one",
        { conflicts: ["tuned", "saveBaseline", "outputs"] },
      ),
      confirm: toggle(undefined, {
        default: true,
        negation: "take no samples, and judge by the probabilities alone",
      }),
      json: toggle("print the verdict and the figures as JSON"),
    },
    "Running the model:": RUNNING,
    "Server:": SERVER,
    [SAMPLING_HEADING]: sampling("the most tokens in an output (default: 4096, or a server's whole context)"),
    "Model:": MODEL_TOKENIZER,
    "Reading:": PROMPT_READING,
    [COLUMNS_HEADING]: PROMPT_COLUMNS,
  },
} satisfies CommandSpec;

type CheckFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: CheckFlags): Promise<void> {
  const { adapter, tuned, saveBaseline } = flags;
  checkFlags(files, flags);
  const prompter = await loadPrompter(flags, { thinking: "auto" });
  const options = {
    ...prompter.model,
    sampling: samplingFrom(flags),
    confirm: flags.confirm,
    nameOption: asFlag,
  };
  const saved = flags.baseline === undefined ? undefined : await loadBaseline(flags.baseline);
  const asked = saved ? undefined : await readPrompts(files, flags, prompter);

  async function using<Result>(model: string, work: (models: Models) => Promise<Result>): Promise<Result> {
    // The revision is the base model's.
    const revision = model === flags.model ? flags.revision : undefined;
    // A server may have new weights under an old name, and stored samples would then hide their collapse.
    const cache = (flags.baseUrl === undefined || flags.cacheScope !== undefined) && flags.cache;
    const models = await openModels({ ...flags, model, revision, cache }, prompter.model.tokenizer);
    return work(models).finally(() => models.close().finally(liveProgress.stop));
  }

  // Two whole models are loaded one after the other, so that memory need hold only one.
  let [baseline, report] = await using(flags.model, async (models) => {
    const baseline =
      saved ??
      (await recordBaseline(asked?.prompts ?? [], {
        ...options,
        outputs: asked?.outputs,
        base: models.base,
      }));
    if (saveBaseline) writeText(saveBaseline, `${JSON.stringify(snakeCase(baseline))}\n`);
    const checked = saved || adapter !== undefined ? (models.adapter ?? models.base) : undefined;
    return [baseline, checked && (await compare(baseline, { ...options, tuned: checked }))] as const;
  });
  if (tuned !== undefined)
    report = await using(tuned, ({ base }) => compare(baseline, { ...options, tuned: base }));
  if (saveBaseline) say.note(`Saved the baseline in ${saveBaseline}.`);
  if (report) show(report, flags);
}

function checkFlags(files: string[], flags: CheckFlags): void {
  const { adapter, tuned, baseline, saveBaseline } = flags;
  for (const model of [flags.model, tuned]) if (model !== undefined) checkModelFlags({ ...flags, model });
  if ((baseline === undefined) === (files.length === 0))
    throw usage("Give either a file of prompts, or --baseline, which has its own.");
  if ([adapter, tuned, baseline, saveBaseline].every((given) => given === undefined))
    throw usage(
      "There is no tuned model to check. Give the base model as --model, and name the tuned one with --adapter or --tuned.",
    );
}

async function readPrompts(files: string[], flags: CheckFlags, { promptFor }: Prompter) {
  const input = new Input(files, flags);
  const prompts: string[] = [];
  const outputs: string[] = [];
  for await (const source of input.records()) {
    try {
      const prompt = promptFor(source.record);
      const output = flags.outputs === undefined ? "" : getField(source.record, flags.outputs);
      if (typeof output !== "string")
        throw invalidRecord(`The field "${flags.outputs}" holds no text. Check --outputs.`);
      outputs.push(output);
      if (prompts.push(prompt) === flags.limit) break;
    } catch (error) {
      await input.reject(source, error);
    }
  }
  await input.finish(prompts.length);
  return { prompts, outputs: flags.outputs === undefined ? undefined : outputs };
}

async function loadBaseline(path: string): Promise<Baseline> {
  try {
    return readBaseline(camelCase(JSON.parse(await readText(path))));
  } catch (cause) {
    if (cause instanceof ThinkpackError) throw withPlace(path, cause);
    throw invalidFile(
      `Cannot read the baseline ${path}: ${(cause as Error).message}. Give a file that --save-baseline wrote.`,
    );
  }
}

function show(report: CheckReport, { json }: CheckFlags): void {
  const { verdict, reason, remedy, base, tuned, warnings } = report;
  for (const warning of warnings) say.warning(warning);
  const conclusion = [`Verdict: ${verdict}. ${reason}`, remedy].filter(Boolean).join("\n");
  if (json) {
    printJson(report);
    say.formatted(conclusion);
  } else
    process.stdout.write(
      `${table([["", "Base", "Tuned"], ...figureRows([base, tuned])])}\n\n${conclusion}\n`,
    );
  if (verdict === "collapsed")
    throw new GateNotMet([{ cause: verdict, message: "The model has collapsed." }]);
}
