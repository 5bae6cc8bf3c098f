import type { ChatCompletion, ScoreRequest } from "@thinkpack/core";
import { checkRequest } from "@thinkpack/core/engine";
import type { Address } from "../http/address.js";
import { Fault } from "../http/fault.js";
import { createRetry, type Retry } from "../http/retry.js";
import { createTransport } from "../http/transport.js";
import type { Job, Target } from "../job.js";
import type { Settings } from "../options.js";
import { createStreakGuard } from "../policy/streak.js";
import { detect } from "../servers/detect.js";
import type { Dialect, Plan, Warn } from "../servers/dialect.js";
import { createLookups } from "../servers/lookups.js";
import { LinkedController, onAbort, orAbort } from "./abort.js";
import { createPacer } from "./pacer.js";
import { readResult } from "./read-result.js";
import { createRelay } from "./relay.js";
import type { ClientUsage } from "./usage.js";

/** A test follows requests that have had all their retries, so it needs few of its own. */
const TEST_RETRIES = 2;
const TEST_PROMPT = "Count from 1 to 3: 1,";

export interface Run {
  signal: AbortSignal;
  warn: Warn;
  onText?(text: string): void;
  /** Told whenever text or reasoning arrives. */
  onOutput?(): void;
}

interface Connection {
  address: Address;
  settings: Settings;
  usage: ClientUsage;
  /** Ends the look-ups and test requests that all jobs share. */
  lifetime: AbortSignal;
  /** For what is true of the run and not of a result, and so stays out of the cache. */
  warn: Warn;
}

/** Gets jobs answered by the server. */
export function createGenerate({ address, settings, usage, lifetime, warn }: Connection) {
  const transport = createTransport(address);
  const retry = createRetry(address, transport, settings.retries);
  const guard = createStreakGuard({ address, settings, warn, sendTest });
  const lookups = createLookups({ ...settings, transport, retry, lifetime, onFault: guard.retrying });
  const pace = createPacer(settings, /\.azure\.(?:com|us|cn)$/.test(new URL(address.api).hostname));
  let detected: ReturnType<typeof detect> | undefined;

  function dialectFor(signal: AbortSignal): Promise<Dialect> {
    detected ??= detect(address, lookups, settings.server).catch((error) => {
      detected = undefined;
      throw error;
    });
    return orAbort(detected, signal);
  }

  async function planFor(job: Job, { signal, warn }: Run): Promise<Plan> {
    const dialect = await dialectFor(signal);
    return orAbort(dialect(job, warn, signal), signal);
  }

  async function send(job: Job, run: Run, retry: Retry) {
    const { signal } = run;
    const plan = await planFor(job, run);
    const startAttempt = createRelay(run.onText);
    let counted = false;
    let sentAt = 0;
    let hasOutput = false;
    let isLoop = false;

    async function attempt(): Promise<ChatCompletion> {
      const settle = await pace(job, signal);
      if (!counted) usage.requests++;
      counted = true;
      hasOutput = false;
      sentAt = performance.now();
      const relay = startAttempt();
      let pieces = 0;
      let isRefused = false;
      let result: ChatCompletion | undefined;
      try {
        result = await transport.send(plan, { signal, silenceMs: settings.timeoutMs }, (events) =>
          readResult(events, {
            stops: job.request.stop ?? [],
            unsentStops: plan.unsentStops,
            onText: relay.push,
            onOutput() {
              hasOutput = true;
              pieces++;
              settings.onTokens?.(1);
              run.onOutput?.();
            },
            onLoop() {
              isLoop = true;
            },
            onUsage({ inputTokens = 0, outputTokens = 0 }) {
              usage.inputTokens += inputTokens;
              usage.outputTokens += outputTokens;
              if (outputTokens) settings.onTokens?.(outputTokens - pieces);
            },
          }),
        );
        relay.end();
        plan.onAnswer?.();
        return result;
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        isRefused = fault.details.status === 429;
        // Ollama says so with status 500 where its parsers had held back all of the loop.
        isLoop = fault.isLoop;
        if (isLoop) return { text: "", finish: "length" };
        if (hasOutput || !plan.amend?.(fault)) throw fault;
      } finally {
        settle(result, isRefused);
      }
      usage.retries++;
      return attempt();
    }

    function onFault(fault: Fault): void {
      guard.retrying(fault);
      if (hasOutput) job.request.onBrokenOff?.();
    }

    const result = await retry(attempt, { signal, onFault, onRetry: () => usage.retries++ });
    for (const message of warningsFor(job, plan, result, isLoop)) run.warn(message);
    return { result, latencyMs: Math.round(performance.now() - sentAt) };
  }

  /** It hangs up at the first output, so that it costs next to nothing whatever the token limit. */
  async function sendTest(job: Job): Promise<void> {
    const control = new AbortController();
    lifetime.throwIfAborted();
    const forget = onAbort(lifetime, () => control.abort(lifetime.reason));
    const content =
      job.kind === "chat"
        ? { messages: [{ role: "user", content: TEST_PROMPT }], tools: undefined }
        : { prompt: TEST_PROMPT };
    const test = { ...job, request: { ...job.request, ...content, onBrokenOff: undefined } } as Job;
    const run = { signal: control.signal, warn() {}, onOutput: () => control.abort() };
    try {
      await send(test, run, createRetry(address, transport, Math.min(settings.retries, TEST_RETRIES)));
    } catch (error) {
      if (!control.signal.aborted || lifetime.aborted) throw error;
    } finally {
      forget();
    }
  }

  return {
    async generate(job: Job, run: Run): Promise<{ result: ChatCompletion; latencyMs: number }> {
      const generated = await send(job, run, retry).catch((error) => guard.failed(job, error, run.signal));
      guard.succeeded(job, true);
      return generated;
    },
    async score(target: Target, request: ScoreRequest): Promise<number[][] | undefined> {
      checkRequest("score", request);
      const signals = request.signal ? [request.signal, lifetime] : [lifetime];
      for (const signal of signals) signal.throwIfAborted();
      const control = new LinkedController(signals);
      try {
        return await (await dialectFor(control.signal)).score?.(target, request, control.signal);
      } finally {
        control.unlink();
      }
    },
    describeWeights: async (job: Job, signal: AbortSignal) => {
      const dialect = await dialectFor(signal).catch((error) => guard.failed(job, error, signal));
      return dialect.describeWeights && orAbort(dialect.describeWeights(job), signal);
    },
    noteCached: (job: Job) => guard.succeeded(job, false),
  };
}

function warningsFor(job: Job, plan: Plan, result: ChatCompletion, isLoop: boolean): string[] {
  if (isLoop) return ["The server ended an output because it was looping. It is kept, as a truncated one."];
  const [spent, limit] = [result.usage?.outputTokens, job.request.maxTokens];
  if (spent !== undefined && limit !== undefined && spent > limit)
    return [
      "The server wrote more tokens than the limit allows. Some do not apply it to reasoning. Otherwise check that the server option names its kind.",
    ];
  const isUnderLimit = limit === undefined || (spent !== undefined && spent < limit);
  return result.finish === "length" && isUnderLimit && plan.lengthWarning ? [plan.lengthWarning] : [];
}
