import { getField } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { camelCase } from "@thinkpack/core/internal";
import { type Baseline, type CheckReport, compare, readBaseline, recordBaseline } from "@thinkpack/probe";
import { GateNotMet, invalidFile, invalidRecord, usage, withPlace } from "../errors.js";
import { asFlag } from "../flags/flag-names.js";
import { checkModelFlags, type Models, openModels } from "../generation/models.js";
import { loadPrompter, type Prompter } from "../generation/prompts.js";
import { samplingFrom } from "../generation/servers.js";
import { Input } from "../io/input.js";
import { printJson, snakeCase } from "../io/output.js";
import { checkWritable, readText, writeText } from "../io/text-files.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { table } from "../terminal/text.js";
import { figureRows } from "./figures.js";
import type { CheckFlags } from "./flag-types.js";

export async function runCheck(files: string[], flags: CheckFlags): Promise<void> {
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
    throw usage("--model is the base model. Add --adapter or --tuned with the one to check.");
  if (saveBaseline !== undefined) checkWritable(saveBaseline, "--save-baseline", "baseline.json");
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
      await input.rejects.add(source, error);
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
