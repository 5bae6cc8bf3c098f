import { readFileSync } from "node:fs";
import { parse } from "@thinkpack/parse";
import { createJsonParser, extractJson } from "@thinkpack/parse/json";
import { runPipeline } from "@thinkpack/parse/pipeline";
import { readResponse, toMessages } from "@thinkpack/parse/providers";
import { createToolParser, extractToolCalls } from "@thinkpack/parse/tools";
import { describe, expect, test } from "vitest";
import { forAnyChunking } from "./chunkings.js";
import { sse } from "./providers/feed.js";
import { chunksOf, everySplit, stream } from "./stream.js";

/** In a case's right value, `error: {}` stands for any error, and `{ length }` for any text that long. */
function withMatchers(key, value) {
  if (key === "error" && JSON.stringify(value) === "{}") return expect.any(String);
  const isLength = value?.constructor === Object && Object.keys(value).join() === "length";
  return isLength ? expect.stringMatching(new RegExp(`^.{${value.length}}$`)) : value;
}

const casesIn = (name) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .map((each) => ({ ...each, right: JSON.parse(JSON.stringify(each.right), withMatchers) }));
const cases = casesIn("parsing.jsonl");

function streamCalls(chunks, options) {
  const parser = createToolParser(options);
  for (const chunk of chunks) parser.push(chunk);
  parser.end();
  return parser.result();
}

const WHOLE = { parse, extractToolCalls, extractJson, readResponse, runPipeline };
const STREAMED = {
  parse: (chunks, options) => stream(chunks, options).result,
  extractToolCalls: streamCalls,
  extractJson(chunks, options) {
    const parser = createJsonParser(options);
    for (const chunk of chunks) parser.push(chunk);
    return parser.end();
  },
  runPipeline,
};

test.each(cases)("$id holds whole and at every split", async ({ api, input, options, right }) => {
  const whole = await WHOLE[api](input, options);
  expect(whole).toMatchObject(right);
  expect(JSON.stringify(whole)).not.toContain("4417");
  if (api === "parse" || api === "extractToolCalls") expect(whole.warnings).toEqual([]);
  if (typeof input !== "string") return;
  for (const chunks of everySplit(input)) expect(await STREAMED[api](chunks, options)).toEqual(whole);
});

test.each(casesIn("failed-turns.jsonl"))(
  "$id holds whole and at every split",
  async ({ api, input, options, right }) => {
    const run = async (source) =>
      api === "toMessages"
        ? toMessages(await readResponse(source), { ...options, onWarning() {} })
        : WHOLE[api](source, options);
    const whole = await run(input);
    expect(whole).toMatchObject(right);
    if (typeof input === "string") {
      for (const chunks of everySplit(input)) expect(await STREAMED[api](chunks, options)).toEqual(whole);
      return;
    }
    for (const chunks of everySplit(Array.isArray(input) ? sse(input) : JSON.stringify(input)))
      expect(await run(chunks.map((text) => Buffer.from(text)))).toMatchObject(right);
  },
);

const calls = cases.filter(({ api }) => api === "extractToolCalls");
const { options } = calls[0];

describe.each(calls)("$id", ({ input }) => {
  test("cut off anywhere, gives no call with arguments missing, and never passes in silence", () => {
    const afterName = input.indexOf("Tromso");
    for (let end = 0; end < input.length; end++) {
      const { toolCalls, warnings } = extractToolCalls(input.slice(0, end), options);
      const good = toolCalls.filter(({ error }) => !error);
      for (const call of good) expect(call.arguments).toEqual({ port: "Tromso", seats: 3 });
      if (end > afterName && !good.length) expect(warnings, input.slice(0, end)).not.toEqual([]);
    }
  });

  test("with other tokens, is read or warned of", () => {
    const changed = input.replace(/call|invoke|function|tool|python|action/gi, (word) => `${word}x`);
    const { toolCalls, warnings } = extractToolCalls(changed, options);
    expect(toolCalls.filter(({ error }) => !error).length + warnings.length).toBeGreaterThan(0);
  });
});

test.each([
  "Action: book_ferry\nAction Input: Tromso",
  'I will run book_ferry(port="Tromso").',
  "<use_tool><tool_name>book_ferry</tool_name></use_tool>",
  '>>>book_ferry\n{"port": "Tromso"}',
  '```xml\n<tool_call>{"name": "book_ferry", "arguments": {}}</tool_call>\n```',
  '<think>So <tool_call>{"name": "book_ferry", "arguments": {}}</tool_call>',
])("%j is not read, and gives a warning", (text) => {
  expect(extractToolCalls(text, options)).toMatchObject({
    toolCalls: [],
    warnings: [expect.stringContaining("book_ferry")],
  });
});

test.each([
  "Use book_ferry (it is quick).",
  "The `book_ferry` tool books.",
  "[book_ferry](https://example.com)",
  "<b>book_ferry</b>",
])("%j only names a tool", (text) =>
  expect(extractToolCalls(text, options)).toMatchObject({ answer: text, toolCalls: [], warnings: [] }),
);

