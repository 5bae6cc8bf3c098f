import { ThinkpackError } from "@thinkpack/core";

const SERVERS = ["vllm", "sglang", "llama.cpp", "ollama", "openai"] as const;
export type ServerKind = (typeof SERVERS)[number];

export interface ClientOptions {
  /** The server's address, with or without `/v1`. */
  baseUrl: string;
  /** Never read from the environment. */
  apiKey?: string;
  /** Default: detected at the first request that the cache cannot answer. */
  server?: ServerKind;
  /** The most requests at once, over all of the client's backends. Default: 16. */
  concurrency?: number;
  requestsPerMinute?: number;
  /** Input and output tokens together. */
  tokensPerMinute?: number;
  /** How often one request is sent again. Default: 7. */
  retries?: number;
  /** So many failed requests in a row stop the client, unless the fault proves to be their own. 0 is no limit. Default: 10. */
  maxFailures?: number;
  /** How long the server may stay silent. A generation that keeps streaming has no limit. Default: 10 minutes. */
  timeoutMs?: number;
  /** A folder that keeps every result, so that a repeated request is not sent. */
  cache?: string;
  /** Stands for the server in the cache, in place of its address. Servers with different weights need different scopes. */
  cacheScope?: string;
  /** Sends nothing: a request that the cache cannot answer fails with `NOT_CACHED`. Default: false. */
  cacheOnly?: boolean;
  /** Gets each warning once, and the first failure of each kind. Default: `console.warn`. */
  onWarning?(message: string): void;
  /**
   * For a display of progress: gets output tokens as they stream, 1 for each piece. When a reply ends, it gets the
   * difference to the server's count, which can be negative. Cached replies give none.
   */
  onTokens?(count: number): void;
}

export type Settings = ClientOptions &
  Required<Pick<ClientOptions, "concurrency" | "retries" | "maxFailures" | "timeoutMs">>;

/** A timer of any longer fires at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

export function invalid(option: string, value: unknown, wanted: string): ThinkpackError {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  return new ThinkpackError("INVALID_OPTION", (name) => `Invalid ${name(option)} ${shown}. Give ${wanted}.`);
}

export function checkWhole(name: string, value: number | undefined, least: number): void {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= least))
    throw invalid(name, value, `a whole number from ${least}`);
}

export function checkName(name: string, value: unknown): void {
  if (typeof value !== "string" || !value) throw invalid(name, value, "a string that is not empty");
}

export function toSettings(options: ClientOptions): Settings {
  if (typeof options !== "object" || options === null)
    throw new ThinkpackError("INVALID_OPTION", "createClient needs an object. Give it at least { baseUrl }.");
  const { server, concurrency = 16, retries = 7, maxFailures = 10, timeoutMs = 600_000 } = options;
  if (server !== undefined && !SERVERS.includes(server))
    throw invalid("server", server, `one of ${SERVERS.join(", ")}`);
  checkWhole("concurrency", concurrency, 1);
  checkWhole("retries", retries, 0);
  checkWhole("maxFailures", maxFailures, 0);
  for (const name of ["requestsPerMinute", "tokensPerMinute", "timeoutMs"] as const) {
    const value = options[name];
    if (value !== undefined && !(typeof value === "number" && value > 0))
      throw invalid(name, value, "a number above 0");
  }
  checkCacheOptions(options);
  return { ...options, concurrency, retries, maxFailures, timeoutMs: Math.min(timeoutMs, MAX_TIMER_MS) };
}

export function checkCacheOptions(options: Pick<ClientOptions, "cache" | "cacheScope" | "cacheOnly">): void {
  for (const name of ["cache", "cacheScope"] as const)
    if (options[name] !== undefined) checkName(name, options[name]);
  if (options.cacheOnly && options.cache === undefined)
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name("cacheOnly")} needs a cache. Give its folder.`,
    );
}
