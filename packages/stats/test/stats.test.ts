import { ThinkpackError } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import { createStats, stats } from "@thinkpack/stats";
import fc from "fast-check";
import { expect, test } from "vitest";

const valid = parse("<think>r</think>a");
const empty = parse("<think></think>a");
const truncated = parse("<think>r");
const missing = parse("a");

test("flat input: each sample is a task", () => {
  const parsed = [valid, valid, valid, valid, empty, empty, truncated, missing];
  expect(stats(parsed, { results: [true, true, true, false, true, false, false, false] })).toStrictEqual({
    total: 8,
    tasks: 8,
    hasReasoningBlock: 7,
    hasValidReasoning: 4,
    hasEmptyReasoning: 2,
    hasTruncatedReasoning: 1,
    hasMissingReasoning: 1,
    hasAnswer: 7,
    vr: 0.5,
    er: 0.25,
    tr: 0.125,
    mr: 0.125,
    answerRate: 0.875,
    passAt1: 0.5,
    rpassAt1: 0.75,
  });
});

test("nested input: counts are totals, and every task weighs the same in a rate", () => {
  const parsed = [[valid], [valid, valid, truncated, empty], [missing, missing]];
  const results = [[true], [true, false, false, false], [true, false]];
  expect(stats(parsed, { results })).toMatchObject({
    total: 7,
    tasks: 3,
    hasValidReasoning: 3,
    vr: (1 + 2 / 4 + 0) / 3,
    mr: 1 / 3,
    answerRate: (1 + 3 / 4 + 1) / 3,
    passAt1: (1 + 1 / 4 + 1 / 2) / 3,
    // The third task has no valid reasoning, and is left out.
    rpassAt1: (1 + 1 / 2) / 2,
  });
});

test("a rate with nothing to measure is absent", () => {
  expect(stats([valid])).not.toHaveProperty("passAt1");
  expect(stats([valid])).not.toHaveProperty("rpassAt1");
  expect(stats([empty], { results: [true] })).not.toHaveProperty("rpassAt1");
  expect(Object.values(stats([], { results: [] }))).toEqual(Array(8).fill(0));
});

test("a task without samples is left out", () => {
  expect(stats([[], [valid]], { results: [[], [true]] })).toStrictEqual(stats([valid], { results: [true] }));
});

test.each([
  [() => stats([valid, valid], { results: [true] }), /2 task\(s\) but results for 1/],
  [() => stats([valid], { results: true as never }), /results is not a list/],
  [() => stats([[], [valid, valid]], { results: [[], true] }), /Task 1 has 2 sample\(s\) but 1 result/],
  [() => stats([valid], { results: ["false" as never] }), /Result 0 of task 0 is of type string/],
  [() => stats([valid], { results: [undefined as never] }), /Result 0 of task 0 is null/],
  [() => stats(["text" as never]), /Sample 0 of task 0 is not a parsed output/],
  [() => stats(valid as never), /takes a list/],
])("wrong input is refused: %s", (call, message) => {
  expect(call).toThrow(ThinkpackError);
  expect(call).toThrow(message);
});

test("an accumulator can be read midway, and counts nothing from a refused task", () => {
  const accumulator = createStats();
  accumulator.add(valid, true);
  const midway = accumulator.result();
  expect(() => accumulator.add(valid)).toThrow(/Task 1 has no results/);
  expect(() => accumulator.add([valid, null as never], [true, true])).toThrow(/Sample 1 of task 1/);
  accumulator.add([empty], [false]);
  expect(midway).toStrictEqual(stats([valid], { results: [true] }));
  expect(accumulator.result()).toStrictEqual(stats([valid, empty], { results: [true, false] }));
});

test("rates follow their definition, sum to 1, and do not depend on the order of tasks", () => {
  const task = fc.array(fc.constantFrom(valid, empty, truncated, missing), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(task, { minLength: 1 }), (tasks) => {
      const result = stats(tasks);
      const { vr = 0, er = 0, tr = 0, mr = 0 } = result;
      const shares = tasks.map(
        (samples) => samples.filter((sample) => sample === valid).length / samples.length,
      );
      expect(vr).toBeCloseTo(shares.reduce((a, b) => a + b) / tasks.length, 12);
      expect(vr + er + tr + mr).toBeCloseTo(1, 12);
      expect(stats(tasks.toReversed())).toStrictEqual(result);
    }),
    { seed: 20250120, numRuns: 500 },
  );
});
