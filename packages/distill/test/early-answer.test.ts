import { loadPrompt } from "@thinkpack/distill";
import { hasCorpus, readCorpus, scriptedTeacher } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { operand, runAll, sums, tagged } from "./helpers.js";

const STEPS = "Then I take each part in turn, look at it with care, and see where that leads in the end";

it.each([
  ["6 × 4?", "24", "It should be 24.", true],
  ["6 × 4?", "24", "Not 240, nor 2.4, nor 124.", false],
  ["6 × 4?", "That makes 24. Cheers!", "So 24.", true],
  ["Sum them.", "Steps, at length.\n#### 1,250", "1250, I think.", true],
  ["Halve one.", "So we get $\\boxed{\\frac{1}{2}}$.", "It is 1/2.", true],
  ["Halve one.", "So we get $\\boxed{\\frac{1}{2}}$.", "Take 2 and 1.", false],
  ["What is the capital of France?", "The capital is Paris.", "PARIS, surely.", true],
  ["法国的首都是哪里?", "巴黎", "应该是巴黎。", true],
  ["Is it 24 or 25?", "24", "It is 24.", undefined],
  ["Which one?", "B", "B, surely.", undefined],
  [
    "Write to a friend.",
    `Dear friend. ${"abcdefghijklmnopqrstuvwxyz".split("").join("o ")}`,
    "Dear friend.",
    undefined,
  ],
])("for %j and %j, a trace that starts %j is early: %s", async (instruction, response, start, isEarly) => {
  const backend = scriptedTeacher(() => tagged(`${start} ${STEPS}. ${STEPS} again. ${response}`));
  const [result] = (await runAll([{ instruction, response }], { backend })).results;
  expect([result.outcome, result.earlyAnswers?.[0]]).toEqual(["accepted", isEarly]);
});

describe("a teacher that starts every other trace with the answer", () => {
  const records = sums(30).slice(10);
  const backend = scriptedTeacher((prompt, { sample }) => {
    const sum = 2 * operand(prompt) + 1;
    return tagged(`${operand(prompt) % 2 && !sample ? sum : "Well"}. ${STEPS}: ${sum}.`);
  });

  it("is counted, and its traces are kept", async () => {
    const { summary } = await runAll(records, { backend });
    expect(summary).toMatchObject({ yield: 1, earlyAnswers: { checked: 20, early: 10, areMany: true } });
  });

  it("has those rejected on request, and is asked again", async () => {
    const { summary } = await runAll(records, { backend, rejectEarlyAnswers: true, tries: 2 });
    expect(summary).toMatchObject({ yield: 1, rejections: { early_answer: 10 }, earlyAnswers: { early: 0 } });
  });

  it("is not counted where it did not see the answer", async () => {
    const { summary } = await runAll(records, {
      backend,
      mode: "solve",
      grader: "number",
      rejectEarlyAnswers: true,
    });
    expect([summary.earlyAnswers, summary.rejections.early_answer]).toEqual([undefined, undefined]);
  });

  it("can be asked to derive first", async () => {
    await runAll(records.slice(0, 1), { backend, prompts: [await loadPrompt("derive")] });
    expect(backend.prompts().at(-1)).toMatch(/^Below .* Name no result before .*<answer>\n21\n/s);
  });
});

describe.skipIf(!hasCorpus)("real traces that were written blind stay under the threshold", () => {
  const simpleQa = (row) => [row.problem, row.answer, row.thought];
  const graded = (row) => [row.question ?? "?", String(row.gold), row.output];
  it.each([
    ["outputs", "qwen3-8b-simpleqa.jsonl", simpleQa, 0.06],
    ["outputs", "r1-distill-llama-8b-simpleqa.jsonl", simpleQa, 0.01],
    [
      "outputs",
      "r1-distill-qwen-32b-gsm8k.json",
      (row) => [row.question, row.answer, row.model_answer],
      0.01,
    ],
    ["graded", "math52-DSQ.jsonl", graded, 0.16],
  ])("%s/%s", async (folder, file, read, most) => {
    const rows = readCorpus(folder, file).map(read);
    const records = rows.map(([instruction, response], id) => ({ instruction, response, id }));
    const backend = scriptedTeacher((id) =>
      tagged(rows[Number.parseInt(id, 10)][2].replace("<think>", "").split(/<\/think>|<[|｜]/)[0]),
    );
    const { summary } = await runAll(records, {
      backend,
      prompts: [{ id: "id", user: "{{ id }} {{ answer }}" }],
    });
    const { checked, early, areMany } = summary.earlyAnswers;
    expect(checked).toBeGreaterThan(0.8 * rows.length);
    expect(early / checked).toBeLessThan(most);
    expect(areMany).toBe(false);
  });
});
