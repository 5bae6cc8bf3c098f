import { readFileSync } from "node:fs";
import { KNOWN_TAGS } from "@thinkpack/core";
import { readPipeline, runPipeline } from "@thinkpack/parse/pipeline";
import { readResponse } from "@thinkpack/parse/providers";
import { corpusPath, hasCorpus } from "@thinkpack/testkit";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { chunksOf, everySplit } from "./stream.js";

const tools = ["find"];
const TAGGED = '<tool_call>{"name":"find","arguments":{"q":"a"}}</tool_call>';
const CALL = { name: "find", rawArguments: '{"q":"a"}', arguments: { q: "a" } };
const NATIVE = { function: { name: "find", arguments: '{"q":"a"}' } };
const SECRET = "<user_info>secret</user_info>";

const reply = (message, finish_reason = "stop") => ({ choices: [{ message, finish_reason }] });

async function eventsOf(source, options?) {
  const events = [];
  for await (const event of readPipeline(source, options)) events.push(event);
  return events;
}

/** Runs the pipeline with callbacks, and checks that they add up to its result. */
async function run(source, options?) {
  const joined = { reasoning: "", answer: "", toolCalls: [] };
  const result = await runPipeline(source, {
    ...options,
    onReasoning: (text) => (joined.reasoning += text),
    onAnswer: (text) => (joined.answer += text),
    onReclassify: () => Object.assign(joined, { reasoning: joined.answer.trimStart(), answer: "" }),
    onToolCall: (call) => joined.toolCalls.push(call),
  });
  expect(result).toMatchObject(joined);
  return result;
}

test("filters both sections, and reads calls and JSON, at every split", async () => {
  const text = `<think>${SECRET} Hm.</think>${SECRET}\n{"n": 1}\n${TAGGED}<user_info>${TAGGED}`;
  for (const chunks of everySplit(text)) {
    expect(await run(chunks, { tools, json: true })).toMatchObject({
      reasoning: "Hm.",
      answer: '{"n": 1}',
      toolCalls: [CALL],
      json: { success: true, data: { n: 1 } },
      finish: "tool-calls",
    });
  }
});

test("drafts in what turns out to be reasoning are neither run nor returned", async () => {
  for (const chunks of everySplit(`{"n": 1} ${TAGGED} ${SECRET}or not.</think>No.`)) {
    expect(await run(chunks, { tools, json: true })).toMatchObject({
      reasoning: `{"n": 1} ${TAGGED} or not.`,
      answer: "No.",
      toolCalls: [],
      json: { success: false, reason: "missing" },
    });
  }
});

test("partial JSON follows the answer, and is withdrawn with it", async () => {
  const events = await eventsOf(['{"n": 1}', " so", "</think>", '{"s": "a', 'b"}'], { json: true });
  const partials = events.filter(({ type }) => type === "partial-json").map(({ value }) => value);
  expect(partials).toEqual([{ n: 1 }, undefined, { s: "a" }, { s: "ab" }]);
});

test("any chunking gives the result of the whole text", async () => {
  const pieces = [
    "<think>",
    "</think>",
    "<user_info>",
    "</user_info>",
    TAGGED,
    '{"a":',
    "1}",
    "<",
    " ",
    "\n",
    "x",
  ];
  const texts = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
  const options = { tools, json: true };
  const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 20 }), async (text, size) => {
    expect(await run(["", ...chunksOf(text, size)], options)).toEqual(await run(text, options));
  });
  await fc.assert(property, { seed: 7, numRuns: 1000 });
});

test("native and text calls look alike, and one sent both ways counts once", async () => {
  for (const message of [
    { content: TAGGED },
    { tool_calls: [NATIVE] },
    { content: TAGGED, tool_calls: [NATIVE] },
  ]) {
    const { toolCalls, finish, answer } = await run(reply(message), { tools });
    expect({ toolCalls, finish, answer }).toEqual({ toolCalls: [CALL], finish: "tool-calls", answer: "" });
  }
});

test("a reasoning field is filtered, and a tag that it leaves open spares the answer", async () => {
  const source = reply({ reasoning_content: "The <user_info> says secret", content: "Hi." });
  expect(JSON.stringify(await eventsOf(source))).not.toContain("secret");
  expect(await run(source)).toMatchObject({ reasoning: "The", answer: "Hi." });
  expect((await run(source, { filter: false })).reasoning).toContain("secret");
});

test("JSON from a response that was cut short is no success", async () => {
  const { json } = await run(reply({ content: 'Say {"n": 1}, or' }, "length"), { json: { repair: true } });
  expect(json).toMatchObject({ success: false, reason: "truncated", partial: { n: 1 } });
});

test("waits for an asynchronous schema", async () => {
  const schema = z.array(z.number()).refine(async (list) => list.length > 1);
  expect((await run("[1]", { json: { schema } })).json).toMatchObject({ reason: "schema" });
});

test("an error in the stream is thrown, and no call is delivered", async () => {
  const onToolCall = vi.fn();
  const source = [{ choices: [{ delta: { content: TAGGED } }] }, { error: { message: "Overloaded" } }];
  await expect(runPipeline(source, { tools, onToolCall })).rejects.toThrow(/Overloaded/);
  expect(onToolCall).not.toHaveBeenCalled();
});

