import { extractAnswer, GRADER_NAMES, type Grader, grade } from "@thinkpack/stats";
import { invalidOption } from "../errors.js";
import type { Task } from "../task.js";
import { checkTrace } from "./check-trace.js";
import { givesAnswerEarly } from "./early-answer.js";
import { loops } from "./loops.js";
import type { PlanOptions } from "./options.js";
import { asOutput, type Reply } from "./read-reply.js";
import type { RejectionReason } from "./result.js";
import type { Question } from "./teacher.js";

export function requireGrader(grader: Grader | undefined, purpose: string): Grader {
  if (grader !== undefined) return grader;
  throw invalidOption(
    `${purpose} needs a grader. Give "${GRADER_NAMES.join('", "')}", a RegExp or a function.`,
  );
}

/**
 * A reply's answer, spelt so that equal answers are equal text. No gold value would expose a number that a refusal
 * happens to hold, so the reply must mark its answer as one. A reply that was cut off gave only a draft.
 */
export function answerKey(
  { answer = "", label, isTruncated }: Reply,
  grader: Grader,
  question: string,
): string | null {
  const isMarked =
    label !== undefined || grader instanceof RegExp || /\\boxed|<answer>|^#### /im.test(answer);
  return isMarked && !isTruncated ? extractAnswer(asOutput(answer), grader, { question }) : null;
}

/** Whether a reply's answer is right, or null if it has none. It throws for a gold value that the grader cannot read. */
export function isRight(
  { answer = "", isTruncated }: Partial<Reply>,
  { answer: gold, question }: Pick<Task, "question" | "answer">,
  grader: Grader,
): boolean | null {
  const { correct, extracted } = grade(asOutput(isTruncated ? "" : answer), gold as string, grader, {
    question,
  });
  return extracted === null ? null : correct;
}

/**
 * Whether a trace ends in the record's answer. It need not announce one, so where the grader finds none, or compares whole
 * texts, it is enough that its last sentence holds the answer.
 */
export function reachesAnswer(
  trace: string,
  task: Pick<Task, "question" | "answer">,
  grader: Grader,
): boolean {
  const right = isRight({ answer: trace }, task, grader);
  if (right || (right === false && grader !== "exact")) return right;
  const words = (text = "") =>
    ` ${text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(" ")} `;
  return words(
    trace
      .trim()
      .split(/[.!?]\s+|\n/)
      .at(-1),
  ).includes(words(task.answer));
}

/** Why a reply gives no trace to train on, if it does not. `right` is what `isRight` says, or true where the answer was shown. */
export function findFault(
  reply: Reply,
  { prompt, mode }: Question,
  task: Task,
  right: boolean | null,
): RejectionReason | undefined {
  // More tokens would not have helped a loop.
  if (reply.isTruncated) return loops(reply.text) ? "looping" : "truncated";
  if (!reply.text.trim()) return "empty";
  if (right === false) return "wrong_answer";
  if (right === null || reply.trace === undefined) return "unparsed";
  if (reply.hasStrayTags) return "stray_tags";
  return checkTrace(reply.trace, task, prompt, mode === "explain");
}

/** For a trace that was written with the answer in view. */
export function checkEarlyAnswer(
  trace: string,
  task: Pick<Task, "question" | "answer">,
  { rejectEarlyAnswers }: PlanOptions,
): RejectionReason | undefined {
  return rejectEarlyAnswers && givesAnswerEarly(trace, task) ? "early_answer" : undefined;
}
