import { type Client, createClient } from "@thinkpack/client";
import { type ErrorCode, type Sampling, ThinkpackError } from "@thinkpack/core";
import { usage } from "../errors.js";
import { pick } from "../flags/declare.js";
import { asFlag, flagNamer, inFlags } from "../flags/flag-names.js";
import { SERVER, type ServerFlags, sampling } from "../flags/server-flags.js";
import { liveProgress } from "../terminal/progress.js";
import { lastWords, say } from "../terminal/say.js";

/** The options are for a second server, whose address and key come from other flags. */
export function connect(
  flags: ServerFlags & { baseUrl: string },
  { sendsKey = true, urlFlag = "--base-url", keyFlag = "--api-key-env" } = {},
): Client {
  const { apiKeyEnv, timeout, ...connection } = pick(flags, SERVER);
  const { cache, cacheScope, cacheOnly, concurrency } = flags;
  const keyVariable = apiKeyEnv ?? "OPENAI_API_KEY";
  const apiKey = process.env[keyVariable] || undefined;
  if (apiKeyEnv !== undefined && !apiKey) {
    // The value is not repeated, since people paste the key itself here.
    throw usage(
      `${keyFlag} names no environment variable that is set. Give the variable's name, not the key.`,
    );
  }
  try {
    return createClient({
      ...{ ...connection, concurrency, cacheScope, cacheOnly },
      apiKey: sendsKey ? apiKey : undefined,
      timeoutMs: timeout === undefined ? undefined : Math.round(1000 * timeout),
      cache: cache || undefined,
      onWarning: say.warning,
      onTokens: liveProgress.addTokens,
    });
  } catch (cause) {
    throw inFlags(cause, flagNamer({ baseUrl: urlFlag, apiKey: keyVariable, timeoutMs: "--timeout" }));
  }
}

/** Until the function that it gives is called, an exit says how to resume. */
export function noteResumeOnExit({ cache }: ServerFlags, hasBegun: () => boolean): () => void {
  const note = () =>
    cache && hasBegun()
      ? `Finished requests are kept in ${cache}. Run the same command to resume.`
      : undefined;
  lastWords.add(note);
  return () => lastWords.delete(note);
}

const STOPPED_BY_SERVER: readonly ErrorCode[] = [
  "TOO_MANY_FAILURES",
  "AUTH_FAILED",
  "MODEL_NOT_FOUND",
  "SERVER_UNREACHABLE",
];

/**
 * Without a cache, the output is the only place for results that were paid for. So when the client stops, the records
 * that are left fail one by one, with nothing sent, and the run ends with the client's error once the output is written.
 */
export function keepFinished({ cache }: ServerFlags, hasResults: () => boolean) {
  let stop: ThinkpackError | undefined;
  return {
    asRowFailure(error: unknown): never {
      if (
        cache ||
        !(error instanceof ThinkpackError && STOPPED_BY_SERVER.includes(error.code) && hasResults())
      )
        throw error;
      stop ??= error;
      throw new ThinkpackError("REQUEST_FAILED", "The run had stopped. Send this record again.");
    },
    throwIfStopped(howToResume: string): void {
      if (stop)
        throw new ThinkpackError(stop.code, `${stop.describe(asFlag)}\n${howToResume}`, { cause: stop });
    },
  };
}

export const samplingFrom = (flags: ServerFlags): Sampling => ({
  ...pick(flags, sampling()),
  stop: flags.stop,
});