test("leaving early, or a callback that throws, cancels the source", async () => {
  const cancel = vi.fn();
  const stalling = () => new ReadableStream({ start: (controller) => controller.enqueue("Hi"), cancel });
  await readPipeline(stalling()).return();
  await expect(
    runPipeline(stalling(), { onAnswer: () => Promise.reject(new Error("Full")) }),
  ).rejects.toThrow("Full");
  expect(cancel).toHaveBeenCalledTimes(2);
});

test.each([{ json: z.object({}) }, { json: { type: "object" } }, { filter: ["a"] }, { tools: "find" }])(
  "wrong options %# throw at once",
  (options) => expect(() => readPipeline("", options)).toThrow(/Give /),
);

test.skipIf(!hasCorpus).each([
  ["inline-think-tool-stream.ndjson", "get_time"],
  ["inline-think-tool-whole.json", "no_args_tool"],
])("the recording %s gives its one call", async (file, name) => {
  const response = () => new Response(readFileSync(corpusPath("streams", "vllm", file)));
  const result = await run(response(), { tools: [name] });
  expect(result).toMatchObject({ reasoning: (await readResponse(response())).reasoning, answer: "" });
  expect(result.toolCalls).toMatchObject([{ name, arguments: expect.any(Object) }]);
});

test("a call in an output that is cut off before any tag may be a draft", async () => {
  const content = `Perhaps ${TAGGED}, but`;
  const cut = await run(reply({ content }, "length"), { tools });
  expect(cut).toMatchObject({ answer: content, toolCalls: [{ name: "find", error: expect.any(String) }] });
  expect(cut.toolCalls[0].arguments).toBeUndefined();
  for (const [message, prefixed] of [
    [{ content }, false],
    [{ content: `<think></think>${content}` }],
    [{ content, reasoning: "Hm." }],
  ]) {
    expect((await run(reply(message, "length"), { tools, prefixed })).toolCalls).toEqual([CALL]);
  }
});

test("a call sent both ways counts once, though the server typed and sorted its arguments", async () => {
  const content = "<function=find><parameter=q>a</parameter><parameter=n>2</parameter></function>";
  const tool_calls = [{ function: { name: "find", arguments: '{"n":2,"q":"a"}' } }];
  const { toolCalls } = await run(reply({ content, tool_calls }), { tools });
  expect(toolCalls.map((call) => call.arguments)).toEqual([{ n: 2, q: "a" }]);
});

test("warns where the filter removed text, which may have been code", async () => {
  expect((await run("Render <UserPreferences> here.")).warnings).toEqual([expect.stringMatching(/filter/)]);
  const code = "Return a Promise<UserPreferences> here.";
  expect(await run(code)).toMatchObject({ answer: code, warnings: [] });
  expect((await run("Return a Promise<UserData> here, or a <user_")).warnings).toEqual([]);
});

test("what a block holds never shows, and changes nothing around it", async () => {
  const closers = [...KNOWN_TAGS.flatMap(({ open, close }) => [open, close]), "</THINK>", "<|im_end|>"];
  const others = [
    TAGGED,
    '{"secret": 1}',
    "secret",
    "<user_data>secret</user_data>",
    "</user_data>",
    ...' \n`<"',
  ];
  const held = fc
    .array(fc.constantFrom(...closers, ...others))
    .map((pieces) => `<user_info>${pieces.join("")} secret</user_info>`);
  const outputs = fc.constantFrom(
    "<think>Hm. Yes.</think>Hello.",
    "Hm. Yes.</think>Hello.",
    `Hello. ${TAGGED}`,
    '{"n": 1}',
  );
  const property = fc.asyncProperty(
    outputs,
    held,
    fc.nat(),
    fc.integer({ min: 1, max: 20 }),
    async (text, block, place, size) => {
      const at = place % (text.length + 1);
      const options = { tools, json: true };
      const withBlock = text.slice(0, at) + block + text.slice(at);
      const { reasoning, answer, toolCalls, json } = await run(text, options);
      expect(await run([...chunksOf(withBlock, size)], options)).toMatchObject({
        reasoning,
        answer,
        toolCalls,
        json,
      });
      expect(JSON.stringify(await eventsOf(withBlock, options))).not.toContain("secret");
      // Cut short anywhere, or split by a server at a close tag inside the block.
      const cut = reply({ content: withBlock.slice(0, at + (place % block.length)) }, "length");
      const [reasoning_content, ...rest] = withBlock.split("</think>");
      for (const source of [cut, reply({ reasoning_content, content: rest.join("</think>") })]) {
        expect(JSON.stringify(await eventsOf(source, options))).not.toContain("secret");
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 400 });
});

test.each([
  ["<think>The <user_info> says secret</think>Hi.", "Hi."],
  ["The `<user_info>` says secret</think>Hi.", "Hi."],
  ["<think>Hm.<user_info>bio: </think> secret", ""],
  ["<think>The <user_info> is <user_info>a</think> secret</user_info>", ""],
])("a tag that %j never closes spares the answer only if it is a mention", async (text, answer) => {
  for (const chunks of everySplit(text)) expect((await run(chunks)).answer).toBe(answer);
});
