import { parse, parseOutput } from "@thinkpack/parse";
import { readEvents, readResponse } from "@thinkpack/parse/providers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { awkward, chunk, ndjson, read, sse } from "./feed.js";
import { EXPECTED, TURNS } from "./turns.js";

const STOP = chunk({}, "stop");

describe.each(Object.entries(TURNS))("%s", (_, { whole, events, signatures = [] }) => {
  test.each([
    ["a whole response", () => whole],
    ["a JSON body", () => awkward(JSON.stringify(whole, null, 2))],
    ["SDK events", () => ReadableStream.from(events).values()],
    ["server-sent events", () => awkward(`\ufeff: hello\r\n\r\n${sse(events, "\r\n")}`)],
    ["server-sent events with no last blank line", () => awkward(sse(events).trimEnd()).body],
    ["JSON Lines", () => awkward(ndjson(events, "\r\n"))],
  ])("as %s", async (_, source) => {
    expect(await read(source())).toMatchObject({ ...EXPECTED, signatures });
  });

  test.each([sse, ndjson])("cut off at any character, it is interrupted (%#)", async (encode) => {
    const body = encode(events).trimEnd();
    for (let length = 0; length < body.length; length++) {
      const { finish, reasoning, answer, status, toolCalls } = await read(
        new Response(body.slice(0, length)),
      );
      expect(finish).toBe("interrupted");
      if (reasoning) expect(status).toBe(answer ? "valid" : "truncated");
      for (const call of toolCalls) expect(call.arguments).toEqual(call.error ? undefined : { n: 24 });
    }
  });
});

