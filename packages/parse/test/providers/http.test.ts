import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import Anthropic from "@anthropic-ai/sdk";
import { readEvents, readResponse } from "@thinkpack/parse/providers";
import OpenAI from "openai";
import { describe, expect, onTestFinished, test } from "vitest";
import { chunk, named, read, sse } from "./feed.js";
import { EXPECTED, TURNS } from "./turns.js";

const THOUGHT = sse([chunk({ reasoning: "Perhaps 12" })]);

/** A server that sends the start of a body, and leaves the connection to the test. */
async function serve(start: string) {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  const reply = once(server, "request").then(([request, response]) => {
    request.resume();
    response.writeHead(200, { "content-type": "text/event-stream" }).write(start);
    return response as ServerResponse;
  });
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const closed = reply.then((response) => once(response, "close")).then(() => "closed");
  return { url, reply, closed };
}

const openai = (baseURL: string) => new OpenAI({ baseURL, apiKey: "none", maxRetries: 0 });

const CLIENTS = {
  fetch: (url: string) => fetch(url),
  openai: (url: string) => openai(url).chat.completions.create({ model: "m", messages: [], stream: true }),
};

describe.each(Object.entries(CLIENTS))("through %s", (_, request) => {
  test("a whole stream is read", async () => {
    const { url, reply } = await serve(`${sse(TURNS.vLLM.events)}data: [DONE]\n\n`);
    const source = await request(url);
    (await reply).end();
    expect(await read(source)).toMatchObject(EXPECTED);
  });

  test("leaving the loop closes the connection", async () => {
    const { url, closed } = await serve(THOUGHT);
    for await (const _event of readEvents(await request(url))) break;
    expect(await closed).toBe("closed");
  });

  test("so does returning before the first read", async () => {
    const { url, closed } = await serve(THOUGHT);
    await readEvents(await request(url)).return();
    expect(await closed).toBe("closed");
  });

  test("so does returning while a read is stalled", async () => {
    const { url, closed } = await serve(THOUGHT);
    const events = readEvents(await request(url));
    await events.next();
    const stalled = events.next();
    await events.return();
    expect([(await stalled).done, await closed]).toEqual([true, "closed"]);
  });

  test.each([true, false])("so does a signal, whose reason is thrown (stalled: %s)", async (stall) => {
    const { url, closed } = await serve(THOUGHT);
    const controller = new AbortController();
    const events = readEvents(await request(url), { signal: controller.signal });
    await events.next();
    const stalled = stall && events.next();
    if (stall) await new Promise(setImmediate);
    controller.abort(new Error("enough"));
    await expect(stalled || events.next()).rejects.toThrow("enough");
    expect(await closed).toBe("closed");
  });

  test("a body that ends early is interrupted", async () => {
    const { url, reply } = await serve(THOUGHT);
    const source = await request(url);
    (await reply).end();
    expect(await read(source)).toMatchObject({ finish: "interrupted", status: "truncated" });
  });

  test("an error in the stream is thrown, and closes the connection", async () => {
    const { url, closed } = await serve(THOUGHT + sse([{ error: { message: "Overloaded" } }]));
    await expect(readResponse(await request(url))).rejects.toThrow("Overloaded");
    expect(await closed).toBe("closed");
  });
});

test("a lost connection is interrupted, through fetch and through the SDKs", async () => {
  const lose = async (request, start = THOUGHT) => {
    const { url, reply } = await serve(start);
    const events = readEvents(await request(url));
    await events.next();
    (await reply).destroy();
    return (await events.next()).value.result;
  };
  const anthropic = (baseURL) => new Anthropic({ baseURL, apiKey: "none" }).messages.create({ stream: true });
  const content_block = { type: "thinking", thinking: "Perhaps 12" };
  const start = named([{ type: "content_block_start", index: 0, content_block }]);
  for (const result of [await lose(CLIENTS.fetch), await lose(CLIENTS.openai), await lose(anthropic, start)])
    expect(result).toMatchObject({ finish: "interrupted", reasoning: "Perhaps 12" });
});

test("a refusal has its status, and the time to wait", async () => {
  const refusal = new Response("Slow down", { status: 429, headers: { "retry-after": "2" } });
  await expect(readResponse(refusal)).rejects.toMatchObject({ status: 429, retryAfterMs: 2000 });
});

test("Anthropic's stream helper, which fills in the events that it has given, is read once", async () => {
  const [start, ...rest] = TURNS.Anthropic.events;
  const { url, reply } = await serve(
    named([{ ...start, message: { ...start.message, content: [] } }, ...rest]),
  );
  const source = new Anthropic({ baseURL: url, apiKey: "none" }).messages.stream({ messages: [] });
  const kept = [];
  source.on("streamEvent", (event) => kept.push(event));
  const result = read(source);
  (await reply).end();
  expect(await result).toMatchObject(EXPECTED);
  expect(await read(kept)).toEqual(await result);
});

test("aborting the fetch itself throws", async () => {
  const controller = new AbortController();
  const result = readResponse(await fetch((await serve(THOUGHT)).url, { signal: controller.signal }));
  controller.abort();
  await expect(result).rejects.toMatchObject({ name: "AbortError" });
});

test("[DONE] ends the read, even where the server keeps the connection", async () => {
  const { url, closed } = await serve(`${sse(TURNS.vLLM.events)}data: [DONE]\n\n`);
  expect(await read(await fetch(url))).toMatchObject(EXPECTED);
  expect(await closed).toBe("closed");
});

test("the SDK's Responses stream is read", async () => {
  const { url, reply } = await serve(sse(TURNS.Responses.events));
  const source = await openai(url).responses.create({ model: "m", input: "?", stream: true });
  (await reply).end();
  expect(await read(source)).toMatchObject(EXPECTED);
});
