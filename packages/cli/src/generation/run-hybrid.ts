import { ThinkpackError } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { type HybridResult, hybridGenerate } from "@thinkpack/hybrid";
import { snakeCase } from "../io/output.js";
import { say } from "../terminal/say.js";
import { grouped } from "../terminal/text.js";
import type { HybridFlags } from "./flag-types.js";
import { noteBudget, startNotes } from "./generated.js";
import { checkModelFlags, type Models, openModels, sumUsage } from "./models.js";
import { loadPrompter, type Prompter } from "./prompts.js";
import { type Job, runRows } from "./run-rows.js";
import { budgetFrom, connect, samplingFrom } from "./servers.js";

export async function runHybrid(files: string[], flags: HybridFlags): Promise<void> {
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
  const policies = { onTruncated: flags.onTruncated, onEmpty: flags.onEmpty };
  const options = { ...model, ...budgetFrom(flags), ...policies, base, adapter, reasoning, answer };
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
