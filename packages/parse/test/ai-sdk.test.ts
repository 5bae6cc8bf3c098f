import { type ParseOptions, parse } from "@thinkpack/parse";
import { reasoningMiddleware } from "@thinkpack/parse/ai-sdk";
import { extractReasoningMiddleware, generateText, streamText, wrapLanguageModel } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import * as ai7 from "ai7";
import { MockLanguageModelV4 } from "ai7/test";
import { expect, test } from "vitest";
import { everySplit } from "./stream.js";

const ending = {
  finishReason: { unified: "stop", raw: "stop" },
  usage: { inputTokens: { total: 1 }, outputTokens: { total: 2 } },
};

const textParts = (chunks: string[], id = "0") => [
  { type: "text-start", id },
  ...chunks.map((delta) => ({ type: "text-delta", id, delta })),
  { type: "text-end", id },
];

const modelOf = (settings, middleware) =>
  wrapLanguageModel({ model: new MockLanguageModelV3(settings), middleware });

async function streamed(parts: object[], middleware) {
  const stream = ReadableStream.from([...parts, { type: "finish", ...ending }]);
  const result = streamText({ model: modelOf({ doStream: { stream } }, middleware), prompt: "?" });
  for await (const part of result.fullStream) if (part.type === "error") throw new Error(String(part.error));
  return { reasoning: (await result.reasoningText) ?? "", answer: await result.text };
}

async function generated(content: object[], middleware) {
  const model = modelOf({ doGenerate: { content, warnings: [], ...ending } }, middleware);
  const { reasoningText = "", text } = await generateText({ model, prompt: "?" });
  return { reasoning: reasoningText, answer: text };
}

test.each<[string, ParseOptions?]>([
  ["<think>\nSix fours.\n</think>\n\n24<|im_end|>"],
  [" Six fours.</think>24"],
  ["Six fours.</think>24", { prefixed: true }],
  ["Six fours.</think>24", { prefixed: false }],
  ["Perhaps 12, but", { prefixed: true }],
  ["<think></think>24"],
  ["1 < 2 <thi"],
  ["a <plan>b</plan>c<plan>d</plan>", { tag: "plan", blocks: "anywhere" }],
])("generateText and streamText agree with parse on %j, %j", async (text, options) => {
  const { reasoning, answer } = parse(text, options);
  const middleware = reasoningMiddleware(options);
  expect(await generated([{ type: "text", text }], middleware)).toEqual({ reasoning, answer });
  for (const chunks of everySplit(text)) {
    expect(await streamed(textParts(chunks), middleware)).toEqual({ reasoning, answer });
  }
});

test("it stands in for extractReasoningMiddleware", async () => {
  const parts = textParts(["<thi", "nk>Six fours.</th", "ink>24"]);
  const theirs = await streamed(parts, extractReasoningMiddleware({ tagName: "think" }));
  expect(await streamed(parts, reasoningMiddleware({ prefixed: false }))).toEqual(theirs);
});

test("text that follows the provider's own reasoning is not prefixed, and keeps the space between its parts", async () => {
  const middleware = reasoningMiddleware({ prefixed: true });
  const texts = ["two ", "parts"];
  const content = [{ type: "reasoning", text: "r" }, ...texts.map((text) => ({ type: "text", text }))];
  const parts = [
    { type: "reasoning-start", id: "r" },
    { type: "reasoning-delta", id: "r", delta: "r" },
    { type: "reasoning-end", id: "r" },
    ...texts.flatMap((text) => textParts([text], text)),
  ];
  expect(await generated(content, middleware)).toEqual({ reasoning: "r", answer: "two parts" });
  expect(await streamed(parts, middleware)).toEqual({ reasoning: "r", answer: "two parts" });
});

test("held text comes before a tool call, with its metadata", async () => {
  const providerMetadata = { host: { itemId: "1" } };
  const call = { type: "tool-call", toolCallId: "c", toolName: "add", input: "{}" };
  const content = [{ type: "text", text: "Adding <", providerMetadata }, call];
  const result = await reasoningMiddleware().wrapGenerate({ doGenerate: async () => ({ content }) });
  expect(result.content).toEqual(content);
});

test.each<[string, ParseOptions?]>([["24", { prefixed: false }], ["<think></think>24"]])(
  "%j streams before the source ends, and cancelling reaches the source",
  async (delta, options) => {
    let cancel = () => {};
    const cancelled = new Promise<void>((resolve) => {
      cancel = resolve;
    });
    const source = new ReadableStream({
      start: (queue) => queue.enqueue({ type: "text-delta", delta }),
      cancel,
    });
    const { stream } = await reasoningMiddleware(options).wrapStream({
      doStream: async () => ({ stream: source }),
    });
    const reader = stream.getReader();
    await reader.read();
    expect((await reader.read()).value).toMatchObject({ type: "text-delta", delta: "24" });
    await reader.cancel();
    await cancelled;
  },
);

