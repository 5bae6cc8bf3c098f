import { mergeStates } from "@thinkpack/measure";
import { renderReport } from "@thinkpack/measure/report";
import { expect, it } from "vitest";
import { quietly } from "./support.js";

/** `tasks` outputs, of which the first `valid` reason and the first `right` are right. */
const run = (tasks, valid, right = tasks, word = "Add") =>
  Array.from({ length: tasks }, (_, n) => ({
    question: `Q${n}`,
    gold: 4,
    output: `<think>${n < valid ? `${word} ${n}.` : ""}</think>${n < right ? 4 : 5}`,
  }));

const GRADED = { gold: "gold", grader: "number" };
const bannersOf = (measured) =>
  [...renderReport(measured).matchAll(/class="finding (\w+)">(.*?)<\/p>/g)].map(
    ([, level, text]) => `${level}: ${text}`,
  );
const banners = async (runs, options) => bannersOf(await quietly(runs, options));

it("says that VR fell, where the samples are too few to be sure", async () => {
  expect(await banners({ before: run(10, 10), after: run(10, 5) })).toEqual([
    "warning: VR fell 50 points, from 100.0% in before to 50.0% in after. With 10 tasks, there are too few samples to be sure of that. Measure more.",
  ]);
});

// Where every sample is valid, Wilson's interval reaches down by z² / (n + z²).
it.each([
  [10, /^warning: There are too few samples .* up to 28 points in VR or 28 points in pass@1\.$/],
  [200, /^calm: No run shows collapse\. .* more than 2 points in VR or 2 points in pass@1\.$/],
])("says how large a fall %i samples could hide", async (tasks, said) => {
  const runs = { before: run(tasks, tasks), after: run(tasks, tasks, tasks, "Sum") };
  expect(await banners(runs, GRADED)).toEqual([expect.stringMatching(said)]);
});

it("takes one small run for no good news", async () => {
  expect(await banners({ after: run(10, 10) })).toEqual([
    expect.stringMatching(/^warning: .* as low as 72\.2%/),
  ]);
});

it("names a fall in accuracy at steady VR", async () => {
  expect(await banners({ before: run(100, 100), after: run(100, 100, 50) }, GRADED)).toEqual([
    expect.stringMatching(
      /^warning: Accuracy fell: .* 100\.0% in before to 50\.0% in after, while VR held at 100\.0%/,
    ),
  ]);
});

it("sums up noisy steps in one finding, also between steps that have names", async () => {
  const steps = ["base", ...Array(58).keys(), "final"];
  const rows = steps.flatMap((step, at) => run(40, at % 3 === 1 ? 30 : 40).map((row) => ({ ...row, step })));
  expect((await quietly({ rows }, { by: "step" })).findings).toEqual([
    expect.stringMatching(
      /^Reasoning is declining in 20 of 60 steps, first in step=0\. .* ends at 100\.0% in step=final\.$/,
    ),
  ]);
});

it("remarks on runs with the same outputs, in any order and after a merge", async () => {
  const runs = { before: run(50, 50), other: run(50, 50, 50, "Sum"), after: run(50, 50).reverse() };
  const states = [];
  for (const index of [0, 1])
    await quietly(runs, { shard: { index, count: 2 }, onState: (state) => states.push(state) });
  for (const measured of [await quietly(runs), mergeStates(states)]) {
    expect(measured.runs.map((each) => each.sameOutputsAs)).toEqual([undefined, undefined, "before"]);
    expect(bannersOf(measured)).toContainEqual(
      expect.stringMatching(/^warning: after has the same outputs as before\./),
    );
  }
});

it.each([{ audit: { verdict: "healthy", reason: "" } }, { probes: [{ step: 1 }] }])(
  "refuses %j for the report",
  async (options) => {
    const measured = await quietly({ after: run(2, 2) });
    expect(() => renderReport(measured, options)).toThrow(/Give the/);
  },
);

const changed = (change) => run(200, 200).map((row, n) => ({ ...row, ...change(row, n) }));

it.each([
  [({ output }) => ({ output: output.slice(0, -1) }), /^warning: In after, 0\.0% of samples give an answer/],
  [
    () => ({ output: `<think>So.</think>${"It is four. ".repeat(200)}` }),
    /100\.0% of samples are stuck in a loop/,
  ],
  [
    (_, n) => ({ question: `Other ${n}`, output: "<think>So.</think>4" }),
    /^warning: .* after shares no task with before/,
  ],
  [
    (_, n) => ({ output: n >= 60 ? undefined : "<think>So.</think>4" }),
    /^warning: .* 140 rows of after could not be read/,
  ],
])("gives no good news on a run that is broken in another way: %#", async (change, said) => {
  const [first] = await banners({ before: run(200, 200), after: changed(change) }, { onBadRow() {} });
  expect(first).toMatch(said);
});

it("does not suspect the tool of dropping blocks that it kept at the first step", async () => {
  const rows = ["<think>So.</think>4", "4"].map((output, step) => ({ step, output }));
  expect((await quietly({ run: rows }, { by: "step" })).warnings).toEqual([]);
  expect((await quietly({ run: rows.slice(1) }, { by: "step" })).warnings).toEqual([
    expect.stringContaining("drops the block"),
  ]);
});
