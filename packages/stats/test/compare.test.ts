import { checkGate, compareRuns, createStats, grade, stats } from "@thinkpack/stats";
import { expect, test } from "vitest";
import { answering, empty, missing, stateOf, truncated, valid } from "./samples.js";

const STATUSES = { valid, empty, missing, truncated };
const tasks = (counts) =>
  Object.entries(counts).flatMap(([status, count]) => Array(count).fill([STATUSES[status]]));
const unnamed = () => undefined;

test("a run's change is from the first, where both have the rate", () => {
  const [first, , last] = compareRuns(
    [{ valid: 4 }, { valid: 2, empty: 2 }, { empty: 4 }].map((counts) => stateOf(tasks(counts))),
  );
  expect(first).not.toHaveProperty("change");
  expect(last.change).toStrictEqual({ vr: -1, er: 1, tr: 0, mr: 0, answerRate: 0, loopRate: 0, passAt1: -1 });
});

test("tasks are paired by id, not by position", () => {
  const run = tasks({ valid: 8, empty: 8 });
  const reversed = stateOf(run.toReversed(), (index) => String(15 - index));
  expect(compareRuns([stateOf(run), reversed])[1].pValues).toEqual({ vr: 1, passAt1: 1 });
});

test("runs are not paired without ids, with other ids, or with other gold values", () => {
  const run = tasks({ valid: 3 });
  const withGold = (gold) => {
    const accumulator = createStats();
    accumulator.add(answering(1), grade(answering(1), gold, "number"), "0");
    return accumulator.state();
  };
  for (const states of [
    [stateOf(run, unnamed), stateOf(run, unnamed)],
    [stateOf(run), stateOf(run, (index) => String(index + 1))],
    [stateOf(run), stateOf(run.slice(1))],
    [withGold(1), withGold(2)],
  ]) {
    expect(compareRuns(states)[1]).not.toHaveProperty("pValues");
  }
});

test.each([
  [{ valid: 10 }, { valid: 4, empty: 6 }, { verdict: "collapsed", way: "empty" }],
  [{ valid: 10 }, { valid: 1, empty: 3, missing: 6 }, { verdict: "collapsed", way: "missing" }],
  [{ valid: 100 }, { valid: 80, truncated: 20 }, { verdict: "declining", way: "truncated" }],
  // The way is what grew, not what is largest.
  [
    { valid: 70, truncated: 30 },
    { valid: 50, truncated: 30, empty: 20 },
    { verdict: "declining", way: "empty" },
  ],
  // Within chance, too small, and a rise.
  [{ valid: 10 }, { valid: 8, empty: 2 }, undefined],
  [{ valid: 1000 }, { valid: 970, empty: 30 }, undefined],
  [{ valid: 60, empty: 40 }, { valid: 100 }, undefined],
])("from %j to %j, paired or not", (before, after, collapse) => {
  for (const idOf of [String, unnamed]) {
    expect(compareRuns([stateOf(tasks(before), idOf), stateOf(tasks(after), idOf)])[1].collapse).toEqual(
      collapse,
    );
  }
});

test("a run can be seen to have collapsed without a baseline", () => {
  expect(compareRuns([stateOf(tasks({ missing: 3 }))])[0].collapse).toEqual({
    verdict: "collapsed",
    way: "missing",
  });
});

test("the gate passes a run that is exactly at a limit, and no run without samples", () => {
  const runs = [8, 7, 6].map((count) => stats(tasks({ valid: count, empty: 10 - count })));
  expect(checkGate(runs, { minVr: 0.7 })).toEqual([{ run: 2, cause: "minVr" }]);
  expect(checkGate(runs, { maxVrDrop: 0.1 })).toEqual([{ run: 2, cause: "maxVrDrop" }]);
  expect(checkGate([stats([])], { minVr: 0 })).toEqual([{ run: 0, cause: "noSamples" }]);
  expect(checkGate([], { maxVrDrop: 1 })).toEqual([{ run: 0, cause: "noSamples" }]);
  expect(() => checkGate(runs, { minVr: 80 })).toThrow(/from 0 to 1/);
});
