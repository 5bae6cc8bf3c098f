// The expected values come from scipy, NumPy and closed forms: see fixtures/reference.py.
import { compareRuns, stats } from "@thinkpack/stats";
import { expect, test } from "vitest";
import reference from "./fixtures/reference.json";
import { answering, stateOf, task, valid } from "./samples.js";

const close = (value) => expect.closeTo(value, 12);
const tasksOf = (shares) => shares.map(([hits, size]) => task(hits, size));
const ones = (hits, misses) => [...Array(hits).fill(task(1)), ...Array(misses).fill(task(0))];
const pValues = (before, after) => compareRuns([stateOf(before), stateOf(after)])[1].pValues;

test.each(reference.wilson)("Wilson's interval for $hits of $tasks", ({ hits, tasks, low, high }) => {
  expect(stats(ones(hits, tasks - hits)).intervals.vr).toEqual({ low: close(low), high: close(high) });
});

test.each(reference.clustered)(
  "the interval with several samples a task, %#",
  ({ tasks, mean, low, high }) => {
    expect(stats(tasksOf(tasks))).toMatchObject({
      vr: close(mean),
      intervals: { vr: { low: close(low), high: close(high) } },
    });
  },
);

test("copies of a sample do not narrow an interval", () => {
  const copied = ones(7, 3).map(([sample]) => Array(16).fill(sample));
  expect(stats(copied).intervals).toEqual(stats(ones(7, 3)).intervals);
});

test.each(reference.passAt)("pass@$k", ({ tasks, k, value }) => {
  const parsed = tasksOf(tasks);
  const results = parsed.map((samples) => samples.map((sample) => sample === valid));
  expect(stats(parsed, { results, k: [k] })[`passAt${k}`]).toEqual(close(value));
});

test.each(reference.mcnemar)("McNemar's test for $rises rises and $falls falls", ({ rises, falls, p }) => {
  const { vr, passAt1 } = pValues(
    [...ones(falls, rises), ...ones(2, 3)],
    [...ones(0, falls), ...ones(rises, 0), ...ones(2, 3)],
  );
  expect([vr / p, passAt1 / p]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
});

test.each(reference.pairedT)("the paired t-test, %#", ({ before, after, p }) => {
  expect(pValues(tasksOf(before), tasksOf(after)).vr / p).toBeCloseTo(1, 9);
});

test("no change gives p = 1, and equal changes in a few tasks do not give p = 0", () => {
  expect(pValues(ones(3, 3), ones(3, 3)).vr).toBe(1);
  expect(pValues([task(3, 3), task(2, 3), task(1, 3)], [task(2, 3), task(1, 3), task(0, 3)]).vr).toEqual(
    close(0.25),
  );
});

test.each(reference.lengths)("mean, median and p95, %#", ({ values, mean, median, p95 }) => {
  expect(stats(values.map((length) => answering("x".repeat(length)))).answerLength).toEqual({
    mean: close(mean),
    median,
    p95: close(p95),
  });
});
