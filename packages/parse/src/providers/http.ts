import { ThinkpackError } from "@thinkpack/core";
import type { Wire } from "@thinkpack/core/internal";
import type { Chunks } from "../pump.js";
import { tryJson } from "../turn/wire.js";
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

/** Fetch reports a lost connection as a `TypeError`. That is an early end like any other, but an abort is not. */
export async function* untilDisconnected(body: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  try {
    yield* body;
  } catch (error) {
    if ((error as Error | undefined)?.name !== "TypeError") throw error;
  }
}

/** The error for a status that is not a success. */
export async function readRefusal(status: number, body: AsyncIterable<unknown>): Promise<ThinkpackError> {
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
  const json = tryJson(text) as Wire;
  return providerError(place, failureIn(json?.[0] ?? json) ?? json ?? text);
}
