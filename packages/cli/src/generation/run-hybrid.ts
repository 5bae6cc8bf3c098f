import { ThinkpackError } from "@thinkpack/core";
import { type HybridResult, hybridGenerate } from "@thinkpack/hybrid";
import type { HybridFlags } from "../commands/hybrid.js";
import { snakeCase } from "../io/json.js";
import { say } from "../terminal/say.js";
import { grouped } from "../terminal/text.js";
import { loadPrompter } from "./prompts.js";
import { runRows } from "./run-rows.js";
import { connect, samplingFrom } from "./servers.js";

export async function runHybrid(files: string[], flags: HybridFlags): Promise<void> {
  const { tokenizer = "", adapterUrl, samples, budget, wrapUp, minThinking, onTruncated, onEmpty } = flags;
  const { model, promptFor } = await loadPrompter({ ...flags, tokenizer }, { thinking: "auto" });
  const client = connect(flags);
  // Two servers may give different weights one name, so they never share a scope.
  const cacheScope = flags.cacheScope && `${flags.cacheScope}/adapter`;
  const second =
    adapterUrl === undefined ? undefined : connect({ ...flags, baseUrl: adapterUrl, cacheScope });
  const base = client.model(flags.model);
  const adapter = second?.model(flags.adapter) ?? client.adapter(flags.model, flags.adapter);
  const reasoning = samplingFrom(flags);
  const { answerMaxTokens: maxTokens = flags.maxTokens, answerTemperature: temperature = flags.temperature } =
    flags;
  const answer = { ...reasoning, maxTokens, temperature };
  const options = {
    ...model,
    base,
    adapter,
    reasoning,
    answer,
    budget,
    wrapUp,
    minThinking,
    onTruncated,
    onEmpty,
  };
  const counts = { valid: 0, empty: 0, truncated: 0, failed: 0 };

  await runRows(files, flags, {
    clients: second ? [client, second] : [client],
    concurrency: (base.concurrency ?? 1) + (adapter.concurrency ?? 1),
    prepare: promptFor,
    async generate(prompt, signal) {
      const results = (
        await hybridGenerate([prompt], { ...options, n: samples ?? 1, signal })
      )[0] as HybridResult[];
      const failure = results.find(({ error }) => error)?.error;
      if (failure) throw new ThinkpackError("REQUEST_FAILED", failure);
      for (const { status } of results) counts[status]++;
      return snakeCase(samples === undefined ? results[0] : results);
    },
    report: () =>
      say.note(
        `Reasoning: ${grouped(counts.valid)} valid, ${grouped(counts.empty)} empty, ${grouped(counts.truncated)} truncated.`,
      ),
  });
}
