import { type ChatCompletion, ThinkpackError } from "@thinkpack/core";
import type { Entry } from "../cache/entry.js";
import type { Cache, Save } from "../cache/open-cache.js";
import { checkJob, identify, type Job } from "../job.js";
import type { Settings } from "../options.js";
import { isBlank } from "../policy/outputs.js";
import { LinkedController } from "./abort.js";
import type { Run } from "./generate.js";
import { createLimiter } from "./limiter.js";
import { type ClientUsage, noUsage } from "./usage.js";

const STREAMED_IN_VAIN =
  "Another run stored its reply to a request first. That reply is the result, and differs from the text that was streamed.";

/** Where the replies come from that the cache lacks. */
interface Source {
  /** Stands for the weights in the cache's keys. */
  scope: string | Promise<string>;
  generate(job: Job, run: Run): Promise<Omit<Entry, "warnings">>;
  noteCached?(job: Job): void;
  /** Asks which weights would answer now, where the scope does not settle that. */
  describeWeights?(job: Job, signal: AbortSignal): Promise<string | undefined>;
  /** The scope under which the same entries are found, with no question about the weights. */
  plainScope?: string;
}

/** Runs jobs through the cache, a limited number at once, and counts them. */
export function createRunner<Opened extends Source>(
  settings: Pick<Settings, "concurrency" | "cache" | "cacheOnly" | "onWarning">,
  openSource: (shared: { usage: ClientUsage; lifetime: AbortSignal; warn: Run["warn"] }) => Opened,
) {
  const usage = noUsage();
  /** Aborted by `close`, and by a failure that makes all further requests pointless. */
  const lifetime = new AbortController();
  const limiter = createLimiter(settings.concurrency);
  const running = new Set<Promise<unknown>>();
  const warned = new Set<string>();
  const weightsSeen = new Map<string, string>();
  const source = openSource({ usage, lifetime: lifetime.signal, warn });
  const { scope, generate, noteCached } = source;
  let cache: Promise<Cache> | undefined;

  function warn(message: string): void {
    if (warned.has(message)) return;
    warned.add(message);
    if (settings.onWarning) settings.onWarning(message);
    else console.warn(`thinkpack: ${message}`);
  }

  function stopAllIfFatal(error: unknown, signal: AbortSignal): never {
    const isFatal = error instanceof ThinkpackError && error.code !== "REQUEST_FAILED";
    if (isFatal && !signal.aborted) lifetime.abort(error);
    throw error;
  }

  /** One file with the outputs of two checkpoints would hide the collapse of one. */
  function checkWeights({ model, adapter }: Job, weights: string | undefined): void {
    const target = JSON.stringify([model, adapter]);
    if (weights === undefined || (weightsSeen.get(target) ?? weights) === weights) {
      if (weights !== undefined) weightsSeen.set(target, weights);
      return;
    }
    throw new ThinkpackError(
      "UNVERIFIABLE",
      (name) =>
        `The cache has replies of "${adapter ?? model}" from other weights than the server has now, and the two must not be mixed. ` +
        `Give the new ones a name with ${name("cacheScope")}. If they have only moved, use ${name("cacheScope", source.plainScope)}.`,
    );
  }

  async function answer(job: Job, control: LinkedController): Promise<Entry> {
    const listener = job.kind === "complete" ? job.request.onText?.bind(job.request) : undefined;
    let isCached = true;

    function onText(text: string): void {
      try {
        listener?.(text);
      } catch (error) {
        // As an abort, the caller's own error is neither retried nor taken for the server's.
        control.abort(error);
        throw error;
      }
    }

    // The slot is held until the result is saved, so that a kill repeats at most `concurrency` requests.
    const make = (save?: Save) =>
      limiter(control.signal, async () => {
        isCached = false;
        const warnings: string[] = [];
        const note = (message: string) => {
          warnings.push(message);
          warn(message);
        };
        try {
          const described = save && (await source.describeWeights?.(job, control.signal));
          const weights = described && (await cache)?.shortHash(described);
          checkWeights(job, weights);
          const generated = await generate(job, {
            signal: control.signal,
            warn: note,
            onText: listener && onText,
          });
          const entry = { ...generated, warnings, weights };
          const stored = (await save?.(entry)) ?? entry;
          if (listener && stored.result.text !== entry.result.text) warn(STREAMED_IN_VAIN);
          return stored;
        } catch (error) {
          // Before the slot passes on, or the next in line would be sent.
          return stopAllIfFatal(error, control.signal);
        }
      });

    const folder = settings.cache;
    if (folder === undefined) return make();
    // Only the cache needs Node.
    cache ??= import("../cache/open-cache.js").then(({ openCache }) =>
      openCache(folder, settings.cacheOnly ?? false, warn),
    );
    const { through } = await cache;
    const lookUp = (key: string) =>
      through(key, control, make)
        .then((entry) => {
          if (source.describeWeights) checkWeights(job, entry.weights);
          return entry;
        })
        .catch((error) => stopAllIfFatal(error, control.signal));
    const key = (await scope) + identify(job);
    let entry = await lookUp(key);
    // Earlier releases stored blank replies. An entry is never replaced, so the real result has a key of its own.
    if (isCached && isBlank(entry.result, job.request.stop)) entry = await lookUp(`${key}\nafter a blank`);
    for (const message of entry.warnings) warn(message);
    if (isCached) {
      usage.cachedRequests++;
      noteCached?.(job);
      if (entry.result.text) listener?.(entry.result.text);
    }
    return entry;
  }

  async function run(job: Job): Promise<ChatCompletion> {
    checkJob(job);
    const signals = job.request.signal ? [job.request.signal, lifetime.signal] : [lifetime.signal];
    for (const signal of signals) signal.throwIfAborted();
    const control = new LinkedController(signals);
    const entry = answer(job, control);
    running.add(entry);
    try {
      const { result, latencyMs } = await entry;
      if (latencyMs !== undefined) job.request.onLatency?.(latencyMs);
      return result;
    } finally {
      running.delete(entry);
      control.unlink();
    }
  }

  return {
    run,
    source,
    usage: (): ClientUsage => ({ ...usage }),
    async close(): Promise<void> {
      const message = "The client is closed. Await its requests before you close it, or create another.";
      lifetime.abort(new ThinkpackError("INVALID_OPTION", message));
      await Promise.allSettled(running);
      await (await cache)?.close();
    },
  };
}
