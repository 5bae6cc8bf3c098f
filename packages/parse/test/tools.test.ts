import { readFileSync } from "node:fs";
import { parse } from "@thinkpack/parse";
import { buildToolPrompt, createToolParser, extractToolCalls } from "@thinkpack/parse/tools";
import { hasCorpus, readCorpus } from "@thinkpack/testkit";
import { describe, expect, test } from "vitest";
import { forAnyChunking } from "./chunkings.js";
import { everySplit } from "./stream.js";

const tools = [
  { name: "find", parameters: { properties: { q: { type: "string" }, n: { type: "integer" } } } },
  "now",
];
const JSON_CALL = '{"name": "find", "arguments": {"q": "7", "n": 2}}';
const TAGGED = `<tool_call>\n${JSON_CALL}\n</tool_call>`;
const CALL = { name: "find", rawArguments: '{"q":"7","n":2}', arguments: { q: "7", n: 2 } };

/** Streams the chunks, and checks that the events add up to the result. */
function streamCalls(chunks, options?) {
  const parser = createToolParser({ tools, ...options });
  const joined = { reasoning: "", answer: "", toolCalls: [] };
  for (const event of [...chunks.flatMap((chunk) => parser.push(chunk)), ...parser.end()]) {
    if (event.type === "tool-call") joined.toolCalls.push(event.call);
    else if (event.type === "reclassify")
      Object.assign(joined, { reasoning: joined.answer.trimStart(), answer: "" });
    else joined[event.type] += event.text;
  }
  expect(parser.result()).toMatchObject(joined);
  return joined;
}

function expectAtEverySplit(text, expected, options?) {
  for (const chunks of everySplit(text)) expect(streamCalls(chunks, options)).toMatchObject(expected);
}

test("a syntax that was saved in version 1 still reads its model's calls", () => {
  const syntax = JSON.parse(readFileSync(new URL("fixtures/syntax-v1.json", import.meta.url), "utf8"));
  const expected = { reasoning: "Look.", answer: "", toolCalls: [CALL] };
  expectAtEverySplit(`<think>Look.</think>${TAGGED}<|im_end|>`, expected, { syntax });
});

describe("formats", () => {
  test.each([
    TAGGED,
    `<tool_calls>[${JSON_CALL}]</tool_calls>`,
    `<tool_calls>${TAGGED}</tool_calls>`,
    "<tool_call>\n<function=find>\n<parameter=q>\n7\n</parameter>\n<parameter=n>\n2\n</parameter>\n</function>\n</tool_call>",
    "<function=find><parameter=q>7</parameter><parameter=n>2</parameter></function>",
    '<function=find>{"q": "7", "n": 2}</function>',
    "<tool_call>find\n<arg_key>q</arg_key>\n<arg_value>7</arg_value><arg_key>n</arg_key><arg_value>2</arg_value></tool_call>",
    "<find>\n  <q>7</q>\n  <n>2</n>\n</find>",
    JSON_CALL,
    '{"parameters": {"q": "7", "n": 2}, "name": "find"}',
    '{"type": "function", "function": {"name": "find", "arguments": "{\\"q\\": \\"7\\", \\"n\\": 2}"}}',
    `\`\`\`json\n${JSON_CALL}\n\`\`\``,
    '<|channel|>commentary to=functions.find <|constrain|>json<|message|>{"q": "7", "n": 2}<|call|>',
  ])("%j is a call", (call) => {
    const text = `<think>Hm.</think>Use \`a\`: ${call} then\n${call}`;
    expectAtEverySplit(text, { reasoning: "Hm.", answer: "Use `a`:  then", toolCalls: [CALL, CALL] });
  });

  test("Harmony's recipient may come first, or after a preamble", () => {
    const call = ' to=functions.find<|channel|>commentary json<|message|>{"q": "7", "n": 2}<|call|>';
    expectAtEverySplit(call, { answer: "", toolCalls: [CALL] });
    const preamble = "<|channel|>commentary<|message|>Looking.<|end|><|start|>assistant";
    expectAtEverySplit(preamble + call, { answer: "Looking.", toolCalls: [CALL] });
  });

  test("the close tag may be missing after a whole call", () => {
    expectAtEverySplit(`<tool_call>${JSON_CALL}\n<tool_call>${JSON_CALL}`, {
      answer: "",
      toolCalls: [CALL, CALL],
    });
  });

  test.each(["<now/>", "<now></now>", "<tool_call>now</tool_call>", '<tool_call>{"name":"now"}</tool_call>'])(
    "%s has no arguments",
    (text) => expectAtEverySplit(text, { toolCalls: [{ name: "now", rawArguments: "{}" }] }),
  );

  test("a value may hold markup", () => {
    const q = "  a < b </tool_call> <now/> &amp;\n";
    const expected = { answer: "", toolCalls: [{ arguments: { q } }] };
    expectAtEverySplit(
      `<tool_call>${JSON.stringify({ name: "find", arguments: { q } })}</tool_call>`,
      expected,
    );
    expectAtEverySplit(
      `<tool_call><function=find><parameter=q>\n${q}\n</parameter></function></tool_call>`,
      expected,
    );
  });

  test.each([
    [{ type: "number" }, " 2 ", 2],
    [{ type: "integer" }, "2.5", "2.5"],
    [{ type: "boolean" }, "True", true],
    [{ type: "array" }, "[1]", [1]],
    [{ type: ["string", "null"] }, "null", null],
    [{ anyOf: [{ type: "string" }, { type: "null" }] }, '"7"', '"7"'],
    [{ enum: [1, 2] }, "2", 2],
    [{ $ref: "#/$defs/point" }, '{"x": 1}', { x: 1 }],
    [{ $ref: "#/properties/p" }, "2", "2"],
    [undefined, "2", "2"],
  ])("the schema %j types %j", (p, text, value) => {
    const tool = { name: "f", inputSchema: { properties: { p }, $defs: { point: { type: "object" } } } };
    expect(extractToolCalls(`<f><p>${text}</p></f>`, { tools: [tool] }).toolCalls[0].arguments).toEqual({
      p: value,
    });
  });

  test("__proto__ is an ordinary parameter", () => {
    const [call] = extractToolCalls("<find><__proto__>x</__proto__></find>", { tools }).toolCalls;
    expect(Object.entries(call.arguments)).toEqual([["__proto__", "x"]]);
  });
});

