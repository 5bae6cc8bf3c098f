import { ThinkpackError } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { type HybridResult, hybridGenerate } from "@thinkpack/hybrid";
import { type CommandSpec, choice, type FlagsOf, flag, pick, text } from "../flags/declare.js";
import { addingField, COLUMNS_HEADING, MODEL_TOKENIZER, PROMPT_COLUMNS } from "../flags/flags.js";
import { count, decimal } from "../flags/parsers.js";
import {
  BUDGET,
  OUTPUT_SAMPLING,
  RUNNING,
  SAMPLING_HEADING,
  SERVER,
  sampling,
} from "../flags/server-flags.js";
import { snakeCase } from "../io/output.js";
import { say } from "../terminal/say.js";
import { grouped } from "../terminal/text.js";
import { noteBudget, startNotes } from "./generated.js";
import { checkModelFlags, type Models, openModels, sumUsage } from "./models.js";
import { PROMPT_READING, STEERING } from "./prompt-flags.js";
import { loadPrompter, type Prompter } from "./prompts.js";
import { type Job, runRows } from "./run-rows.js";
import { connect, samplingFrom } from "./servers.js";

const ACTIONS = ["answer", "skip", "fail"] as const;

const THOUGHTS = {
  ...BUDGET,
  onTruncated: choice("action", ACTIONS, "when the reasoning never closes (default: skip)"),
  onEmpty: choice("action", ACTIONS, "when the reasoning is empty (default: answer)"),
};

export const spec = {
  examples: [
    "thinkpack hybrid questions.jsonl --model qwen3-8b.gguf --adapter tuned.gguf",
    "thinkpack hybrid questions.jsonl --base-url http://localhost:8000/v1 --model Qwen/Qwen3-8B --adapter tuned --tokenizer Qwen/Qwen3-8B",
  ],
  common: ["--base-url", "--model", "--adapter", "--tokenizer", "--output"],
  groups: {
    "Running the model:": {
      ...RUNNING,
      adapter: flag("name", text, "the adapter that answers, named as the model is", { required: true }),
    },
    "Server:": {
      ...SERVER,
      adapterUrl: flag("url", text, "a second server, on which --adapter is a model's name"),
      adapterApiKeyEnv: flag(
        "name",
        text,
        "the variable that holds its key (default: the first's, on the same host)",
      ),
    },
    [SAMPLING_HEADING]: {
      ...sampling("the most tokens in each phase"),
      ...OUTPUT_SAMPLING,
      answerMaxTokens: flag("count", count, "in place of --max-tokens, for the answer"),
      answerTemperature: flag("value", decimal, "in place of --temperature, for the answer"),
    },
    "Model:": MODEL_TOKENIZER,
    "Reading:": PROMPT_READING,
    [COLUMNS_HEADING]: PROMPT_COLUMNS,
    "Writing:": addingField("hybrid"),
    "Steering:": { ...STEERING, ...THOUGHTS },
  },
} satisfies CommandSpec;

type HybridFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: HybridFlags): Promise<void> {
  checkModelFlags(flags);
  const prompter = await loadPrompter(flags, { thinking: "auto" });
  await runRows(files, flags, async () => hybridJob(await openBoth(flags, prompter), prompter, flags));
}

function hybridJob(models: Models, { model, promptFor }: Prompter, flags: HybridFlags): Job<string> {
  const { samples } = flags;
  const { base, adapter = base } = models;
  const reasoning = samplingFrom(flags);
  const { answerMaxTokens: maxTokens = flags.maxTokens, answerTemperature: temperature = flags.temperature } =
    flags;
  const answer = { ...reasoning, maxTokens, temperature };
  const options = { ...model, ...pick(flags, THOUGHTS), base, adapter, reasoning, answer };
  const counts = { valid: 0, empty: 0, truncated: 0, failed: 0 };
  const { notes, report } = startNotes();

  return {
    models,
    concurrency: (base.concurrency ?? 1) + (adapter.concurrency ?? 1),
    prepare: promptFor,
    async generate(prompt, sample, signal) {
      const results = (
        await hybridGenerate([prompt], withFields(options, { n: samples ?? 1, sample, signal }))
      )[0] as HybridResult[];
      const failure = results.find(({ error }) => error)?.error;
      if (failure) throw new ThinkpackError("REQUEST_FAILED", failure);
      for (const result of results) {
        counts[result.status]++;
        noteBudget(notes, result);
      }
      return snakeCase(samples === undefined ? results[0] : results);
    },
    report() {
      say.note(
        `Reasoning: ${grouped(counts.valid)} valid, ${grouped(counts.empty)} empty, ${grouped(counts.truncated)} truncated.`,
      );
      report();
    },
  };
}

async function openBoth(flags: HybridFlags, { model }: Prompter): Promise<Models> {
  if (flags.adapterUrl === undefined) return openModels(flags, model.tokenizer);
  const second = connectSecond(flags, flags.adapterUrl);
  const adapter = second.model(flags.adapter);
  const first = await openModels({ ...flags, adapter: undefined }, model.tokenizer);
  return {
    base: first.base,
    adapter,
    usage: () => sumUsage([first, second]),
    close: async () => void (await Promise.all([first.close(), second.close()])),
  };
}

/** Two servers may give different weights one name, so they never share a cache scope. A key stays with its own host. */
function connectSecond(flags: HybridFlags, baseUrl: string) {
  const cacheScope = flags.cacheScope && `${flags.cacheScope}/adapter`;
  const hostOf = (url: string) => (URL.canParse(url) ? new URL(url).hostname : url);
  const hasKey = flags.adapterApiKeyEnv !== undefined || hostOf(baseUrl) === hostOf(flags.baseUrl ?? "");
  return connect(
    { ...flags, baseUrl, cacheScope, apiKeyEnv: flags.adapterApiKeyEnv ?? flags.apiKeyEnv },
    { sendsKey: hasKey, urlFlag: "--adapter-url", keyFlag: "--adapter-api-key-env" },
  );
}
