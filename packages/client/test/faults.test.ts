import { createClient } from "@thinkpack/client";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { ASK, AT_ONCE, connect, MODEL, setUp } from "./set-up.js";

const codesOf = async (requests: Promise<unknown>[]) =>
  Promise.all(requests.map((request) => request.then(() => "ok").catch((error) => error.code)));
const refusal = (status: number, error: object) => ({ status, body: { error } });

describe("retries", () => {
  it.each([
    ...[408, 409, 429, 500, 503].map((status) => ({ status, headers: AT_ONCE })),
    { stall: true },
    { text: "One two", stall: true },
    { text: "One two", cut: true },
    { text: "One", error: { message: "The engine died." } },
    { text: "One", finish: "insufficient_system_resource" },
    { status: 200, body: "" },
    { status: 200, body: '{"choices":[' },
    { status: 200, body: 'data: {"choices":[{"text":"One"}]}\n\ndata: [DONE]\n\n' },
  ])("recover from %j and repeat no text", async (fault) => {
    const respond = (_: unknown, number: number) => (number === 1 ? fault : { text: "One two three" });
    const { base, client } = await setUp({ respond }, { timeoutMs: "stall" in fault ? 1000 : undefined });
    let shown = "";
    const { text } = await base.complete({ prompt: "a", onText: (part) => (shown += part) });
    expect([text, shown]).toEqual(["One two three", "One two three"]);
    expect(client.usage()).toMatchObject({ requests: 1, retries: 1 });
  });

  it.each(["One six three", "One"])(
    "fail a stream that comes back as %j, unless none was shown",
    async (text) => {
      const { base } = await setUp({
        respond: (_, n) => (n % 2 ? { text: "One two", cut: true } : { text }),
      });
      let shown = "";
      const streamed = base.complete({ prompt: "a", onText: (part) => (shown += part) });
      await expect(streamed).rejects.toMatchObject({ code: "REQUEST_FAILED" });
      expect(shown).toBe("One two");
      expect((await base.complete({ prompt: "a" })).text).toBe(text);
    },
  );

  it("end with the server's words", async () => {
    const fault = { status: 500, headers: AT_ONCE, body: { object: "error", message: "Out of memory" } };
    const { base, server } = await setUp({ respond: () => fault }, { retries: 2 });
    await expect(base.chat(ASK)).rejects.toThrow(/status 500: "Out of memory" \(3 attempts\)/);
    expect(server.requests).toHaveLength(3);
  });
});

it.each([
  refusal(400, { message: "This model's maximum context length is 4096 tokens." }),
  refusal(500, { message: "the request exceeds the available context size" }),
  refusal(403, { message: "Your input was flagged." }),
  { text: "a", error: { message: "Bad grammar", code: 400 } },
  { text: "a", finish: "content_filter" },
  { text: "a", finish: "abort" },
  { status: 200, body: { something: "else" } },
])("%j fails one request, at once", async (fault) => {
  const { base, server } = await setUp(
    { respond: (_, n) => (n === 1 ? fault : { text: "24." }) },
    { concurrency: 1 },
  );
  expect(await codesOf([base.chat(ASK), base.chat(ASK)])).toEqual(["REQUEST_FAILED", "ok"]);
  expect(server.requests).toHaveLength(2);
});

it.each([
  [refusal(401, {}), "AUTH_FAILED"],
  [refusal(402, {}), "AUTH_FAILED"],
  [refusal(429, { code: "insufficient_quota" }), "AUTH_FAILED"],
  [{ status: 400, body: [{ error: { message: "API key not valid." } }] }, "AUTH_FAILED"],
  [refusal(404, {}), "MODEL_NOT_FOUND"],
  [refusal(400, { message: "Model Not Exist" }), "MODEL_NOT_FOUND"],
  [refusal(400, { message: "Got LoRA adapter that has never been loaded: x" }), "MODEL_NOT_FOUND"],
])("%j stops running, queued and later requests", async (fault, code) => {
  const { base, server } = await setUp(
    { respond: (_, n) => (n < 3 ? { stall: true } : fault) },
    { concurrency: 3 },
  );
  expect(await codesOf(Array.from({ length: 50 }, () => base.chat(ASK)))).toEqual(Array(50).fill(code));
  expect(await codesOf([base.chat(ASK)])).toEqual([code]);
  await Promise.all(server.requests.map(({ closed }) => closed));
  expect(server.requests).toHaveLength(3);
});

