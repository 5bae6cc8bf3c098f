// The figures that docs/evidence/tested.md gives.
import { parse } from "@thinkpack/parse";
import { grade } from "@thinkpack/stats";
import { hasCorpus, readCorpus } from "@thinkpack/testkit";
import { describe, expect, test } from "vitest";

/** Three rows of one file have an empty gold value, which is refused. They count as wrong. */
function gradeFile(name, grader) {
  return readCorpus("graded", `${name}.jsonl`).map((row) => ({
    ...row,
    ours: row.gold !== "" && grade(parse(row.output), row.gold, grader, { question: row.question }).correct,
  }));
}

const count = (rows, ...keys) => rows.filter((row) => keys.every((key) => row[key])).length;

describe.skipIf(!hasCorpus)("real graded answers", () => {
  test.each([
    ["math500-qwen3", { ours: 299, theirs: 298, both: 298, published: 0 }],
    ["math52-DSQ", { ours: 49, theirs: 49, both: 49, published: 50 }],
    ["rlft-gaokao2023en", { ours: 209, theirs: 206, both: 206, published: 210 }],
    ["rlft-minerva_math", { ours: 89, theirs: 82, both: 78, published: 83 }],
  ])("%s agrees with math-verify", (name, expected) => {
    const rows = gradeFile(name, "math");
    expect({
      ours: count(rows, "ours"),
      theirs: count(rows, "math_verify"),
      both: count(rows, "ours", "math_verify"),
      published: count(rows, "published"),
    }).toEqual(expected);
  });

  test("every gold value of MATH-500 is read, and is found in a box, after a cue and in a sentence", () => {
    const missed = readCorpus("graded", "math500-qwen3.jsonl").flatMap(({ gold }) =>
      [`\\boxed{${gold}}`, `Answer: ${gold}`, `So the result is \\(${gold}\\).`].filter(
        (text) => !grade(parse(text), gold, "math").correct,
      ),
    );
    expect(missed).toEqual([]);
  });

  test("math-verify's own test cases", () => {
    // One gold value is a box that is never closed, which is refused.
    const rows = readCorpus("graded", "mathverify-tests.jsonl").filter(
      ({ gold }) => !gold.includes("boxed{W(n)"),
    );
    const agreed = rows.filter(
      ({ output, gold, published }) => grade(parse(output), gold, "math").correct === published,
    );
    expect([agreed.length, rows.length]).toEqual([241, 266]);
  });

  test("prose is read less well without the question", () => {
    const rows = readCorpus("graded", "gsm8k-qwen2.5-32b-prose.jsonl");
    expect(rows.filter(({ output, gold }) => grade(parse(output), gold, "number").correct)).toHaveLength(524);
  });

  test.each([
    ["gsm8k-qwen2.5-32b-prose", "number", 554],
    ["gsm8k-qwen2.5-32b-prose", "math", 554],
    ["mmlupro-Meta-Llama-3_1-70B-Instruct", "choice", 949],
  ])("%s under %s has %i right", (name, grader, right) => {
    expect(count(gradeFile(name, grader), "ours")).toBe(right);
  });
});