describe("what is not a good call stays in the answer", () => {
  test.each([
    "1 < 2, {a}, [b](c), <other><q>1</q></other> and <fin",
    "The <tool_call> tag, and <find> too.",
    `Write \`<now/>\` or \`f(${JSON_CALL})\`.`,
    `\`\`\`python\nprint("\`\`\`")\nf(${JSON_CALL})\n\`\`\``,
    `\`\`\`xml\n${TAGGED}\n\`\`\``,
    `{"example": ${JSON_CALL}}`,
    '{"name": "Ada", "arguments": {}}',
    '{"name": "find"}',
    '{"name": "find", "description": "Finds.", "parameters": {}}',
  ])("%j is text", (text) => {
    expectAtEverySplit(text, { answer: text, toolCalls: [] });
    expectAtEverySplit(`${text}\n${TAGGED}`, { answer: text, toolCalls: [CALL] });
  });

  test.each([
    ['<tool_call>{"name": "find", "arguments": {"q": 1}</tool_call>', "find", /not valid JSON/],
    [`<tool_call>${JSON_CALL}, "x": 1}</tool_call>`, "find", /not a call/],
    ['<tool_call>{"name": "rm", "arguments": {}}</tool_call>', "rm", /no tool named "rm"/],
    ['<tool_call>{"name": "find", "arguments": [1]}</tool_call>', "find", /not an object/],
    ['<tool_call>{"name": "find", "q": "7"}</tool_call>', "find", /not under "arguments"/],
    ["<tool_call>do it now</tool_call>", "", /not a call/],
    ["<tool_call></tool_call>", "", /holds no call/],
    ["<function=find><parameter=q>7<parameter=n>2</parameter></function>", "find", /q is not closed/],
    ["<find><q>1</q><q>2</q></find>", "find", /given twice/],
    ["<find>cats</find>", "find", /not inside a parameter/],
    ['{"name": "find", "arguments": {\'q\': 1}}', "find", /not valid JSON/],
  ])("%j is reported", (text, name, message) => {
    const broken = { name, rawArguments: text, error: expect.stringMatching(message) };
    expectAtEverySplit(`${text}\n${TAGGED}`, { answer: text, toolCalls: [broken, CALL] });
  });

  test.each([
    "<tool_call>",
    '<tool_call>{"name": "find", "arguments": {"q": "7',
    "<function=find><parameter=q>7</parameter>",
    "<find><q>7",
    '{"name": "find", "argu',
    "<|channel|>commentary to=functions.find<|message|>",
  ])("%j is reported as cut off", (text) => {
    expectAtEverySplit(text, { answer: text, toolCalls: [{ error: "The call was cut off." }] });
  });

  test.each([
    [`<find><q>${"x".repeat(1_000_000)}<now/></q></find>`, /longer than 1000000/],
    [
      `<tool_call>{"name":"find","arguments":{"q":${"[".repeat(70)}${"]".repeat(70)}}}</tool_call>`,
      /64 levels/,
    ],
  ])("call %# is past a limit", (text, message) => {
    const { answer, toolCalls } = extractToolCalls(text + TAGGED, { tools });
    expect(answer).toBe(text);
    expect(toolCalls).toMatchObject([{ error: expect.stringMatching(message) }, CALL]);
  });

  test("calls past the 10,000th are text", () => {
    const { answer, toolCalls } = extractToolCalls("<now/>".repeat(10_002), { tools });
    expect([answer, toolCalls.length]).toEqual(["<now/><now/>", 10_001]);
    expect(toolCalls.at(-1).error).toMatch(/more than 10000 calls/);
  });
});

