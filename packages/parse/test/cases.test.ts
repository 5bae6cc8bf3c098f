import { parse } from "@thinkpack/parse";
import { expect, test } from "vitest";
import cases from "./fixtures/parse-cases.json";
import { everySplit, stream } from "./stream.js";

test.each(cases)("$id holds whole and at every split point", ({ input, options, expect: expected }) => {
  const whole = parse(input, options);
  expect(whole).toMatchObject(expected);
  for (const chunks of everySplit(input)) {
    const { result, joined } = stream(chunks, options);
    expect(result).toEqual(whole);
    expect(joined).toEqual({ reasoning: expected.reasoning, answer: expected.answer });
  }
});

test("only the doubtful cases warn", () => {
  const warned = cases.filter(({ input, options }) => parse(input, options).warnings.length > 0);
  expect(warned.map(({ id }) => id)).toEqual([
    "second-close-tag",
    "close-tag-in-answer-code",
    "lone-close-in-prose",
    "nested-same-tag",
    "preamble-before-block",
    "harmony-tokens-stripped",
  ]);
});
