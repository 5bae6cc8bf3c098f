import { ExactNumber } from "@thinkpack/core";
import { createPlanner, distill, experiment, loadPrompt } from "@thinkpack/distill";
import { scriptedTeacher } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { runAll, tagged } from "./helpers.js";

const METHODS = ["least-to-most", "tree", "adaptive"];
const SOLVE = { mode: "solve", grader: "number" };

/** Three kinds of question, on each of which the scripted teacher needs a different method. */
const chain = (n) => ({ instruction: `Double ${n} three times.`, response: String(8 * n) });
const trap = (n) => ({ instruction: `Find the way out of maze ${n}.`, response: String(n) });
const long = (n) => ({ instruction: `Count to ${n}.`, response: String(n) });

/** It can double only once in a reply, takes the wrong door unless it compares, and counts only as far as it has steps. */
function teach(prompt) {
  const [, kind, number] = /<question>\n(\w+)\D+(\d+)/.exec(prompt);
  const n = Number(number);
  const known = Number([...prompt.matchAll(/That makes (\d+)/g)].at(-1)?.[1] ?? n);
  const steps = /<steps>\n([^<]*)/.exec(prompt)?.[1] ?? "";
  if (prompt.includes("List the simpler")) return "Here:\n1. Once?\n2. Twice?\n3. Three times?\n\nGood luck.";
  if (prompt.includes("Work out this part")) return `That makes ${kind === "Double" ? 2 * known : 0}.`;
  if (prompt.includes("Propose")) {
    if (!steps) return "1. Take the wide door.\n2. Take the narrow door.";
    return steps.includes("wide")
      ? "1. Meet a wall. [final]"
      : "1. Fall in a pit. [final]\n2. Climb the stairs. [final]";
  }
  if (prompt.includes("Judge")) {
    const scores = { stairs: 9, pit: 1, wall: 0, wide: 7, narrow: 6 };
    return `Out of 10.\nScore: ${Object.entries(scores).find(([word]) => steps.includes(word))[1]}/10`;
  }
  if (prompt.includes("Go on from there")) {
    const answer = { Double: known, Find: steps.includes("stairs") ? n : 0, Count: 0 }[kind];
    return { reasoning: "The user wants me to go on.", text: `That settles it.\nAnswer: ${answer}` };
  }
  const limit = Number(/at most (\d+) short/.exec(prompt)?.[1] ?? 0);
  return `I go on for ${limit} steps.\nAnswer: ${kind === "Count" ? Math.min(n, limit) : 0}`;
}

describe("a method", () => {
  it.each([
    [
      "least-to-most",
      chain(3),
      5,
      "Once?\nThat makes 6.\n\nTwice?\nThat makes 12.\n\nThree times?\nThat makes 24.\n\nThat settles it.",
    ],
    ["tree", trap(4), 9, "Take the narrow door.\n\nClimb the stairs.\n\nThat settles it."],
    ["adaptive", long(2), 1, "I go on for 2 steps."],
    ["adaptive", long(7), 3, "I go on for 8 steps."],
  ])("%s gives one clean trace for %j", async (method, record, requests, trace) => {
    const { records, summary } = await runAll([record], {
      ...SOLVE,
      method,
      backend: scriptedTeacher(teach),
    });
    expect([records[0].reasoning, summary.requests]).toEqual([trace, requests]);
  });

  it.each([
    ["least-to-most", chain],
    ["tree", trap],
    ["adaptive", long],
  ])("%s wins the experiment on its kind of question, which shows what it costs", async (winner, make) => {
    const options = { ...SOLVE, methods: ["direct", ...METHODS], prices: { input: 1, output: 1 } };
    const backend = scriptedTeacher(teach);
    const { scores } = await experiment([3, 4, 5, 6, 7, 9].map(make), { ...options, backend });
    expect(scores.map(({ id, accuracy }) => [id === winner, accuracy])).toEqual([
      [true, 1],
      ...Array(3).fill([false, 0]),
    ]);
    expect(scores[0].cost).toBeGreaterThan(scores.find(({ id }) => id === "direct").cost);
    expect(scores.reduce((sum, { requests }) => sum + requests, 0)).toBe(backend.requests.length);
  });

  it("keeps to its limits", async () => {
    const outcomeOf = async (record, options) =>
      (await runAll([record], { ...SOLVE, backend: scriptedTeacher(teach), ...options })).results[0].outcome;
    expect(await outcomeOf(chain(3), { method: "least-to-most", depth: 2 })).toBe("rejected");
    expect(await outcomeOf(long(7), { method: "adaptive", depth: 6 })).toBe("rejected");
    for (const limit of ["width", "branches", "depth"])
      expect(await outcomeOf(trap(4), { method: "tree", [limit]: 1 })).toBe("rejected");
  });

  it.each(METHODS)(
    "%s shows the answer only in explain mode, and has its trace checked there",
    async (method) => {
      const record = { ...chain(3), response: "987654" };
      const solving = scriptedTeacher(teach);
      await runAll([record], { ...SOLVE, method, backend: solving });
      expect(solving.prompts().join()).not.toContain("987654");
      const admitting = scriptedTeacher(() => "1. I was shown the answer. [final]\n\nScore: 5");
      const { results } = await runAll([record], { method, backend: admitting });
      expect(admitting.prompts().every((prompt) => prompt.includes("987654"))).toBe(true);
      expect(results[0].rejections[0].reason).toBe("admits_answer");
    },
  );

  it.each(METHODS)(
    "%s stays within the dry run's worst case and the cap, whatever the teacher says",
    async (method) => {
      const wordy = (prompt, { sample }) =>
        `${Array.from({ length: 9 }, (_, at) => `${at + 1}. Way ${at} of ${sample}, ${prompt.length}`).join("\n")}\nScore: 5\nAnswer: 24`;
      const options = {
        ...SOLVE,
        method,
        tries: 2,
        revise: true,
        prices: { input: 1, output: 1 },
        sampling: { maxTokens: 150 },
      };
      const planner = createPlanner(options);
      const { messages } = planner.add(chain(3));
      const { most } = planner.estimate();
      const backend = scriptedTeacher(wordy);
      const { summary } = await runAll(Array(50).fill(chain(3)), {
        ...options,
        backend,
        maxCost: 1.5 * most.cost,
      });
      const asked = summary.outcomes.rejected;
      expect([backend.requests[0].messages, summary.requests]).toEqual([messages, asked * most.requests]);
      expect(summary.cost).toBeLessThanOrEqual(1.5 * most.cost);
      expect(summary.outcomes.over_cap).toBe(50 - asked);
      expect(asked).toBeLessThan(50);
    },
  );

  it.each([
    ["least-to-most", "I cannot split it.", "unparsed"],
    ["least-to-most", { text: "1. Once?\n2. Tw", finish: "length" }, "truncated"],
    ["tree", "1. A step with no verdict", "unparsed"],
  ])("%s rejects a try in which the teacher says %j", async (method, reply, reason) => {
    const { results } = await runAll([chain(3)], { ...SOLVE, method, backend: scriptedTeacher(() => reply) });
    expect(results[0]).toMatchObject({
      outcome: "rejected",
      rejections: [{ reason, prompt: expect.stringContaining(method) }],
    });
  });

  it("takes a prompt from a file in place of its own", async () => {
    const prompt = await loadPrompt("strict.yaml", () => "extends: tree:score\nsystem: Be strict.");
    const backend = scriptedTeacher(teach);
    await runAll([trap(4)], { ...SOLVE, method: "tree", methodPrompts: { "tree:score": prompt }, backend });
    for (const { messages } of backend.requests)
      expect(messages[0].content === "Be strict.").toBe(messages.at(-1).content.includes("Judge"));
  });

  it.each([
    [{ method: "forest" }, /Give direct, least-to-most/],
    [{ width: 2, method: "adaptive" }, /width applies to other methods/],
    [{ method: "tree", depth: 1000 }, /at most 64/],
    [{ method: "tree", mode: "self" }, /way to ask a teacher/],
    [{ method: "tree", prompts: [] }, /methodPrompts/],
    [{ method: "tree", methodPrompts: { score: {} } }, /one of tree:propose/],
  ])("is refused with %j", (options, message) => {
    expect(() => distill([], { backend: scriptedTeacher(teach), ...options })).toThrow(message);
  });
});