describe("streams", () => {
  test.each([`<think>Say ${TAGGED} maybe.</think>No.`, `Say ${TAGGED} maybe.</think>No.`])(
    "a call in the reasoning of %j counts only when asked for",
    (text) => {
      const sections = { reasoning: `Say ${TAGGED} maybe.`, answer: "No." };
      expectAtEverySplit(text, { ...sections, toolCalls: [] });
      expectAtEverySplit(text, { ...sections, toolCalls: [CALL] }, { callsInReasoning: true });
    },
  );

  test.each(['{"name": "Ada", "story": "Once', '```json\n{"story": "Once', "```js\nlet a", "[1, 2", "<div"])(
    "%j is not held back",
    (text) => expect(createToolParser({ tools }).push(text)).toEqual([{ type: "answer", text }]),
  );

  test("any chunking gives the result of the whole text, and text without calls is untouched", () => {
    const pieces = [
      ...'<>{}[]",:` \nx',
      ...["<tool_call>", "</tool_call>", "<function=find>", "</function>", "<parameter=q>", "</parameter>"],
      ...["<find>", "</find>", "<q>", "</q>", "<now/>", "```", "json", "😀", "<think>", "</think>", "find"],
      ...[JSON_CALL, '{"name":"find"', "<|channel|>commentary to=functions.now", "<|message|>", "{}"],
    ];
    forAnyChunking(pieces, (chunks, text) => {
      const { reasoning, answer, toolCalls } = extractToolCalls(text, { tools });
      expect(streamCalls(chunks)).toEqual({ reasoning, answer, toolCalls });
      expect(reasoning).toBe(parse(text).reasoning);
      if (toolCalls.every((call) => call.error)) expect(answer).toBe(parse(text).answer);
    });
  });
});

describe("buildToolPrompt", () => {
  test.each(["tool_call", "function", "xml", "json"])("what %s teaches parses back", (format) => {
    const prompt = buildToolPrompt({ tools, format });
    expect(prompt).toContain(JSON.stringify(tools[0].parameters));
    const filled = prompt.replaceAll("TOOL_NAME", "find").replaceAll("ARGUMENT_NAME", "q");
    expect(extractToolCalls(filled, { tools }).toolCalls).toMatchObject([
      { name: "find", arguments: { q: "VALUE" } },
    ]);
  });

  test.each([
    [{ tools: ["think"], format: "xml" }, /clashes with the markup/],
    [{ tools, format: "yaml" }, /Give one of tool_call/],
    [{ tools: ["a b"] }, /Tool 0 has the name "a b"/],
    [{ tools: ["a", "a"] }, /its own name/],
    [{ tools: [{ name: "a", parameters: "x" }] }, /not a JSON Schema/],
    [undefined, /"tools" is not a list/],
  ])("refuses %j", (options, message) => expect(() => buildToolPrompt(options)).toThrow(message));
});

describe.skipIf(!hasCorpus)("real calls", () => {
  test("those that templates render in a known format parse back", () => {
    const known =
      /<(seed:)?tool_call>\s*(\{|<function|get_)|<TOOLCALL>|START_ACTION|\[\{"name"[^']*$|to=functions|"parameters"/;
    const turns = readCorpus("templates", "renderings.jsonl")
      .filter(({ probe, text }) => probe.startsWith("tool-call") && text)
      .map((row) => ({ ...row, turn: row.text.split("Weather in Zürich?").at(-1).split("Sunny")[0] }))
      .filter(({ turn }) => known.test(turn));
    expect(turns.length).toBeGreaterThanOrEqual(17);
    for (const { template, turn, context } of turns) {
      // Harmony's turn runs on into the header of the tool's reply.
      const { toolCalls } = extractToolCalls(turn.split("<|call|>")[0], { tools: context.tools });
      expect(toolCalls, template).toMatchObject([
        { name: "get_weather", arguments: { city: "Zürich", days: 2 } },
      ]);
    }
  });
});
