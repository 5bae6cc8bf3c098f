import type { Wire } from "@thinkpack/core/internal";
import type { OpenAI } from "openai";
import { Stream } from "openai/streaming";
import { Fault } from "./fault.js";

/** Servers may answer a streaming request with one document. */
export type Events = { whole: Wire } | { stream: AsyncIterable<Wire> };

/** Some million streamed tokens. It stops a response that never ends before memory does. */
const MAX_BODY_BYTES = 2 ** 28;

interface DecodeOptions {
  sdk: OpenAI;
  lines: boolean | undefined;
  /** Called whenever bytes arrive. Keep-alive comments count. */
  heard(): void;
  /** Turns whatever reading throws into what the caller should see. */
  explain(error: unknown): unknown;
}

/** The body's first character tells its format, since content types often lie. */
export async function decodeEvents(response: Response, reading: DecodeOptions): Promise<Events> {
  const { sdk, lines, heard, explain } = reading;
  const reader = response.body?.getReader();
  let size = 0;

  async function next(): Promise<Uint8Array | undefined> {
    const bytes = (await reader?.read().catch((error) => Promise.reject(explain(error))))?.value;
    heard();
    size += bytes?.length ?? 0;
    if (size > MAX_BODY_BYTES)
      throw new Fault("request", `sent more than ${MAX_BODY_BYTES} bytes`, { remedy: "Set a token limit." });
    return bytes;
  }

  const decoder = new TextDecoder();
  const head: Uint8Array[] = [];
  let text = "";
  for (let bytes = await next(); bytes; bytes = await next()) {
    head.push(bytes);
    text = decoder.decode(bytes, { stream: true }).trimStart();
    if (text) break;
  }

  if (!lines && /^[[{]/.test(text)) {
    for (let bytes = await next(); bytes; bytes = await next())
      text += decoder.decode(bytes, { stream: true });
    try {
      return { whole: JSON.parse(text) };
    } catch (error) {
      throw explain(error);
    }
  }
  if (text.startsWith("<"))
    throw new Fault("model", "answered with a web page", { remedy: "Give the address of its API." });

  async function pull(queue: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const bytes = head.shift() ?? (await next());
    // The last event counts without its blank line.
    queue.enqueue(bytes ?? Uint8Array.of(10, 10));
    if (!bytes) queue.close();
  }

  async function* stream(): AsyncGenerator<Wire> {
    // Nothing is read ahead, since a failure would discard it.
    const body = new ReadableStream({ pull }, { highWaterMark: 0 });
    // The transport owns the socket, so this controller steers nothing.
    const controller = new AbortController();
    try {
      yield* lines
        ? Stream.fromReadableStream<Wire>(body, controller, sdk)
        : Stream.fromSSEResponse<Wire>({ body, headers: response.headers } as Response, controller, sdk);
    } catch (error) {
      throw explain(error);
    } finally {
      // For a reader that leaves early. A server stops generating only when the socket closes.
      reader?.cancel().catch(() => {});
    }
  }
  return { stream: stream() };
}