it("gives up early where nothing has ever answered, and after its retries where the server has gone", async () => {
  const { server, base } = await setUp({}, { retries: 1 });
  await base.chat(ASK);
  await server.close();
  await expect(base.chat(ASK)).rejects.toMatchObject({ code: "SERVER_UNREACHABLE" });
  await expect(connect(server.url, { retries: 100 }).base.chat(ASK)).rejects.toMatchObject({
    code: "SERVER_UNREACHABLE",
    message: expect.stringContaining('"ECONNREFUSED" (3 attempts)'),
  });
});

describe("abort", () => {
  it("reaches the socket and the queue, and spares other requests", async () => {
    const { base, server } = await setUp(
      { respond: (_, n) => ({ text: "a", stall: n === 1 }) },
      { concurrency: 1 },
    );
    const [first, second] = [new AbortController(), new AbortController()];
    const [running, queued] = [first, second].map(({ signal }) => base.chat({ ...ASK, signal }));
    const other = base.chat(ASK);
    await vi.waitUntil(() => server.requests.length, 60_000);
    second.abort("queued");
    await expect(queued).rejects.toBe("queued");
    first.abort("running");
    await expect(running).rejects.toBe("running");
    await server.requests[0]?.closed;
    expect((await other).text).toBe("a");
    expect(server.requests).toHaveLength(2);
  });

  it("follows from close", async () => {
    const { base, client, server } = await setUp({ respond: () => ({ stall: true }) });
    const failure = base.chat(ASK).catch((error) => error.message);
    await vi.waitUntil(() => server.requests.length, 60_000);
    await client.close();
    expect(await failure).toContain("closed");
  });

  it("follows from an error in onText, which is passed on as it is", async () => {
    const { base, server } = await setUp({ respond: (_, n) => ({ text: "a", stall: n === 1 }) });
    const error = new TypeError("mine");
    const onText = () => {
      throw error;
    };
    await expect(base.complete({ prompt: "a", onText })).rejects.toBe(error);
    await server.requests[0]?.closed;
    expect((await base.chat(ASK)).text).toBe("a");
  });
});

it("cuts at a stop string that the server leaves in, across chunks", async () => {
  const events = ["a <", "/thi", "nk", "> b"].map((text, index) => ({
    choices: [{ text, finish_reason: index === 3 ? "length" : null }],
  }));
  const body = events.map((event) => `data: ${JSON.stringify(event)}`).join("\n\n");
  const { base } = await setUp({ flavour: "plain", respond: () => ({ status: 200, body }) });
  const parts: string[] = [];
  const result = await base.complete({ prompt: "a", stop: ["</think>"], onText: (part) => parts.push(part) });
  expect([result, parts]).toEqual([
    { text: "a ", finish: "stop", stop: "</think>", ranPastStop: true },
    ["a "],
  ]);
});

it("lifts the time limits of Node's fetch", async () => {
  const { base } = await setUp();
  await base.chat(ASK);
  const dispatch = vi.spyOn(globalThis[Symbol.for("undici.globalDispatcher.1")], "dispatch");
  onTestFinished(() => dispatch.mockRestore());
  await base.chat(ASK);
  expect(dispatch.mock.calls).toMatchObject([[{ headersTimeout: 0, bodyTimeout: 0 }, {}]]);
});

it.each([
  ["llama.cpp", "close"],
  ["vllm", "keep-alive"],
])(
  "asks %s for connection: %s, since only llama-server hangs up after a stream",
  async (flavour, connection) => {
    const { base, server } = await setUp({ flavour });
    await base.chat(ASK);
    await base.complete({ prompt: "Six fours?" });
    expect(server.requests.map(({ headers }) => headers.connection)).toEqual([connection, connection]);
  },
);

it("refuses options that a server would misread", async () => {
  const { base, server } = await setUp();
  for (const options of [
    { concurrency: 0 },
    { server: "tgi" },
    { timeoutMs: Number.NaN },
    { baseUrl: "a:80" },
  ])
    expect(() => createClient({ baseUrl: server.url, ...options } as never)).toThrow(Object.keys(options)[0]);
  for (const fields of [
    { maxTokens: 0 },
    { temperature: Number.NaN },
    { stop: "a" },
    { extra: { model: MODEL } },
  ])
    await expect(base.chat({ ...ASK, ...fields } as never)).rejects.toThrow(Object.keys(fields)[0]);
  expect((await base.chat(ASK)).text).toBe("24.");
});
