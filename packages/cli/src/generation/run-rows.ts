import * as crypto from "node:crypto";
import { mapInOrder, stringifyJson, ThinkpackError } from "@thinkpack/core";
import { CompactMap } from "@thinkpack/core/internal";
import type { ServerFlags } from "../flags/server-flags.js";
import { Input, prepared } from "../io/input.js";
import { checkFieldIsFree, openOutput } from "../io/output.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted, grouped, tokensUsed } from "../terminal/text.js";
import type { Models } from "./models.js";
import type { PromptFlags } from "./prompt-flags.js";
import { keepFinished, noteResumeOnExit } from "./servers.js";

export interface Job<Prompt> {
  models: Models;
  /** How many records to work on at once. */
  concurrency: number;
  prepare(record: Record<string, unknown>): Prompt;
  /** The value of the added field. It throws `REQUEST_FAILED` for a failure of this record alone. */
  generate(prompt: Prompt, firstSample: number, signal: AbortSignal): Promise<unknown>;
  /** Says what the command has to say about the finished rows. */
  report(): void;
}

/** Streams records through a model, in order. A record that fails is saved with its reason, and loses no other. */
export async function runRows<Prompt>(
  files: string[],
  flags: PromptFlags & ServerFlags & { into: string },
  start: () => Promise<Job<Prompt>>,
): Promise<void> {
  const input = new Input(files, flags);
  const output = await openOutput(flags.output);
  // A file that cannot be read shows here, before a model is loaded.
  const total = say.redraws() || flags.baseUrl === undefined ? await input.count() : undefined;
  const job = await start();
  const counts = { finished: 0, succeeded: 0, written: 0, failed: 0 };
  const forgetResumeNote = noteResumeOnExit(flags, () => counts.succeeded > 0);
  const kept = keepFinished(flags, () => counts.succeeded > 0);

  const countSamples = sampleCounter(flags.samples ?? 1);
  const prepare = (record: Record<string, unknown>) => {
    checkFieldIsFree(record, flags.into);
    const prompt = job.prepare(record);
    return { prompt, firstSample: countSamples(prompt) };
  };
  // Repeats in other shards count too. Otherwise, under a seed or a shared cache, each shard would draw the same sample.
  const records = input.records({ showProgress() {}, onOther: ({ record }) => prepare(record) });
  const rows = prepared(input, records, prepare);
  const results = mapInOrder(rows, job.concurrency, async ([source, { prompt, firstSample }], _, signal) => {
    const outcome = await job
      .generate(prompt, firstSample, signal)
      .catch(kept.asRowFailure)
      .then(
        (value) => ({ value }),
        (error) =>
          error instanceof ThinkpackError && error.code === "REQUEST_FAILED"
            ? { reason: error.message }
            : Promise.reject(error),
      );
    counts.finished++;
    if ("value" in outcome) counts.succeeded++;
    liveProgress.setDone(counts.finished, total && counts.finished / total);
    return { source, outcome };
  });
  try {
    for await (const { source, outcome } of results) {
      const { record, file, row, line } = source;
      if ("reason" in outcome) {
        counts.failed++;
        await input.rejects.save({ file, row, line, reason: outcome.reason, text: stringifyJson(record) });
      } else {
        record[flags.into] = outcome.value;
        await output.write(record);
        counts.written++;
      }
    }
  } finally {
    await job.models.close();
  }

  forgetResumeNote();
  reportRows(counts.written, job.models);
  job.report();
  if (counts.written || !counts.failed) {
    await input.finish(counts.written);
    await output.close();
  } else await input.rejects.close();
  kept.throwIfStopped("The finished records are written, and the others are saved with the rejected ones.");
  if (counts.failed && !(flags.skipBad && counts.written)) {
    const remedy = flags.cache ? " Run the same command to try only those again." : "";
    throw new ThinkpackError(
      "REQUEST_FAILED",
      `${counted(counts.failed, "record")} failed, and ${grouped(counts.written)} did not.${remedy}`,
    );
  }
}

/** People repeat a row to get another sample of it, so each repeat is numbered on from the last and misses the cache. */
function sampleCounter(samples: number): (prompt: unknown) => number {
  const used = new CompactMap();
  return (prompt) => {
    const text = stringifyJson(prompt);
    // The one-shot `hash` is faster, and new in Node 20.12.
    const digest = crypto.hash?.("sha256", text) ?? crypto.createHash("sha256").update(text).digest("hex");
    const [high, low] = [Number.parseInt(digest.slice(0, 8), 16), Number.parseInt(digest.slice(8, 16), 16)];
    const first = used.get(high, low) ?? 0;
    used.set(high, low, first + samples);
    return first;
  };
}

/** One value, or with `-n` a list of them. */
export async function sampled<Value>(
  first: number,
  count: number | undefined,
  draw: (sample: number) => Promise<Value>,
): Promise<Value | Value[]> {
  if (count === undefined) return draw(first);
  // All are awaited even if one fails, so that the others reach the cache.
  const draws = Array.from({ length: count }, (_, sample) => draw(first + sample));
  await Promise.allSettled(draws);
  return Promise.all(draws);
}

function reportRows(rows: number, models: Models): void {
  const { requests, cachedRequests, retries, inputTokens, outputTokens } = models.usage();
  const cached = cachedRequests ? `, and ${grouped(cachedRequests)} from the cache` : "";
  say.note(
    `Wrote ${counted(rows, "row")} from ${counted(requests, "request")}${cached}: ` +
      `${tokensUsed(inputTokens, outputTokens)}.${retries ? ` Retries: ${grouped(retries)}.` : ""}` +
      ((cachedRequests && models.cacheAdvice) || ""),
  );
}
