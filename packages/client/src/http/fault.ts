import { countIn, listIn, textIn, type Wire } from "../wire.js";

/** `unreachable`: no connection was made. `transient`: the same request may succeed later. `request`: it will not. */
type FaultKind = "unreachable" | "transient" | "request" | "auth" | "model";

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
}

const NO_CREDIT = /insufficient[_ ](quota|balance|credits)|billing_hard_limit|credit balance is too low/i;
const BAD_KEY = /(invalid|incorrect)[_ ]api[_ ]key|api key not valid/i;
const NO_MODEL =
  /model_not_found|\bmodel:? (\S+ )?(is |was |does )?not (found|exist)|(invalid|unknown|not a valid) model\b|never been loaded|lora is not enabled/i;
/** llama-server and Ollama have reported faults of the request itself with status 500, or with none. */
const TOO_LONG = /exceeds? the (available |maximum )?context|longer than the context|maximum context length/i;

/** For an HTTP status that is not a success, and for an error event in a stream, which has none. */
export function toFault(error: unknown, httpStatus?: number, headers?: Headers): Fault {
  const wire = error as Wire;
  const detail = wire?.message ?? wire?.detail ?? (wire && Object.keys(wire).length ? wire : "");
  const words = textIn(error) || (typeof detail === "string" ? detail : JSON.stringify(detail));
  const code = countIn(wire?.code ?? wire?.status);
  const status = httpStatus ?? (code && code >= 400 && code < 600 ? code : undefined);
  const kind = classify(status, `${textIn(wire?.code)} ${textIn(wire?.type)} ${words}`);
  const what = httpStatus ? `answered with status ${httpStatus}` : "reported an error in its response";
  return new Fault(kind, what, { status, words, retryAfterMs: headers && retryAfter(headers) });
}

/** The error in a response's body or in an event, if it holds one. */
export function errorIn(event: Wire): unknown {
  return event?.error || listIn(event?.choices)[0]?.error || (textIn(event?.object) === "error" && event);
}

function classify(status: number | undefined, words: string): FaultKind {
  // OpenRouter refuses a single flagged prompt with 403.
  if (status === 403 && /moderation|flagged/i.test(words)) return "request";
  if (status === 401 || status === 402 || status === 403 || NO_CREDIT.test(words)) return "auth";
  if (status === 404 || status === 405 || status === 501) return "model";
  if (TOO_LONG.test(words) || /invalid_request_error/.test(status ? "" : words)) return "request";
  if (status === undefined || status >= 500 || [408, 409, 429].includes(status)) return "transient";
  if (BAD_KEY.test(words)) return "auth";
  return NO_MODEL.test(words) ? "model" : "request";
}

function retryAfter(headers: Headers): number | undefined {
  const value = headers.get("retry-after") ?? "";
  const waits = [
    Number.parseFloat(headers.get("retry-after-ms") ?? ""),
    /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now(),
  ];
  return waits.find((wait) => wait >= 0);
}
