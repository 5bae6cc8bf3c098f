import { parse } from "@thinkpack/parse";
import { createStats, grade } from "@thinkpack/stats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { empty, stateOf, task, valid } from "./samples.js";

const sample = fc
  .tuple(
    fc.constantFrom("", "<think>", "<think></think>", "<think>r</think>", "<think>more</think>"),
    fc.constantFrom("", "4", "5", "It is 4", "?"),
  )
  .map((parts) => parse(parts.join("")));
const row = fc.record({
  samples: fc.array(sample, { maxLength: 5 }),
  id: fc.constantFrom(undefined, "a", "b", "__proto__"),
  shard: fc.nat(2),
});

function count(rows) {
  const accumulator = createStats();
  for (const { samples, id } of rows)
    accumulator.add(
      samples,
      samples.map((one) => grade(one, 4, "number")),
      id,
    );
  return accumulator;
}

test("shards that went through JSON merge to exactly the whole, in any order", () => {
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  fc.assert(
    fc.property(fc.array(row, { maxLength: 20 }), order, (rows, shards) => {
      const merged = createStats();
      for (const shard of shards) {
        merged.merge(JSON.parse(JSON.stringify(count(rows.filter((one) => one.shard === shard)).state())));
      }
      expect(merged.state()).toStrictEqual(count(rows).state());
      expect(merged.result()).toStrictEqual(count(rows).result());
    }),
    { seed: 5, numRuns: 200 },
  );
});

test("samples with one id count as they would in one list", () => {
  fc.assert(
    fc.property(fc.array(sample), (samples) => {
      expect(count(samples.map((one) => ({ samples: [one], id: "a" }))).result()).toStrictEqual(
        count([{ samples }]).result(),
      );
    }),
    { seed: 5 },
  );
});

test("the state does not grow with the number of tasks", () => {
  const shapeAfter = (tasks) =>
    JSON.stringify(count(Array(tasks).fill({ samples: [valid, empty] })).state()).replace(/\d+/g, "0");
  expect(shapeAfter(5000)).toBe(shapeAfter(1));
});

test("a state in tokens merges into a fresh accumulator", () => {
  const [shard, whole] = [createStats({ countTokens: () => 7 }), createStats()];
  shard.add(valid);
  whole.merge(shard.state());
  expect(whole.result()).toMatchObject({ lengthUnit: "tokens", answerLength: { mean: 7 } });
  expect(() => whole.add(valid)).toThrow(/lengths in characters/);
});

const state = stateOf([task(1)]);
test.each([
  [{ ...state, version: 2 }, /version 2/],
  [{ ...state, graded: false }, /has no results/],
  [{ ...state, lengthUnit: "tokens" }, /lengths in tokens/],
  [{ ...state, answerLengths: [["1", 1]] }, /not an accumulator's state/],
  [{ ...state, tasks: [["0", { ...state.tasks[0][1], expected: "5" }]] }, /two different gold values/],
  [null, /not an accumulator's state/],
])("a state that does not fit is refused, and changes nothing: %#", (other, message) => {
  const accumulator = createStats();
  accumulator.merge(state);
  expect(() => accumulator.merge(other)).toThrow(message);
  expect(accumulator.state()).toEqual(state);
});
