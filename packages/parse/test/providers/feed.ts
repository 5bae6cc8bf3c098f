import { type ReadOptions, type ResponseSource, readEvents } from "@thinkpack/parse/providers";
import { expect } from "vitest";

/** Reads a source as an app would, and checks that its events add up to its result. */
export async function read(source: ResponseSource, options?: ReadOptions) {
  let joined = { reasoning: "", answer: "", toolCalls: [] };
  const results = [];
  for await (const event of readEvents(source, options)) {
    if (event.type === "finish") results.push(event.result);
    else if (event.type === "tool-call") joined.toolCalls.push(event.call);
    else if (event.type === "reclassify")
      joined = { ...joined, reasoning: joined.answer.trimStart(), answer: "" };
    else joined[event.type] += event.text;
  }
  expect(results).toMatchObject([joined]);
  return results[0];
}

export const sse = (events: object[], newline = "\n") =>
  events.map((event) => `data: ${JSON.stringify(event)}${newline}${newline}`).join("");

/** Anthropic's SDK goes by the name of each event. */
export const named = (events: object[]) =>
  events.map((event) => `event: ${event.type}\n${sse([event])}`).join("");

export const ndjson = (events: object[], newline = "\n") =>
  events.map((event) => JSON.stringify(event)).join(newline);

/** A response whose body is cut inside every character of several bytes, inside every CRLF, and every `size` bytes. */
export function awkward(body: string, size = 1): Response {
  const bytes = new TextEncoder().encode(body);
  const chunks: Uint8Array[] = [];
  let from = 0;
  for (const [at, byte] of bytes.entries()) {
    if (byte < 0x80 && byte !== 13 && at + 1 - from < size && at + 1 < bytes.length) continue;
    chunks.push(bytes.subarray(from, at + 1));
    from = at + 1;
  }
  return new Response(ReadableStream.from(chunks));
}

export const chunk = (delta: object, finish_reason?: string) => ({
  choices: [{ index: 0, delta, finish_reason }],
});
