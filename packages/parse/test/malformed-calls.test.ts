// Model-written calls with one fault each. None may come out as a good call with other arguments than were meant.
import { runPipeline } from "@thinkpack/parse/pipeline";
import { createToolParser, extractToolCalls } from "@thinkpack/parse/tools";
import { expect, test } from "vitest";
import { everySplit } from "./stream.js";

const tools = ["search", { name: "write", parameters: { properties: { path: {}, content: {} } } }];
const hermes = (json) => `<tool_call>${json}</tool_call>`;
const qwen = (rest) =>
  hermes(`\n<function=write>\n<parameter=path>\na\n</parameter>\n${rest}\n</function>\n`);
const ELEMENT = "<search><q>a</q></search>";

test.each([
  [hermes("search<arg_key>n</arg_key><arg_value>5</arg_value><arg_key>q</arg_key>a</arg_value>"), ["error"]],
  [
    hermes("search<arg_key>n</arg_key><arg_value>5</arg_value>q</arg_key><arg_value>a</arg_value>"),
    ["error"],
  ],
  [hermes("search<arg_key>q</arg_key>days left</arg_value>"), ["error"]],
  [hermes("search<arg_key>q</arg_key><arg_value>a </arg_value> b</arg_value>"), [{ q: "a </arg_value> b" }]],
  [qwen('<parameter name="content">\nb\n</parameter>'), ["error"]],
  [qwen("<content>\nb\n</parameter>"), ["error"]],
  [
    qwen("<parameter=content>\n<parameter>b</parameter><c/>\n</parameter>"),
    [{ path: "a", content: "<parameter>b</parameter><c/>" }],
  ],
  ['<invoke name="write"><parameter name="path">a</path><content>b</parameter></invoke>', ["error"]],
  [hermes('{"name":"search","id":"A-17"}'), ["error"]],
  [hermes('{"name":"search","arguments":{"q":"a"},"n":5}'), ["error"]],
  [hermes('{"name":"write","arguments":{"path":"a"},"content":"b"}'), ["error"]],
  [hermes('{"name":"write","arguments":{"path":"a"},"why":"b"}'), [{ path: "a" }]],
  [hermes('{"name":"search","arguments":{},"parameters":{"q":"a"}}'), ["error"]],
  [hermes('{"name":"search"}'), [{}]],
  ['[TOOL_CALLS]write[ARGS]{"path":"a"}, "content":"b"}', ["error"]],
  ['{"name":"write","arguments":{"path":"a"}}, "content":"b"}}', ["error"]],
  ['{"name":"search","parameters":{"type":"object","properties":{}}}', []],
  [`As in:\n~~~xml\n${ELEMENT}\n~~~\nShall I?`, []],
  [`~~~sh\nls\n  ~~~\n${ELEMENT}`, [{ q: "a" }]],
  [`Usage\n~~~~~\n${ELEMENT}`, [{ q: "a" }]],
  [hermes('{"name":"search","arguments":{"q":"a"},"call_id":"c1"}'), [{ q: "a" }]],
  [hermes('{"type":"tool_use","id":"toolu_1","name":"search"}'), [{}]],
])("%j gives %j", (text, expected) => {
  const result = extractToolCalls(text, { tools });
  expect(result.toolCalls.map((call) => call.arguments ?? "error")).toEqual(expected);
  for (const chunks of everySplit(text)) {
    const parser = createToolParser({ tools });
    for (const chunk of chunks) parser.push(chunk);
    parser.end();
    expect(parser.result()).toEqual(result);
  }
});

test("a call that is both written and native is one, however its keys are sorted", async () => {
  const content = hermes('{"name":"search","arguments":{"o":{"b":1,"a":2}}}');
  const tool_calls = [{ id: "c", function: { name: "search", arguments: '{"o":{"a":2,"b":1}}' } }];
  const { toolCalls } = await runPipeline({ choices: [{ message: { content, tool_calls } }] }, { tools });
  expect(toolCalls.map(({ id }) => id)).toEqual(["c"]);
});
