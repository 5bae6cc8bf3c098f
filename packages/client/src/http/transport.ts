import { stringifyJson, ThinkpackError } from "@thinkpack/core";
import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { APIError, OpenAI } from "openai";
import { MAX_TIMER_MS } from "../options.js";
import { onAbort } from "../run/abort.js";
import type { Body } from "../wire.js";
import type { Address } from "./address.js";
import { decodeEvents, type Events } from "./decode-events.js";
import { Fault, toFault } from "./fault.js";

interface Dispatcher {
  dispatch(options: object, handler: object): boolean;
}

const installed = (version: number) =>
  (globalThis as Record<symbol, Dispatcher | undefined>)[Symbol.for(`undici.globalDispatcher.${version}`)];

/**
 * Node's fetch gives up after five minutes without headers or data, and a request can wait longer than that in a
 * server's queue. This lifts both limits for one request. It goes through the process's own dispatcher, so that a proxy
 * set there still applies. Other runtimes ignore it.
 */
const dispatcherWith = (settings: object): Dispatcher => ({
  dispatch(options, handler) {
    const current = ("onRequestStart" in handler ? installed(2) : undefined) ?? installed(1);
    const patient = { ...options, ...settings, headersTimeout: 0, bodyTimeout: 0 };
    return (current as Dispatcher).dispatch(patient, handler);
  },
});

const [keepsAlive, closes] = [dispatcherWith({}), dispatcherWith({ reset: true })];

const patientFetch = (url: string | URL | Request, init: RequestInit, closesConnection = false) =>
  fetch(url, { ...init, dispatcher: closesConnection ? closes : keepsAlive } as RequestInit);

/** A POST if it has a body, and otherwise a GET. */
export interface Call {
  url: string;
  body?: Body;
  /** Whether JSON comes one value to a line. */
  lines?: boolean;
  /** Whether the connection must not be used again. */
  closesConnection?: boolean;
}

/** The codes of a connection that was never made, as opposed to one that broke. */
const NO_CONNECTION = /REFUSED|NOTFOUND|EAI_|UNREACH|CONNECT_TIMEOUT|CERT|SSL|TLS|SIGNATURE|bad port/;

class Sdk extends OpenAI {
  // The SDK keeps only a body's `error` field, where vLLM, SGLang and proxies also use the body itself.
  protected override makeStatusError(
    status: number,
    json: object,
    text: string | undefined,
    headers: Headers,
  ) {
    const body = listOf(json)[0] ?? (json as Wire);
    return new APIError(status, body?.error ?? body ?? { message: text }, undefined, headers);
  }
}

/** Makes single attempts. Every failure is a `Fault`, or the signal's reason. */
export function createTransport(address: Address) {
  let answers = 0;
  const sdk = new Sdk({
    baseURL: address.api,
    apiKey: "unused",
    maxRetries: 0,
    timeout: MAX_TIMER_MS,
    logLevel: "off",
    dangerouslyAllowBrowser: true,
    // The SDK fills headers from several environment variables, so none of its headers is sent. Fetch itself drops
    // `authorization` when a redirect leaves the origin. It would pass `api-key` on, so that follows no redirect.
    async fetch(url, init) {
      const headers = new Headers(init?.body ? { "content-type": "application/json" } : {});
      if (address.credentials) headers.set(...address.credentials);
      const redirect = headers.has("api-key") ? "manual" : "follow";
      const closesConnection = new Headers(init?.headers).get("connection") === "close";
      const response = await patientFetch(url, { ...init, headers, redirect }, closesConnection);
      answers++;
      return response;
    },
  });

  function open({ url, body, closesConnection }: Call, signal: AbortSignal): Promise<Response> {
    const target = new URL(url);
    for (const [name, value] of address.query) target.searchParams.append(name, value);
    const headers = { "content-type": "application/json", connection: closesConnection ? "close" : null };
    const json = body && { body: stringifyJson(body), headers };
    return sdk.request({ method: body ? "post" : "get", path: target.href, signal, ...json }).asResponse();
  }

  async function send<Result>(
    call: Call,
    { signal, silenceMs }: { signal: AbortSignal; silenceMs: number },
    read: (events: Events) => Promise<Result>,
  ): Promise<Result> {
    signal.throwIfAborted();
    const attempt = new AbortController();
    const forget = onAbort(signal, () => attempt.abort(signal.reason));
    const remedy = "If requests wait that long in its queue, raise the timeout or lower the concurrency.";
    const stall = () =>
      attempt.abort(new Fault("transient", `was silent for ${silenceMs / 1000} s`, { remedy }));
    let timer = setTimeout(stall, silenceMs);
    const heard = () => {
      clearTimeout(timer);
      timer = setTimeout(stall, silenceMs);
    };
    const explain = (error: unknown) => (attempt.signal.aborted ? attempt.signal.reason : faultOf(error));
    try {
      const response = await open(call, attempt.signal).catch((error) => Promise.reject(explain(error)));
      heard();
      return await read(await decodeEvents(response, { sdk, lines: call.lines, heard, explain }));
    } catch (error) {
      // A server that is still generating stops only when the socket closes.
      attempt.abort();
      throw error;
    } finally {
      clearTimeout(timer);
      forget();
    }
  }

  return { send, /** How many responses of any status have come. */ answers: () => answers };
}

export type Transport = ReturnType<typeof createTransport>;

function faultOf(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof APIError && (error.status || error.error))
    return toFault(error.error, error.status, error.headers);
  if (error instanceof SyntaxError) return new Fault("transient", "sent a response that is not whole JSON");
  let cause = error as Wire;
  while (cause?.cause) cause = cause.cause;
  // The host program's `fetch` may have worded the failure itself, as the command's does for a proxy.
  if (cause instanceof ThinkpackError)
    return new Fault("unreachable", "was not reached", { remedy: cause.message });
  const words = textOf(cause?.code) || textOf(cause?.message);
  return NO_CONNECTION.test(words)
    ? new Fault("unreachable", "does not answer", { words })
    : new Fault("transient", "lost the connection", { words });
}
