import { type Backend, type ChatCompletion, ThinkpackError } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import type { Job } from "./job.js";
import { type ClientOptions, checkCacheOptions } from "./options.js";
import { createRunner } from "./run/create-runner.js";
import type { Run } from "./run/generate.js";
import type { ClientUsage } from "./run/usage.js";

export interface CacheOptions extends Pick<ClientOptions, "cache" | "cacheOnly" | "onWarning"> {
  /** A name for weights that were not read from files. Give a new one whenever they change. */
  cacheScope?: string;
}

export interface CachedBackend extends Backend {
  usage(): ClientUsage;
  /** Aborts what is queued or running, and waits until the results that did arrive are in the cache. */
  close(): Promise<void>;
}

const NOT_CACHED =
  "Nothing is cached, since a model in memory may change at any time. To resume a run, name its weights with a cache scope.";

/**
 * Keeps the replies of a model that runs without a server. They are stored under the content of its files, so changed
 * weights miss the cache. A model that has no files is cached only under a `cacheScope`.
 */
export function withCache(backend: Backend, options: CacheOptions): CachedBackend {
  checkCacheOptions(options);
  const { concurrency = 16, local } = backend;
  const isKnown = local?.files !== undefined || options.cacheScope !== undefined;
  const cache = isKnown ? options.cache : undefined;
  if (options.cacheOnly && !isKnown) throw new ThinkpackError("INVALID_OPTION", NOT_CACHED);

  const { run, usage, close } = createRunner({ ...options, concurrency, cache }, ({ usage, warn }) => {
    if (options.cache !== undefined && !isKnown) warn(NOT_CACHED);
    // The files are read now, since they may be replaced while the weights stay in memory.
    const scope = cache === undefined ? "" : scopeOf(backend, cache, options.cacheScope);
    // Each request reports a failure to read them.
    Promise.resolve(scope).catch(() => {});
    return { scope, generate: (job, run) => send(backend, job, run, usage) };
  });
  return {
    ...{ concurrency, local, usage, close },
    // Scores are never stored, so a run from the cache alone has none.
    score: options.cacheOnly ? undefined : backend.score?.bind(backend),
    complete: (request) => run({ model: "", kind: "complete", request }),
    chat: (request) => run({ model: "", kind: "chat", request }),
  };
}

async function scopeOf({ local }: Backend, cache: string, cacheScope: string | undefined): Promise<string> {
  // Only the cache needs Node.
  const { hashModel } = await import("./cache/hash-model.js");
  return JSON.stringify([cacheScope, local && (await hashModel(local, cache))]);
}

async function send(backend: Backend, job: Job, { signal, onText }: Run, usage: ClientUsage) {
  let latencyMs: number | undefined;
  const onLatency = (milliseconds: number) => {
    latencyMs = milliseconds;
  };
  usage.requests++;
  const result: ChatCompletion = await (job.kind === "chat"
    ? backend.chat(withFields(job.request, { signal, onLatency }))
    : backend.complete(withFields(job.request, { signal, onLatency, onText })));
  usage.inputTokens += result.usage?.inputTokens ?? 0;
  usage.outputTokens += result.usage?.outputTokens ?? 0;
  return { result, latencyMs };
}
