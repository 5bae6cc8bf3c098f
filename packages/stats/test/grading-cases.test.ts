import { readFileSync } from "node:fs";
import { ThinkpackError } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import { grade } from "@thinkpack/stats";
import { expect, test } from "vitest";

const cases = readFileSync(new URL("fixtures/grading.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(cases)("$id, $kind: $grader gives $right", (row) => {
  const verdict = () => grade(parse(row.output), row.gold, row.grader, { question: row.question }).correct;
  // A gold value that is no number is refused, which is the one way in which nothing can match it.
  if (row.refused) expect(verdict).toThrow(ThinkpackError);
  else expect(verdict()).toBe(row.right);
});

// Model-written answers, in which the words round a value decide whether it is given.
test.each([
  [
    "choice",
    "B",
    "Let me go through each answer:\n\n(A) 12 - too small\n(B) 15 - matches\n\nThe correct option is (B).",
    true,
  ],
  ["choice", "C", "The correct answer is C. A common wrong answer is B.", true],
  ["choice", "B", "The answer is B or maybe C.", false],
  ["choice", "B", "Option B can be excluded.", false],
  ["choice", "A", "答案：A，C", false],
  ["choice", "A", "答案：A，因为它最大", true],
  ["math", "20\\%\\text{ decrease}", "The price shows an increase of 20%.", false],
  ["math", "20\\%\\text{ decrease}", "\\boxed{20\\%} increase", false],
  ["math", "20\\%\\text{ decrease}", "The price shows a decrease of 20%.", true],
  ["math", "30^\\circ F", "It is 30 degrees Celsius.", false],
  ["math", "30^\\circ F", "It is 30 degrees Fahrenheit.", true],
  ["math", "5\\text{ cm}", "The answer is 5 m.", false],
  ["math", "5\\text{ cm}", "It is \\boxed{5} in all.", true],
  ["math", "5\\text{ cm}^2", "It is $\\boxed{5}$ square centimetres.", true],
  ["math", "30^\\circ", "\\boxed{30\\text{ radians}}", false],
  ["math", "30^\\circ", "\\boxed{\\frac{\\pi}{6}\\text{ radians}}", true],
  ["math", "\\$5", "\\boxed{5\\text{ cents}}", false],
  ["number", "12", "It is 15 instead of 12.", false],
  ["number", "-5", "答案是负5", true],
  ["number", "5", "The answer is 5 and a half.", false],
  ["number", "5", "The answer is $5bn.", false],
  ["number", "5", "Die Antwort ist 5 Millionen.", false],
  ["number", "5", "The answer is 5 millimeters.", true],
  ["number", "6", "Either \\boxed{5} dollars or \\boxed{6} dollars.", false],
  ["math", "\\$32.50", "The cost is $\\boxed{32.50}$ to the nearest cent.", true],
  ["math", "90^\\circ", "The angle is $\\boxed{90}$ ($\\pi/2$ radians).", true],
  ["math", "5\\text{ cm}^2", "The area is 5 sq cm.", true],
  ["number", "5", "答案：负5场", true],
  ["number", "300", "答案是每人担负300元", true],
  ["choice", "A", "答案：A，B、C、D均错误", true],
  ["number", "30", "It is $\\boxed{0.5}$ hours, or $\\boxed{30}$ minutes.", true],
])("%s with the gold value %s grades %j as %s", (grader, gold, answer, right) => {
  expect(grade(parse(answer), gold, grader).correct).toBe(right);
});

test("a number in brackets is a whole answer, and no prose", () => {
  expect(grade(parse("[5]"), 5, "number")).toMatchObject({ correct: true, foundBy: "whole" });
});
