import { afterEach, expect, it, vi } from "vitest";
import { toAddress } from "../src/http/address.js";
import { toFault } from "../src/http/fault.js";
import { createRetry } from "../src/http/retry.js";
import { createTransport } from "../src/http/transport.js";
import { toSettings } from "../src/options.js";
import { createPacer } from "../src/run/pacer.js";
import { ASK, MODEL, setUp } from "./set-up.js";

const baseUrl = "http://127.0.0.1";
const { signal } = new AbortController();

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it("shares its concurrency and its totals among backends", async () => {
  const held: (() => void)[] = [];
  let most = 0;
  async function respond() {
    await new Promise<void>((resolve) => {
      most = Math.max(most, held.push(resolve));
      if (held.length === 4) setImmediate(() => held.splice(0).map((release) => release()));
    });
    return { text: "a b" };
  }
  const { client, base } = await setUp({ respond }, { concurrency: 4 });
  const backends = [base, client.adapter(MODEL, "tuned")];
  await Promise.all(
    backends.flatMap((backend) => Array.from({ length: 20 }, () => backend.chat({ ...ASK, signal }))),
  );
  expect([most, base.concurrency]).toEqual([4, 4]);
  expect(client.usage()).toEqual({
    requests: 40,
    cachedRequests: 0,
    retries: 0,
    inputTokens: 120,
    outputTokens: 80,
  });
});

/** Runs work on a simulated clock, and gives the seconds at which it made marks. */
async function simulate(work: (mark: () => void) => Promise<unknown>): Promise<number[]> {
  vi.useFakeTimers({ now: 0 });
  const marks: number[] = [];
  await Promise.all([work(() => marks.push(Math.round(Date.now() / 1000))), vi.runAllTimersAsync()]);
  return marks;
}

it.each([
  [{ requestsPerMinute: 30 }, [0, 2, 4]],
  [{ tokensPerMinute: 600 }, [0, 30, 60]],
])("spaces requests by %j, at the server's count", async (limit, seconds) => {
  const pace = createPacer(toSettings({ baseUrl, ...limit }));
  const marks = await simulate(async (mark) => {
    for (const _ of seconds) {
      const settle = await pace({ kind: "chat", model: MODEL, request: ASK }, signal);
      mark();
      settle({ text: "", finish: "stop", usage: { inputTokens: 100, outputTokens: 200 } });
    }
  });
  expect(marks).toEqual(seconds);
});

it("doubles the spacing after a refusal for the rate", async () => {
  const pace = createPacer(toSettings({ baseUrl, requestsPerMinute: 30 }));
  const marks = await simulate(async (mark) => {
    for (const isRefused of [true, false, false]) {
      const settle = await pace({ kind: "chat", model: MODEL, request: ASK }, signal);
      mark();
      settle(undefined, isRefused);
    }
  });
  expect(marks).toEqual([0, 2, 6]);
});

it("charges a request's whole token limit where the provider does", async () => {
  const pace = createPacer(toSettings({ baseUrl, tokensPerMinute: 6000 }), true);
  const marks = await simulate(async (mark) => {
    for (const _ of [1, 2]) {
      const settle = await pace({ kind: "chat", model: MODEL, request: { ...ASK, maxTokens: 5950 } }, signal);
      mark();
      settle({ text: "", finish: "stop", usage: { inputTokens: 100, outputTokens: 200 } });
    }
  });
  expect(marks).toEqual([0, 60]);
});

it("learns SGLang's real limit from its refusal, and sends the request again", async () => {
  const message =
    "Requested token count exceeds the model's maximum context length of 2000 tokens. You requested a total of 40958 tokens: 10 tokens from the input messages and 40948 tokens for the completion.";
  const { base, sent } = await setUp({
    flavour: "sglang",
    respond: (body) =>
      Number(body.max_tokens) > 1990 ? { status: 400, body: { error: { message } } } : { text: "24." },
  });
  expect((await base.complete({ prompt: "6 × 4?" })).text).toBe("24.");
  expect(sent()?.max_tokens).toBeGreaterThan(1900);
});

it.each([
  [{ "retry-after": "7" }, 7],
  [{ "retry-after-ms": "3000", "retry-after": "7" }, 3],
  [{ "retry-after": new Date(20_000).toUTCString() }, 20],
  [{ "retry-after": "86400" }, 60],
])("waits as %j says, up to a minute", async (headers, seconds) => {
  const retry = createRetry(toAddress(baseUrl, undefined), { answers: () => 1 } as never, 1);
  const marks = await simulate((mark) => {
    const attempt = async () => {
      mark();
      throw toFault({}, 429, new Headers(headers));
    };
    return retry(attempt, { signal }).catch(() => {});
  });
  expect(marks).toEqual([0, seconds]);
});

it("times silence, not the whole generation", async () => {
  const event = new TextEncoder().encode("data: {}\n\n");
  const pull = async (queue: ReadableStreamDefaultController) => {
    await new Promise((resolve) => setTimeout(resolve, 9000));
    queue.enqueue(event);
  };
  vi.stubGlobal("fetch", async () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 })));
  const { send } = createTransport(toAddress(baseUrl, undefined));
  const marks = await simulate((mark) =>
    send({ url: baseUrl }, { signal, silenceMs: 10_000 }, async (events) => {
      for await (const _ of "stream" in events ? events.stream : []) {
        mark();
        if (Date.now() > 20_000) break;
      }
    }),
  );
  expect(marks).toEqual([9, 18, 27]);
});

it.each([
  ["http://host:8000", "http://host:8000/v1"],
  ["http://host/api/v1/chat/completions", "http://host/api/v1"],
  ["http://host/v1beta/openai/", "http://host/v1beta/openai"],
  ["http://host/v100-box", "http://host/v100-box/v1"],
])("reads the address %s", (given, api) => expect(toAddress(given, undefined).api).toBe(api));
