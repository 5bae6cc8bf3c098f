import { ThinkpackError } from "@thinkpack/core";
import { textOf, type Wire } from "@thinkpack/core/internal";
import type { Chunks } from "../pump.js";
import type { HttpFailure } from "../turn/types.js";
import { defined, tryJson } from "../turn/wire.js";
import { failureIn, providerError } from "./failure.js";

/** Enough for any error message. The rest of an error page is not read. */
const MAX_ERROR_CHARACTERS = 2 ** 16;

/** By shape, since a `Response` may come from another realm or another fetch library. */
export function isFetchResponse(source: unknown): source is Response {
  return typeof source === "object" && source !== null && "bodyUsed" in source && "ok" in source;
}

export function bodyOf({ body, bodyUsed }: Response): Chunks<unknown> {
  if (!bodyUsed && !body?.locked) return body ?? [];
  throw new ThinkpackError(
    "INVALID_OPTION",
    "The response's body has been read. Give an unread one, or a clone.",
  );
}

/** How browsers, Node and the SDKs word it. */
const LOST_CONNECTION =
  /\bterminated|network|fetch failed|failed to fetch|load failed|input stream|connection (?:error|lost|closed|reset)|premature close|ECONNRESET|EPIPE|ETIMEDOUT|UND_ERR_(?:SOCKET|BODY_TIMEOUT)/i;
const MAX_CAUSES = 4;

/** An SDK may wrap the cause in an error of its own. One that has the server's reply is no lost connection. */
function isLostConnection(error: Wire, depth = 0): boolean {
  if (!error || error.status || error.error || depth === MAX_CAUSES || /Abort/.test(textOf(error.name)))
    return false;
  return (
    LOST_CONNECTION.test(`${textOf(error.code)} ${textOf(error.message)}`) ||
    isLostConnection(error.cause, depth + 1)
  );
}

/**
 * A lost connection is an early end like any other, but an abort is not, and nor is a request that never got through. Fetch
 * reports it as a `TypeError`, whatever the words.
 */
export async function* untilDisconnected(
  items: AsyncIterable<unknown>,
  isBody: boolean,
): AsyncGenerator<unknown, void> {
  let hasBegun = isBody;
  try {
    for await (const item of items) {
      hasBegun = true;
      yield item;
    }
  } catch (error) {
    const isLost =
      (isBody && (error as Error | undefined)?.name === "TypeError") || isLostConnection(error as Wire);
    if (!hasBegun || !isLost) throw error;
  }
}

/** The milliseconds that a response's headers ask a client to wait, if they do. */
export function retryAfterMs(headers: Pick<Headers, "get">): number | undefined {
  const value = headers.get("retry-after") ?? "";
  const waits = [
    Number.parseFloat(headers.get("retry-after-ms") ?? ""),
    /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now(),
  ];
  return waits.find((wait) => wait >= 0);
}

/** The error for a status that is not a success. */
export async function readRefusal(
  { status, headers }: Response,
  body: AsyncIterable<unknown>,
): Promise<ThinkpackError & HttpFailure> {
  return Object.assign(
    await describeRefusal(status, body),
    defined({ status, retryAfterMs: headers && retryAfterMs(headers) }),
  );
}

async function describeRefusal(status: number, body: AsyncIterable<unknown>): Promise<ThinkpackError> {
  const place = `The server answered with status ${status}`;
  // These bodies often quote the key, which may have any form.
  if (status === 401 || status === 403) {
    return new ThinkpackError(
      "PROVIDER_FAILED",
      `${place}. Check the API key, and that it may use this model.`,
    );
  }
  const decoder = new TextDecoder();
  let text = "";
  for await (const bytes of body) {
    text += decoder.decode(bytes as Uint8Array, { stream: true });
    if (text.length > MAX_ERROR_CHARACTERS) break;
  }
  // A proxy answers with a page, of which only the title says anything.
  if (/^\s*</.test(text))
    return providerError(`${place} and a web page`, /<title>([^<]{0,200})/i.exec(text)?.[1]?.trim());
  const json = tryJson(text) as Wire;
  return providerError(place, failureIn(json?.[0] ?? json) ?? json ?? text);
}
