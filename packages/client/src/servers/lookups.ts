import type { Wire } from "@thinkpack/core/internal";
import { Fault } from "../http/fault.js";
import type { Retry } from "../http/retry.js";
import type { Call, Transport } from "../http/transport.js";
import { ruleFor } from "../policy/rules.js";

/** A look-up generates nothing, so it does not wait in the server's queue. */
const MAX_SILENCE_MS = 30_000;
/** Some servers answer every unknown route with status 500. */
const SERVER_ERRORS_TO_GIVE_UP = 3;

interface Connection {
  transport: Transport;
  retry: Retry;
  lifetime: AbortSignal;
  timeoutMs: number;
  onFault(fault: Fault): void;
}

/**
 * Asks a server about itself. The answer is `undefined` where it has no such route. A server that is busy or still
 * loading is waited for, since taking that for "no" would send every later request in the wrong form.
 */
export function createLookups({ transport, retry, lifetime, timeoutMs, onFault }: Connection) {
  const silenceMs = Math.min(timeoutMs, MAX_SILENCE_MS);
  const answers = new Map<string, Promise<Wire>>();

  function send(call: Call, signal: AbortSignal, isGuess: boolean): Promise<Wire> {
    let serverErrors = 0;
    async function attempt(): Promise<Wire> {
      try {
        return await transport.send(call, { signal, silenceMs }, async (events) => {
          if ("whole" in events) return events.whole;
          throw new Fault("model", "did not answer with JSON");
        });
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        // A key may be good for generating and for nothing else.
        if (fault.kind === "auth" ? isGuess || fault.details.status === 403 : !ruleFor(fault.kind).isRetried)
          return undefined;
        if (fault.details.status === 500 && ++serverErrors === SERVER_ERRORS_TO_GIVE_UP) return undefined;
        throw fault;
      }
    }
    return retry(attempt, { signal, onFault: (fault) => fault.details.status !== 500 && onFault(fault) });
  }

  function once(call: Call, isGuess: boolean): Promise<Wire> {
    const key = JSON.stringify(call);
    const answer = answers.get(key) ?? send(call, lifetime, isGuess);
    if (!answers.has(key)) answer.catch(() => answers.delete(key));
    answers.set(key, answer);
    return answer;
  }

  return {
    /** For a route that the server may well not have. */
    probe: (url: string) => send({ url }, lifetime, true),
    /** For a fact about one request. */
    ask: (call: Call, signal: AbortSignal) => send(call, signal, false),
    /** For a fact that holds for all requests. A failure is not remembered. */
    askOnce: (call: Call) => once(call, false),
    probeOnce: (url: string) => once({ url }, true),
  };
}

export type Lookups = ReturnType<typeof createLookups>;
