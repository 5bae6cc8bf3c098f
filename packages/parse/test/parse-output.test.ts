import { parse, parseOutput } from "@thinkpack/parse";
import { expect, test } from "vitest";

const TEXT = "<think>r</think>a";

test("one output gives its samples, and a list gives tasks", () => {
  const vllm = { outputs: [{ text: TEXT }, { text: "b" }] };
  const completion = { choices: [{ text: TEXT }] };
  const chat = { choices: [{ message: { content: TEXT, reasoning: null } }] };
  expect(parseOutput(vllm)).toEqual([parse(TEXT), parse("b")]);
  expect(parseOutput([completion, chat])).toEqual([[parse(TEXT)], [parse(TEXT)]]);
  expect(parseOutput([vllm], { prefixed: true })[0]?.[1]?.status).toBe("truncated");
});

const parts = [
  { type: "thinking", thinking: [{ type: "text", text: "r" }] },
  { type: "text", text: "a" },
];

test.each([
  [{ reasoning_content: "\nr\n", content: "\n\na" }, "stop", "valid", "r", "a"],
  [{ reasoning: "r", reasoning_content: "r", content: TEXT }, "stop", "valid", "r", "a"],
  [{ reasoning: "q", content: TEXT }, "stop", "valid", "q\n\nr", "a"],
  [{ content: parts }, "stop", "valid", "r", "a"],
  [{ reasoning: "\n\n", content: "a" }, "stop", "empty", "", "a"],
  [{ reasoning: "", content: "a" }, "stop", "missing", "", "a"],
  [{ reasoning: "r", content: null }, "stop", "valid", "r", ""],
  [{ reasoning: "r", content: null }, "length", "truncated", "r", ""],
  [{ reasoning: "r", content: "a" }, "length", "valid", "r", "a"],
  [{ reasoning: "r", tool_calls: [{}] }, "length", "valid", "r", ""],
  [{ content: "" }, "length", "truncated", "", ""],
  [{ content: "<think>r</think>" }, "length", "valid", "r", ""],
])("%j with finish %s is %s", (message, finish_reason, status, reasoning, answer) => {
  expect(parseOutput({ choices: [{ message, finish_reason }] })).toMatchObject([
    { status, reasoning, answer },
  ]);
});

test("content beside a reasoning field is not prefixed", () => {
  const chat = { choices: [{ message: { reasoning: "r", content: "a" } }] };
  expect(parseOutput(chat, { prefixed: true })).toMatchObject([{ status: "valid", answer: "a" }]);
});

test("other shapes are refused with their place", () => {
  expect(() => parseOutput([{ choices: [] }, { error: {} } as never])).toThrow(/Output 1 has no "choices"/);
  expect(() => parseOutput({ choices: [{ delta: {} } as never] })).toThrow(/sample 0.*createParser/);
});