test.each([
  ["[book_ferry(port='a\\n\\'b\\u00f8', seats=-2), book_ferry()]", [{ port: "a\n'bø", seats: -2 }, {}]],
  ['[book_ferry(port="""a")b""", seats=(1, {\'k\': None}))]', [{ port: 'a")b', seats: [1, { k: null }] }]],
  [
    "<seed:tool_call><function=book_ferry><parameter=port>a\n</parameter></function></seed:tool_call>",
    [{ port: "a\n" }],
  ],
  [
    "<tool_call>book_ferry<arg_key>port</arg_key><arg_value>a</arg_value>b</arg_value></tool_call>",
    [{ port: "a</arg_value>b" }],
  ],
  [
    '<tool_call>{"name": "book_ferry", "arguments": {"port": "</think>"}}</tool_call>',
    [{ port: "</think>" }],
  ],
])("%j has its values", (text, values) => {
  for (const chunks of everySplit(text)) {
    const { toolCalls, answer, warnings } = streamCalls(chunks, { tools: options.tools });
    expect([toolCalls.map((call) => call.arguments), answer, warnings]).toEqual([values, "", []]);
  }
});

test("Kimi's and Mistral's ids are kept", () => {
  const { input } = calls.find(({ id }) => id === "tool-kimi-k2");
  const mistral = "[TOOL_CALLS]book_ferry[CALL_ID]a1b2c3d4e[ARGS]{}";
  expect(extractToolCalls(input + mistral, options).toolCalls.map(({ id }) => id)).toEqual([
    "functions.book_ferry:0",
    "a1b2c3d4e",
  ]);
});

test("any chunking of any mix of formats gives the result of the whole text", () => {
  const pieces = [
    ...new Set(calls.flatMap(({ input }) => [input, ...input.split(/(?=<|\[|\{)|(?<=>)/)])),
    "\n",
    "`",
    "<|end|>",
  ];
  forAnyChunking(
    pieces,
    (chunks, text) => expect(streamCalls(chunks, options)).toEqual(extractToolCalls(text, options)),
    600,
  );
});

test("the start of a call, repeated and never finished, is read in one pass", () => {
  for (const { input } of calls) {
    const start = input.slice(0, input.indexOf("Tromso"));
    const text = start.repeat(20_000 / start.length);
    expect(streamCalls(chunksOf(text, 64), options).toolCalls.filter(({ error }) => !error)).toEqual([]);
  }
});

describe("a syntax", () => {
  const syntax = {
    version: 1,
    reasoning: { open: "«muse»", close: "«/muse»", prefixed: true },
    answer: { open: ["«say»"], close: ["«/say»", "«done»"] },
    calls: { call: "«do {name}»{parameters}«/do»", parameters: ["«arg {key}»{value}«/arg»"] },
  };
  const call = "«do book_ferry»«arg port»7«/arg»«arg seats»3«/arg»«/do»";

  test.each([
    [`Hm.«/muse»«say»Yes.«/say»${call}«done»`, "Yes."],
    [`Hm.«/muse»A stray \` tick.${call}«done»`, "A stray ` tick."],
  ])("reads %j", async (text, answer) => {
    const expected = {
      reasoning: "Hm.",
      answer,
      toolCalls: [{ arguments: { port: "7", seats: 3 } }],
      warnings: [],
    };
    for (const chunks of everySplit(text))
      expect(streamCalls(chunks, { tools: options.tools, syntax })).toMatchObject(expected);
    expect(await runPipeline(text, { tools: options.tools, syntax })).toMatchObject(expected);
  });

  test("leaves an example in closed code as text", () => {
    expect(extractToolCalls(`«/muse»\`\`\`\n${call}\n\`\`\``, { syntax }).toolCalls).toEqual([]);
  });

  test("needs no tools, and then takes any name and reads values as JSON where they are", () => {
    expect(extractToolCalls(`«/muse»${call}`, { syntax }).toolCalls).toMatchObject([
      { arguments: { port: 7, seats: 3 } },
    ]);
  });

  test.each([
    [{ ...syntax, version: 2 }, /Upgrade/],
    [{ syntax }, /no version/],
    [{ ...syntax, calls: { call: "{name}" } }, /"calls.call"/],
    [{ ...syntax, calls: { call: "{name}{parameters}" } }, /"calls.parameters"/],
    [{ ...syntax, answer: { open: [""], close: [] } }, /"answer"/],
  ])("that is wrong is refused (%#)", (wrong, message) => {
    expect(() => createToolParser({ syntax: wrong })).toThrow(message);
  });
});

test.each([
  ['{order id: 12, buyer: {"id": 7}', "malformed"],
  ['{# who\n buyer: {"id": 7}}', "malformed"],
  ['[first, {"id": 7}]', "malformed"],
  ['{"id": 6}, {"id": 7}]', "malformed"],
  ['"buyer": {"id": 7}', "malformed"],
  ['Use { to open. The "result": {"id": 7}', undefined],
  ['\\boxed{{"id": 7}}', undefined],
  ['See [1], [2]. [Answer: {"id": 7}]', undefined],
])("the object in %j is a part of broken JSON, or stands alone", (text, reason) => {
  expect(extractJson(text)).toMatchObject(reason ? { reason } : { data: { id: 7 } });
});