it.each([
  ["number", "24", "Six fours make 24.", true],
  ["number", "24", "It starts as 24, less 9 is 15.", false],
  ["exact", "Oslo", "It is not Bergen. So the capital is Oslo, by the fjord.", true],
  ["exact", "Oslo", "It is not Oslo. So the capital is Bergen.", false],
])("a rewrite is graded by %s against %s: %j", async (grader, response, rewrite, isKept) => {
  const backend = scriptedTeacher((prompt) =>
    prompt.includes("<draft>") ? tagged(rewrite) : `Think hard.\nAnswer: ${response}`,
  );
  const [result] = (
    await runAll([{ instruction: "Q?", response }], { mode: "solve", grader, revise: true, backend })
  ).results;
  expect([result.record.reasoning, result.rejections[0]?.reason]).toEqual(
    isKept ? [rewrite, undefined] : [undefined, "wrong_answer"],
  );
});

it("under a vote, a mistyped response field is refused, and a new one is warned of once", () => {
  const records = Array(2).fill({ question: "6 × 4?", final: "24" });
  const warnings = [];
  const start = (responseField) =>
    distill(records, {
      ...SOLVE,
      votes: 3,
      responseField,
      backend: scriptedTeacher(teach),
      onWarning: (text) => warnings.push(text),
    });
  for (const slip of ["fianl", "finl", "finals"]) expect(() => start(slip)).toThrow(/but has "final"/);
  start("final2");
  expect(warnings.filter((text) => text.includes('no field "final2"'))).toHaveLength(1);
});

it.each([
  [
    "{{ score > 0.5 }} {{ score == 1 }} {{ score + 1 }} {{ -score }} {{ score is number }}",
    "true true 2.0 -1.0 true",
  ],
  [
    "{% if zero %}yes{% else %}no{% endif %} {{ not zero }} {{ all[0] * 2 }} {{ (all | sort)[0] }}",
    "no true 20.0 9.50",
  ],
  // As commit c8a18fc rendered them.
  [
    '{{ score }} {{ id }} {{ score ~ "!" }} {{ score == "1.0" }} {{ all | join(",") }} {{ score | float }}',
    "1.0 9007199254740993 1.0! true 10.0,9.50 1.0",
  ],
])("a number keeps its spelling in %s", (text, rendered) => {
  const [score, zero, id, ...all] = ["1.0", "0.0", "9007199254740993", "10.0", "9.50"].map(
    (text) => new ExactNumber(text),
  );
  const planner = createPlanner({ ...SOLVE, prompts: [{ id: "p", user: text }] });
  expect(planner.add({ ...chain(1), score, zero, id, all }).messages[0].content).toBe(rendered);
});