describe("reasoning", () => {
  test("a field and inline tags give the same events, at any chunking", async () => {
    const textEvents = async (source: object) => {
      const seen = [];
      for await (const event of readEvents(source)) if ("text" in event) seen.push(event);
      return seen;
    };
    const pieces = fc.array(fc.constantFrom("a", " b ", "\n", "", "\ud83d", "\ude00"), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(pieces, async (thought) => {
        fc.pre(thought.join("").isWellFormed());
        const field = [...thought.map((reasoning) => chunk({ reasoning })), chunk({ content: "24" })];
        const inline = ["<think>", ...thought, "</think>24"].map((content) => chunk({ content }));
        expect(await textEvents(field)).toEqual(await textEvents(inline));
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test.each([
    [[{ reasoning: "ab" }, { content: "<think>ab</think>24" }], "ab"],
    [[{ content: "<think>ab</think>24" }, { reasoning: "ab" }], "ab"],
    [
      [
        { reasoning: "a", content: "<think>a" },
        { reasoning: "b", content: "b</think>24" },
      ],
      "ab",
    ],
    [[{ reasoning: "a" }, { content: "<think>b</think>24" }], "a\n\nb"],
    [[{ content: "b" }, { reasoning: "a" }, { content: "</think>24" }], "b\n\na"],
  ])("sent both ways as %j, it is %j", async (deltas, reasoning) => {
    expect(await read([...deltas.map((delta) => chunk(delta)), STOP])).toMatchObject({
      reasoning,
      answer: "24",
    });
  });

  test("blocks are joined with a blank line", async () => {
    const output = [{ type: "reasoning", summary: [{ text: "a\n" }, { text: "b" }] }];
    expect((await read({ output })).reasoning).toBe("a\n\nb");
  });

  test.each([
    {
      choices: [{ message: { content: "24" } }],
      usage: { completion_tokens_details: { reasoning_tokens: 9 } },
    },
    { choices: [{ message: { content: "24", reasoning_details: [{ data: "sealed" }] } }] },
    { type: "message", content: [{ type: "redacted_thinking", data: "sealed" }] },
    { type: "message", content: [{ type: "thinking", thinking: "", signature: "sig" }] },
    { output: [{ type: "reasoning", summary: [], encrypted_content: "sealed" }] },
    { output: { message: { content: [{ reasoningContent: { redactedContent: Uint8Array.of(1) } }] } } },
    { candidates: [{ finishReason: "STOP" }], usageMetadata: { thoughtsTokenCount: 9 } },
  ])("hidden in %j, it is valid", async (response) => {
    expect(await read(response)).toMatchObject({ status: "valid", reasoning: "", hasHiddenReasoning: true });
  });

  test("one choice's reasoning tokens do not excuse another that has no reasoning", async () => {
    const choices = [{ message: { reasoning: "r", content: "a" } }, { message: { content: "a" } }];
    const response = { choices, usage: { reasoning_tokens: 1 } };
    expect(parseOutput(response).map(({ status }) => status)).toEqual(["valid", "missing"]);
    expect((await read(response, { choice: 1 })).status).toBe("missing");
  });

  test("parseOutput agrees on any mix of fields", async () => {
    const text = fc.constantFrom(null, "", "\n", "r", "<think>r</think>a", "r</think>a", "<think>r");
    const message = fc.record({ content: text, reasoning: text, reasoning_content: text });
    const choice = fc.record({ message, finish_reason: fc.constantFrom(null, "stop", "length", "abort") });
    const response = fc.record({
      choices: fc.tuple(choice),
      usage: fc.record({ reasoning_tokens: fc.constantFrom(0, 1, 90) }),
    });
    await fc.assert(
      fc.asyncProperty(response, fc.constantFrom(undefined, true, false), async (response, prefixed) => {
        expect(await read(response, { prefixed })).toMatchObject(parseOutput(response, { prefixed })[0]);
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});

test.each([
  [{ choices: [{ text: "<think>a", finish_reason: "length" }] }, "length", "truncated"],
  [
    { status: "incomplete", incomplete_details: { reason: "max_output_tokens" }, output: [] },
    "length",
    "truncated",
  ],
  [{ status: "in_progress", output: [] }, "interrupted", "missing"],
  [{ thinking: "a", response: "", done: true, done_reason: "length" }, "length", "truncated"],
  [chunk({ reasoning: "a" }, "abort"), "interrupted", "truncated"],
  [{ promptFeedback: { blockReason: "SAFETY" } }, "content-filter", "missing"],
  [{ choices: [{ message: { refusal: "No." }, finish_reason: "stop" }] }, "content-filter", "missing"],
  [{ type: "message", stop_reason: "pause_turn" }, "other", "missing"],
])("%j finishes as %s, %s", async (response, finish, status) => {
  expect(await read(response)).toMatchObject({ finish, status });
});

describe("tool calls", () => {
  const callsOf = async (...pieces: [index?: number, id?: string, name?: string, json?: string][]) => {
    const chunks = pieces.map(([index, id, name, json]) =>
      chunk({ tool_calls: [{ index, id, function: { name, arguments: json } }] }),
    );
    return (await read([...chunks, STOP])).toolCalls.map((call) => [call.name, call.arguments ?? call.error]);
  };

  test("interleaved calls, and calls that share an index, stay apart", async () => {
    const expected = [
      ["f", { a: 1 }],
      ["g", {}],
    ];
    expect(await callsOf([0, "1", "f", '{"a"'], [1, "2", "g"], [0, "1", "f", ":1}"])).toEqual(expected);
    expect(await callsOf([0, "1", "f", '{"a":1}'], [0, "2", "g", "{}"])).toEqual(expected);
  });

  test("a malformed call is reported", async () => {
    expect(await callsOf([0, "1", "f", "{"], [1, "2", "g", "[]"], [2, "3", "", "{}"])).toEqual([
      ["f", "The arguments are not valid JSON."],
      ["g", "The arguments are not an object."],
      ["", "The call has no name."],
    ]);
  });

  test("Vertex's paths build nested values, and cannot reach a prototype or make a huge list", async () => {
    const of = (...partialArgs: object[]) => ({
      candidates: [
        { content: { parts: [{ functionCall: { name: "f", partialArgs }, thoughtSignature: "sig" }] } },
      ],
    });
    const pieces = ["a", "b"].map((stringValue) => ({ jsonPath: "$.list[0]['x y']", stringValue }));
    const { toolCalls } = await read(of(...pieces, { jsonPath: "$.__proto__.on", boolValue: true }));
    expect(toolCalls).toMatchObject([
      { rawArguments: '{"list":[{"x y":"ab"}],"__proto__":{"on":true}}', signature: "sig" },
    ]);
    await expect(read(of({ jsonPath: "$.list[999999999]", numberValue: 1 }))).rejects.toThrow(/jsonPath/);
  });
});

describe("sources", () => {
  test("strings are the model's text", async () => {
    const expected = { ...parse('r</think>{"error":1}'), finish: "stop" };
    expect(await read('r</think>{"error":1}')).toMatchObject(expected);
    expect(await read(["r</th", 'ink>{"error":1}'])).toMatchObject(expected);
  });

  test("an abort between two reads throws, and is not taken for the end", async () => {
    const controller = new AbortController();
    const events = readEvents(ReadableStream.from(["a", "b"]), { signal: controller.signal });
    await events.next();
    const next = events.next();
    controller.abort();
    await expect(next).rejects.toMatchObject({ name: "AbortError" });
  });

  test("choices are never mixed", async () => {
    const choices = ["a", "b"].map((text, index) => ({ index, text, finish_reason: "stop" }));
    for (const source of [{ choices }, choices.map((choice) => ({ choices: [choice] }))]) {
      await expect(read(source)).rejects.toThrow(/several choices/);
      await expect(read(source, { choice: 2 })).rejects.toThrow(/no choice 2/);
      expect((await read(source, { choice: 1 })).answer).toBe("b");
    }
  });

  test("responses in a row add up, and the last one must finish", async () => {
    const { events } = TURNS.Responses;
    expect(await read([...events, ...events])).toMatchObject({
      usage: { outputTokens: 18 },
      finish: "tool-calls",
    });
    expect((await read([...events, events[0]])).finish).toBe("interrupted");
  });

  test.each([
    [null, "INVALID_OPTION"],
    [{ text: "a" }, "INVALID_RECORD"],
    [Promise.resolve(STOP), "INVALID_RECORD"],
    [new Response("<html>"), "INVALID_RECORD"],
    [new Response("idle chatter"), "INVALID_RECORD"],
    [new Response("data: {oops\n\n"), "INVALID_JSON"],
    [new Response(`${JSON.stringify(STOP)}\n{oops\n`), "INVALID_JSON"],
  ])("source %# is refused", async (source, code) => {
    await expect(readResponse(source)).rejects.toMatchObject({ code });
  });

  test.each([
    ["line", new TextEncoder().encode("data".repeat(2 ** 18))],
    ["text", chunk({ reasoning: "a".repeat(2 ** 20) })],
    ["run of calls", chunk({ tool_calls: [{ function: { name: "f" } }] })],
  ])("an endless %s meets a limit", async (_, item) => {
    const endless = new ReadableStream({ pull: (queue) => queue.enqueue(item) });
    await expect(readResponse(endless)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });
});

describe("errors", () => {
  const message = "Overloaded for sk-abc123";

  test.each([
    { error: { message } },
    { error: message },
    { object: "error", message },
    { type: "error", error: { message } },
    { type: "response.failed", response: { error: { message } } },
    { choices: [{ error: { message } }] },
    { type: "message-end", delta: { error: message } },
    { throttlingException: { message } },
  ])("%j is thrown after the text before it, without the key", async (failure) => {
    const events = readEvents(new Response(sse([chunk({ content: "a" }), failure, STOP])));
    expect((await events.next()).value).toEqual({ type: "answer", text: "a" });
    await expect(events.next()).rejects.toMatchObject({
      code: "PROVIDER_FAILED",
      message: expect.stringContaining('in event 2: "Overloaded for [redacted]"'),
    });
  });

  test.each(["event: error\ndata: Overloaded\n\n", 'error: {"message":"Overloaded"}\n\n'])(
    "%j is thrown",
    async (body) => {
      await expect(readResponse(new Response(sse([STOP]) + body))).rejects.toThrow(/"Overloaded"/);
    },
  );

  test("a failed request gives its status, and never the words of a refused key", async () => {
    const fail = (status: number) =>
      readResponse(Response.json({ error: { message: "hunter2" } }, { status }));
    await expect(fail(404)).rejects.toThrow('status 404: "hunter2"');
    await expect(fail(401)).rejects.toThrow(/^The server answered with status 401\. Check the API key[^2]*$/);
  });
});

describe("hidden reasoning is not claimed", () => {
  test.each([
    { type: "message", content: [{ type: "thinking", thinking: "", signature: "" }, { text: "24" }] },
    { output: { message: { content: [{ reasoningContent: { reasoningText: { text: "" } } }] } } },
    { choices: [{ message: { content: "24", reasoning_content: null } }], usage: { reasoning_tokens: 3 } },
  ])("for the empty block in %j", async (response) => {
    expect(await read(response)).toMatchObject({ status: "missing", hasHiddenReasoning: false });
  });

  test("but an omitted block that is cut off before its signature is truncated", async () => {
    const start = { type: "content_block_start", content_block: { type: "thinking", thinking: "" } };
    expect((await read([start])).status).toBe("truncated");
  });

  test.each([
    { message: { reasoning: "r", content: "a" } },
    { message: { content: "<think>r</think>a" } },
    { message: { reasoning_details: [{ text: "r" }], content: "a" } },
    { text: "r</think>a" },
  ])("from a count that %j accounts for", async (other) => {
    const response = { choices: [other, { message: { content: "a" } }], usage: { reasoning_tokens: 90 } };
    expect(parseOutput(response).map(({ status }) => status)).toEqual(["valid", "missing"]);
    expect((await read(response, { choice: 1 })).status).toBe("missing");
  });

  test("for one of several choices, even where none shows any", () => {
    const choices = ["a", "b"].map((content) => ({ message: { content } }));
    const statuses = (usage: object) => parseOutput({ choices, usage }).map(({ status }) => status);
    expect(statuses({ reasoning_tokens: 6 })).toEqual(["missing", "missing"]);
    expect(statuses({ reasoning_tokens: 90 })).toEqual(["valid", "valid"]);
  });
});

test.each([{ content: "It is" }, { reasoning: "So" }, { tool_calls: [{ function: { name: "f" } }] }])(
  "%j after a finish starts a step that must finish too",
  async (delta) => {
    const events = [chunk({ content: "Looking." }, "stop"), chunk(delta)];
    expect((await read(events)).finish).toBe("interrupted");
    expect((await read([...events, STOP, chunk({ content: "" })])).finish).not.toBe("interrupted");
  },
);

test("the parts of a Responses reasoning item are joined alike, whole and streamed", async () => {
  const events = ["a", "b"].flatMap((delta) => [
    { type: "response.content_part.added" },
    { type: "response.reasoning_text.delta", delta },
  ]);
  const whole = { output: [{ type: "reasoning", content: [{ text: "a" }, { text: "b" }] }] };
  expect((await read(events)).reasoning).toBe((await read(whole)).reasoning);
});

describe("Mistral's SDK", () => {
  const event = (delta: object, finishReason = null) => ({
    data: { choices: [{ index: 0, delta, finishReason }] },
  });

  test("keeps a thought's signature", async () => {
    const thought = { type: "thinking", thinking: [{ type: "text", text: "r" }], signature: "sig" };
    const { signatures } = await read([event({ content: [thought] }, "stop")]);
    expect(signatures).toEqual([{ kind: "signed", value: "sig", text: "r" }]);
  });

  test.each([(n) => ({ n }), (n) => `{"n":${n}}`])(
    "keeps apart calls with its default id and index",
    async (encode) => {
      const call = (n) => ({ id: "null", index: 0, function: { name: "f", arguments: encode(n) } });
      const { toolCalls } = await read([event({ toolCalls: [call(1), call(2)] }, "tool_calls")]);
      expect(toolCalls).toEqual(
        [1, 2].map((n) => ({ name: "f", arguments: { n }, rawArguments: `{"n":${n}}` })),
      );
    },
  );

  test("a conversation is refused, and not read as an empty answer", async () => {
    const response = { outputs: [{ type: "message.output", content: "24" }] };
    await expect(readResponse(response)).rejects.toMatchObject({ code: "INVALID_RECORD" });
  });
});
