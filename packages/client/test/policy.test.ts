import { cpSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { ASK, AT_ONCE, connect, MODEL, scratchFolder, setUp } from "./set-up.js";

const refusal = (status: number, message: string) => ({
  status,
  headers: AT_ONCE,
  body: { error: { message } },
});
const rows = (count: number, kind = "row") => Array.from({ length: count }, (_, n) => `${kind} ${n}`);
const promptOf = (body) => body.prompt ?? body.messages[0].content;
const OK = { text: "24." };

/** Each prompt's error code, or "ok". */
const outcomes = (backend, prompts: string[]): Promise<string[]> =>
  Promise.all(
    prompts.map((content) =>
      backend.chat({ messages: [{ role: "user", content }] }).then(
        () => "ok",
        (error) => error.code,
      ),
    ),
  );

const TOGETHER = refusal(
  403,
  "Input token count + max_tokens parameter must be less than the context length of the model being queried.",
);
const NO_TOOLS = refusal(404, "No endpoints found that support tool use.");
const TOO_DEAR = refusal(402, "This request requires more credits, or fewer max_tokens.");
const BLANK = { text: "" };

describe("a streak of failures", () => {
  const quota = refusal(429, "Rate limit reached on tokens per day (TPD).");
  const OUTAGES = [quota, refusal(502, "Bad gateway"), refusal(400, "Unsupported value: temperature"), BLANK];

  it.each(OUTAGES)("of %j stops the run from its start", async (fault) => {
    const { base, server } = await setUp({ respond: () => fault }, { retries: 0, concurrency: 4 });
    const codes = await outcomes(base, rows(200));
    expect(codes.filter((code) => code === "TOO_MANY_FAILURES")).toHaveLength(191);
    expect(server.requests.length).toBeLessThanOrEqual(14);
  });

  it.each([...OUTAGES, TOO_DEAR, refusal(403, "Forbidden")])(
    "of %j stops it halfway, and the rest is all that a resumed run sends",
    async (fault) => {
      let isDown = true;
      const options = { cache: scratchFolder(), retries: 0, concurrency: 1 };
      const { base, server } = await setUp({ respond: (_, n) => (isDown && n > 5 ? fault : OK) }, options);
      expect(await outcomes(base, rows(5))).toEqual(Array(5).fill("ok"));
      expect(await outcomes(base, rows(40))).toContain("TOO_MANY_FAILURES");
      await expect(base.chat(ASK)).rejects.toThrow(/10 failed requests in a row.*same run resumes/);

      isDown = false;
      const resumed = connect(server.url, options);
      expect(await outcomes(resumed.base, rows(40))).toEqual(Array(40).fill("ok"));
      expect(resumed.client.usage()).toMatchObject({ requests: 35, cachedRequests: 5 });
    },
  );

  it("stops where the token limit makes every prompt too long", async () => {
    const { base } = await setUp({ respond: () => TOGETHER });
    expect(await outcomes(base, rows(100))).toContain("TOO_MANY_FAILURES");
  });

  it("of an adapter is not hidden by a base model that works", async () => {
    const respond = ({ model }) => (model === MODEL ? OK : refusal(500, "Out of memory"));
    const { base, client } = await setUp({ respond }, { retries: 0 });
    const alternate = async () => {
      for (const _ of rows(10)) {
        await base.chat(ASK);
        await outcomes(client.adapter(MODEL, "tuned"), ["a"]);
      }
    };
    await alternate();
    await expect(base.chat(ASK)).rejects.toMatchObject({ code: "TOO_MANY_FAILURES" });
  });

  it("ends at a success, and has no limit under maxFailures: 0", async () => {
    const options = { retries: 0, concurrency: 1 };
    const now = await setUp({ respond: (_, n) => (n % 10 ? quota : OK) }, options);
    expect(await outcomes(now.base, rows(30))).not.toContain("TOO_MANY_FAILURES");
    const never = await setUp({ respond: () => quota }, { ...options, maxFailures: 0 });
    expect(await outcomes(never.base, rows(30))).toEqual(Array(30).fill("REQUEST_FAILED"));
  });
});

describe("rows that are really bad", () => {
  const BAD = [
    TOGETHER,
    NO_TOOLS,
    TOO_DEAR,
    BLANK,
    refusal(400, "Bad."),
    refusal(403, "No."),
    refusal(500, "No."),
  ];

  it.each(BAD)(
    "fail alone with %j, when they come first and when they are all that is left",
    async (fault) => {
      const options = { cache: scratchFolder(), retries: 0, concurrency: 4 };
      const { base, server } = await setUp(
        { respond: (body) => (/bad/.test(promptOf(body)) ? fault : OK) },
        options,
      );
      const prompts = [...rows(25, "bad"), ...rows(3)];
      const expected = [...Array(25).fill("REQUEST_FAILED"), "ok", "ok", "ok"];
      expect(await outcomes(base, prompts)).toEqual(expected);
      expect(await outcomes(connect(server.url, options).base, prompts)).toEqual(expected);
    },
  );

  it("need no test request where the server blames the prompt and the cache has a result", async () => {
    const options = { cache: scratchFolder() };
    const { base, server } = await setUp({ respond: (_, n) => (n === 1 ? OK : TOGETHER) }, options);
    await base.chat(ASK);
    const resumed = connect(server.url, options).base;
    await resumed.chat(ASK);
    expect(await outcomes(resumed, rows(25))).toEqual(Array(25).fill("REQUEST_FAILED"));
    expect(server.requests).toHaveLength(26);
  });

  it("are told from a bad run by a test that has their settings and hangs up at its first token", async () => {
    const respond = (body) => (promptOf(body) === "bad" ? TOO_DEAR : { text: "2, 3", stall: true });
    const { base, server } = await setUp({ respond });
    await expect(base.complete({ prompt: "bad", maxTokens: 900, temperature: 0.3 })).rejects.toMatchObject({
      code: "REQUEST_FAILED",
      message: expect.stringMatching(/status 402: "This request requires more credits/),
    });
    expect(server.requests[1]?.body).toMatchObject({ max_tokens: 900, temperature: 0.3 });
    await server.requests[1]?.closed;
  });

  it.each([
    [refusal(403, "This key is disabled."), "AUTH_FAILED"],
    [TOO_DEAR, "AUTH_FAILED"],
    [refusal(404, "Deployment missing"), "MODEL_NOT_FOUND"],
  ])("are not what %j is taken for where nothing is answered", async (fault, code) => {
    const { base, server } = await setUp({ respond: () => fault }, { concurrency: 2 });
    expect(await outcomes(base, rows(30))).toEqual(Array(30).fill(code));
    await expect(base.chat(ASK)).rejects.toThrow(fault.body.error.message);
    expect(server.requests.length).toBeLessThanOrEqual(3);
  });
});

describe("the first failure", () => {
  it("shows before its retries, once, without the key, and stays out of the cache", async () => {
    const options = { cache: scratchFolder(), apiKey: "open-sesame-0042" };
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    const respond = (_, n) =>
      n < 3 ? refusal(429, `Quota ${n} of open-sesame-0042 (open-sesa) is spent`) : released.then(() => OK);
    const { base, server, warnings } = await setUp({ respond }, options);
    const reply = base.chat(ASK);
    await vi.waitUntil(() => server.requests.length === 3, 60_000);
    expect(warnings).toEqual([expect.stringContaining('429: "Quota 1 of [redacted] ([redacted]) is spent"')]);
    release();
    await reply;
    const again = connect(server.url, options);
    await again.base.chat(ASK);
    expect(again.warnings).toEqual([]);
  });

  it("shows also where it is not retried", async () => {
    const { base, warnings } = await setUp({ respond: () => refusal(400, "No such setting") });
    await outcomes(base, rows(3));
    expect(warnings).toEqual([expect.stringMatching(/^A request failed.*"No such setting"/)]);
  });
});

it("retries Groq's status for a full flex tier, and not LM Studio's event for a long prompt", async () => {
  const flex = await setUp({ respond: (_, n) => (n === 1 ? refusal(498, "capacity_exceeded") : OK) });
  expect((await flex.base.chat(ASK)).text).toBe("24.");

  const message = "The number of tokens to keep from the initial prompt is greater than the context length.";
  const { base, server } = await setUp({
    flavour: "plain",
    respond: () => ({ text: "", error: { message } }),
  });
  await expect(base.chat(ASK)).rejects.toThrow(message);
  expect(server.requests).toHaveLength(1);
});

describe("a reply with no output tokens", () => {
  it.each([BLANK, { ...BLANK, usage: false as const }, { ...BLANK, whole: true }])(
    "fails and is not cached: %j",
    async (blank) => {
      const fake = { flavour: "plain" as const, respond: (_, n) => (n === 1 ? blank : OK) };
      const { base } = await setUp(fake, { cache: scratchFolder() });
      await expect(base.chat(ASK)).rejects.toThrow("no output tokens");
      expect((await base.chat(ASK)).text).toBe("24.");
    },
  );

  it("is asked for again, once, where commit c8a18fc had cached it", async () => {
    const options = { cache: scratchFolder(), cacheScope: "fixture" };
    cpSync(new URL("fixtures/cached-blank", import.meta.url), options.cache, { recursive: true });
    const { base, server } = await setUp({ respond: () => OK }, options);
    const kept = { messages: [{ role: "user", content: "kept" }] };
    for (const backend of [base, connect(server.url, options).base])
      expect([(await backend.chat(kept)).text, (await backend.chat(ASK)).text]).toEqual(["Stored.", "24."]);
    expect(server.requests).toHaveLength(1);
  });

  it.each([
    ["its end token", { text: "", usage: { prompt_tokens: 3, completion_tokens: 1 } }, []],
    ["a stop string", { text: "</think>" }, ["</think>"]],
    ["a stop string that nothing counts", { text: "</think>", usage: false as const }, ["</think>"]],
  ])("is not one in which the model wrote only %s", async (_, reply, stop) => {
    const { base } = await setUp({ flavour: "plain", respond: () => reply });
    expect(await base.complete({ prompt: "a", stop })).toMatchObject({ text: "", finish: "stop" });
  });
});

describe("an output that the server ends for looping", () => {
  const text = `So${" no".repeat(31)}`;
  const lines = (field: string, words: string[]) =>
    words.map((word) => `${JSON.stringify({ message: { [field]: word }, done: false })}\n`).join("");
  const LOOP = "prediction aborted, token repeat limit reached";

  it.each([
    ["vllm", { text, finish: "repetition" }, { text }],
    ["ollama", { text, error: LOOP }, { text }],
    ["ollama", { status: 200, body: lines("content", text.split(/(?= )/)) }, { text }],
    ["ollama", { status: 200, body: lines("thinking", text.split(/(?= )/)) }, { reasoning: text }],
    ["ollama", { status: 500, body: { error: LOOP } }, { text: "" }],
  ] as const)("is kept as truncated, and cached with its warning (%s, %#)", async (flavour, reply, kept) => {
    const options = { cache: scratchFolder() };
    const first = await setUp({ flavour, respond: () => reply }, options);
    for (const { base, warnings } of [first, connect(first.server.url, options)]) {
      expect(await base.chat(ASK)).toMatchObject({ ...kept, finish: "length" });
      expect(warnings).toEqual([expect.stringContaining("looping")]);
    }
    expect(first.server.requests).toHaveLength(1);
  });

  it("is not what a stream that merely ends early is taken for", async () => {
    const early = { status: 200, body: lines("content", ["Six", " fours"]) };
    const { base } = await setUp({ flavour: "ollama", respond: (_, n) => (n === 1 ? early : OK) });
    expect(await base.chat(ASK)).toMatchObject({ text: "24.", finish: "stop" });
  });
});
