import { createParserStream, parse, parseStream } from "@thinkpack/parse";
import { expect, test, vi } from "vitest";
import { everySplit, stream } from "./stream.js";

const FORMS = {
  parseStream(source: ReadableStream<string>) {
    const events = parseStream(source);
    return { events, result: events.result };
  },
  createParserStream(source: ReadableStream<string>) {
    const parser = createParserStream();
    return { events: source.pipeThrough(parser), result: parser.result };
  },
};

test.each(Object.entries(FORMS))("%s gives createParser's events and result", async (_, form) => {
  const text = "Six 😀 fours.</think>24 <thi";
  for (const chunks of everySplit(text)) {
    const { events, result } = form(ReadableStream.from(chunks));
    const seen = [];
    for await (const event of events) seen.push(event);
    expect(seen).toEqual(stream(chunks).events);
    expect(result()).toEqual(parse(text));
  }
});

test.each(Object.entries(FORMS))("%s cancels its source, and passes on its errors", async (_, form) => {
  const cancel = vi.fn();
  const source = new ReadableStream({ start: (queue) => queue.enqueue("a"), cancel });
  for await (const _event of form(source).events) break;
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce());

  const broken = new ReadableStream({ pull: (queue) => queue.error(new Error("lost")) });
  await expect(form(broken).events[Symbol.asyncIterator]().next()).rejects.toThrow("lost");
});

test("parseStream refuses what is not a stream of strings", async () => {
  expect(() => parseStream("text")).toThrow(/use parse/);
  await expect(parseStream([new Uint8Array(1) as never]).next()).rejects.toThrow(/Give a string/);
});
