import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { retryAfterMs } from "@thinkpack/parse/providers";
import { LOOP_ERROR } from "../policy/outputs.js";
import { classify, type FaultKind } from "../policy/rules.js";
import { countIn } from "../wire.js";

interface Details {
  status?: number;
  /** The server's own words, which may hold a key. They are shown only through `Address.quote`. */
  words?: string;
  retryAfterMs?: number;
  remedy?: string;
}

/** One failed attempt. It never leaves the package: it is retried, or becomes a `ThinkpackError`. */
export class Fault extends Error {
  readonly kind: FaultKind;
  readonly details: Details;

  /** `what` completes "The server at … ". */
  constructor(kind: FaultKind, what: string, details: Details = {}) {
    super(what);
    this.kind = kind;
    this.details = details;
  }

  /** The server has ended an output that was looping, which is the model's doing and no failure. */
  get isLoop(): boolean {
    return LOOP_ERROR.test(this.details.words ?? "");
  }
}

/** For an HTTP status that is not a success, and for an error event in a stream, which has none. */
export function toFault(error: unknown, httpStatus?: number, headers?: Headers): Fault {
  const wire = error as Wire;
  const detail = wire?.message ?? wire?.detail ?? (wire && Object.keys(wire).length ? wire : "");
  const words = textOf(error) || (typeof detail === "string" ? detail : JSON.stringify(detail));
  const code = countIn(wire?.code ?? wire?.status);
  const status = httpStatus ?? (code && code >= 400 && code < 600 ? code : undefined);
  const kind = classify(status, `${textOf(wire?.code)} ${textOf(wire?.type)} ${words}`);
  const what = httpStatus ? `answered with status ${httpStatus}` : "reported an error in its response";
  return new Fault(kind, what, { status, words, retryAfterMs: headers && retryAfterMs(headers) });
}

/** The error in a response's body or in an event, if it holds one. */
export function errorIn(event: Wire): unknown {
  return event?.error || listOf(event?.choices)[0]?.error || (textOf(event?.object) === "error" && event);
}