test("wrong options fail at once", () => {
  expect(() => reasoningMiddleware({ tag: "two words" })).toThrow(/Invalid tag/);
});

test("a tool call inside a block does not turn the rest of it into text", async () => {
  const call = { type: "tool-call", toolCallId: "c", toolName: "add", input: "{}" };
  const content = [{ type: "text", text: "<think>Add." }, call, { type: "text", text: " So 24.</think>24" }];
  const result = await reasoningMiddleware().wrapGenerate({ doGenerate: async () => ({ content }) });
  expect(result.content).toEqual([
    { type: "reasoning", text: "Add." },
    call,
    { type: "reasoning", text: " So 24." },
    { type: "text", text: "24" },
  ]);
});

test("it works with ai 7 and its models, whole and streamed", async () => {
  const chunks = ["<thi", "nk>Six fours.</th", "ink>24"];
  const served = new MockLanguageModelV4({
    doGenerate: { content: [{ type: "text", text: chunks.join("") }], warnings: [], ...ending },
    doStream: { stream: ReadableStream.from([...textParts(chunks), { type: "finish", ...ending }]) },
  });
  const model = ai7.wrapLanguageModel({ model: served, middleware: reasoningMiddleware() });
  for (const result of [
    await ai7.generateText({ model, prompt: "?" }),
    ai7.streamText({ model, prompt: "?" }),
  ]) {
    expect([await result.reasoningText, await result.text]).toEqual(["Six fours.", "24"]);
  }
});

test.each([
  ["stop", [{ seats: 3 }]],
  ["content-filter", []],
])("a call written as text is a real one, which runs only in a good turn (%s)", async (unified, wanted) => {
  const text = '<think>Hm.</think>Wait.<tool_call>{"name": "book", "arguments": {"seats": 3}}</tool_call>';
  const end = { ...ending, finishReason: { unified, raw: unified } };
  for (const ask of [ai7.generateText, ai7.streamText]) {
    const served = new MockLanguageModelV4({
      doGenerate: { content: [{ type: "text", text }], warnings: [], ...end },
      doStream: { stream: ReadableStream.from([...textParts([...text]), { type: "finish", ...end }]) },
    });
    const ran = [];
    const book = { inputSchema: ai7.jsonSchema({ type: "object" }), execute: (input) => ran.push(input) };
    const model = ai7.wrapLanguageModel({ model: served, middleware: reasoningMiddleware({ tools: true }) });
    const result = await ask({ model, prompt: "?", tools: { book } });
    expect([await result.reasoningText, await result.text, ran]).toEqual(["Hm.", "Wait.", wanted]);
  }
});

test("a syntax gives it a model's own tags and calls", async () => {
  const syntax = {
    version: 1,
    reasoning: { open: "<plan>", close: "</plan>", prefixed: true },
    answer: { open: [], close: [] },
    calls: { call: "@@{name} {arguments}@@" },
  };
  const doGenerate = async () => ({
    content: [{ type: "text", text: 'Hm.</plan>@@book {"seats":3}@@' }],
    ...ending,
  });
  const params = { tools: [{ type: "function", name: "book" }] };
  expect(await reasoningMiddleware({ syntax }).wrapGenerate({ doGenerate, params })).toMatchObject({
    content: [
      { type: "reasoning", text: "Hm." },
      { type: "tool-call", toolName: "book", input: '{"seats":3}' },
    ],
    finishReason: { unified: "tool-calls" },
  });
});

async function partsOf(parts: object[], options, params = {}) {
  const doStream = async () => ({ stream: ReadableStream.from([...parts, { type: "finish", ...ending }]) });
  const { stream } = await reasoningMiddleware(options).wrapStream({ doStream, params });
  const given = [];
  for await (const part of stream) given.push(part);
  return given;
}

test.each([false, undefined])(
  "each text part keeps its own metadata, with prefixed: %s",
  async (prefixed) => {
    const parts = ["One.", "Two."].flatMap((text) =>
      textParts([text], text).map((part) => ({ ...part, providerMetadata: { openai: { itemId: text } } })),
    );
    const given = await partsOf(parts, { prefixed });
    expect(given.flatMap((part) => part.delta ?? part.providerMetadata?.openai.itemId ?? [])).toEqual([
      "One.",
      "One.",
      "Two.",
      "Two.",
    ]);
  },
);

test("a written call is not made twice, under another's id, or where the request forbids calls", async () => {
  const written = textParts(['<tool_call>{"id":"0","name":"rm","arguments":{}}</tool_call>']);
  const native = { type: "tool-call", toolCallId: "n", toolName: "rm", input: "" };
  const ids = async (parts, params) =>
    (await partsOf(parts, { prefixed: false, tools: ["rm"] }, params)).flatMap(
      (part) => part.toolCallId ?? [],
    );
  expect(await ids([...written, native])).toEqual(["n"]);
  expect(new Set(await ids([...written, ...written])).size).toBe(2);
  expect(await ids(written, { toolChoice: { type: "none" } })).toEqual([]);
});
