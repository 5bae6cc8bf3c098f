import { ThinkpackError } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import { createStats, stats } from "@thinkpack/stats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { answering, empty, missing, truncated, valid } from "./samples.js";

test("flat input: each sample is a task", () => {
  const parsed = [valid, valid, valid, valid, empty, empty, truncated, missing];
  const { intervals, ...figures } = stats(parsed, {
    results: [true, true, true, false, true, false, false, false],
  });
  expect(Object.keys(intervals)).toEqual([
    "vr",
    "er",
    "tr",
    "mr",
    "answerRate",
    "loopRate",
    "passAt1",
    "rpassAt1",
  ]);
  expect(figures).toStrictEqual({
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
    loopRate: 0,
    correct: 4,
    wrong: 3,
    unextracted: 1,
    overruled: 0,
    lengthUnit: "characters",
    reasoningLength: { mean: 1, median: 1, p95: 1 },
    answerLength: { mean: 1, median: 1, p95: 1 },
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
  [() => stats([valid], { gold: ["1"] }), /both gold and grader/],
  [() => stats([valid, valid], { gold: ["1", "n/a"], grader: "number" }), /Task 1: The gold value "n\/a"/],
  [() => stats([valid], { k: [0] }), /k must be a list/],
  [() => stats([valid], { countTokens: () => [1] as never }), /whole number/],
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

test("truncated reasoning is not correct, whatever its result says", () => {
  expect(stats([truncated, valid], { results: [true, true] })).toMatchObject({
    passAt1: 0.5,
    correct: 1,
    wrong: 0,
    unextracted: 1,
    overruled: 1,
  });
});

test("the most frequent answer is the task's, and a tie scores its share of correct answers", () => {
  const tasks = [
    ["4", "4.0", "5", "6"],
    ["5", "5", "4", "none"],
    ["4", "5", "none", "none"],
    ["none", "none", "none", "none"],
  ].map((answers) => answers.map(answering));
  expect(stats(tasks, { gold: [4, 4, 4, 4], grader: "number" })).toMatchObject({
    selfConsistency: (1 + 0 + 1 / 2 + 0) / 4,
    agreement: (2 + 2 + 1 + 0) / 16,
    correct: 4,
    wrong: 5,
    unextracted: 7,
  });
});

test("there is no vote without several samples, or without their answers", () => {
  expect(stats([valid], { gold: ["a"], grader: "exact" })).not.toHaveProperty("selfConsistency");
  expect(stats([[valid, valid]], { results: [[true, true]] })).not.toHaveProperty("selfConsistency");
  expect(stats([[valid, truncated]], { gold: ["a"], grader: () => true })).not.toHaveProperty(
    "selfConsistency",
  );
});

test("pass@k goes no higher than the smallest task", () => {
  const passKeys = (k?) =>
    Object.keys(
      stats([Array(6).fill(valid), Array(9).fill(valid)], { gold: ["a", "a"], grader: "exact", k }),
    ).filter((key) => key.startsWith("passAt"));
  expect(passKeys()).toEqual(["passAt1", "passAt2", "passAt4", "passAt6"]);
  expect(passKeys([5, 7])).toEqual(["passAt1", "passAt5"]);
});

test("lengths are code points or tokens, of the samples that have the text", () => {
  const parsed = [parse("<think>a 😀 b</think>"), empty];
  expect(stats(parsed).reasoningLength).toEqual({ mean: 5, median: 5, p95: 5 });
  expect(stats(parsed, { countTokens: (text) => text.split(" ").length })).toMatchObject({
    lengthUnit: "tokens",
    reasoningLength: { mean: 3 },
    answerLength: { mean: 1 },
  });
});

const round =
  "Wait, perhaps the train leaves at noon, but the question does not say when, so I cannot tell. Let me reread it. ";
test.each([
  ["a paragraph, cut off anywhere", `<think>${round.repeat(30)}Wait, per`, 1],
  ["rounds that vary", `<think>${[1, 2, 3, 4, 5, 6].map((n) => `Try ${n}. ${round}`).join("")}`, 1],
  ["one character, in the answer", "!".repeat(500), 1],
  ["a conclusion that is restated", `<think>${round.repeat(4)}</think>4`, 0],
  ["a loop that the model left", `<think>${round.repeat(30)}So it is 4.</think>4`, 0],
  ["steady progress", `<think>${Array.from({ length: 99 }, (_, n) => `${n} is no divisor.`).join(" ")}`, 0],
])("loops: %s", (_, text, loopRate) => {
  expect(stats([parse(text)]).loopRate).toBe(loopRate);
});
