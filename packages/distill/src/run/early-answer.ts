// A teacher that has seen the answer tends to state it first and justify it afterwards, and a model that is trained on
// such traces learns to guess. The sign and its cost are from Lee et al., arXiv 2607.14552.
import type { Task } from "../task.js";
import { splitAtAnswer } from "./split-at-answer.js";

/** Traces that could be checked, and those of them that state the answer in their first fifth. */
export interface EarlyAnswers {
  checked: number;
  early: number;
  /** Whether they are more than a model writes that has not seen the answer. */
  areMany: boolean;
}

const EARLY_PART = 1 / 5;
/** A longer answer has no one thing that a trace could give away, unless it marks its result. */
const MAX_ANSWER_WORDS = 25;
/** Above the share in each set of traces that were written blind. `docs/evidence/tested.md` has the figures. */
const BLIND_SHARE = 0.2;
/** Fewer may be chance. */
const FEWEST_TO_TELL = 5;

/** Numbers, words, and single characters of the scripts that have no spaces. */
const WORD = /\d+(?:\.\d+)?|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?!\p{sc=Han})[\p{L}\p{M}])+/gu;
/** A trace uses these in passing, whatever its answer. */
const TOO_COMMON = /^(?:[a-z]|yes|no|true|false)$/;

function wordsOf(text: string): string[] {
  const plain = text
    .toLowerCase()
    .replace(/\\[a-z]+|(?<=\d),(?=\d{3}\b)/g, (part) => (part === "," ? "" : " "));
  return plain.match(WORD) ?? [];
}

/** Whether a trace states the answer in its first fifth. Undefined where the question holds it too, or there is no short one. */
export function givesAnswerEarly(
  trace: string,
  { question, answer = "" }: Pick<Task, "question" | "answer">,
): boolean | undefined {
  const asked = wordsOf(question);
  const result = resultOf(answer, new Set(asked)).join(" ");
  const holds = (words: string[]) => ` ${words.join(" ")} `.includes(` ${result} `);
  if (!result || TOO_COMMON.test(result) || holds(asked)) return undefined;
  const words = wordsOf(trace);
  const straddling = result.split(" ").length - 1;
  return holds(words.slice(0, Math.floor(words.length * EARLY_PART) + straddling));
}

/** The words that are the result itself: `10` of "That leaves 10.", and `paris` of "The capital is Paris." */
function resultOf(answer: string, asked: Set<string>): string[] {
  const marked = [...answer.matchAll(/\\boxed\{(.{1,200})\}|^#### (.+)/gm)].at(-1);
  const text = marked?.[1] ?? marked?.[2] ?? (splitAtAnswer(answer).label || answer);
  const words = wordsOf(text);
  if (words.length > MAX_ANSWER_WORDS) return [];
  // Each part of a formula is common, and only the whole is telling.
  if (/[\\/^]/.test(text)) return words;
  const isNew = (word: string) => !asked.has(word);
  const isResult = words.some((word) => /^\d/.test(word))
    ? (word: string) => /^\d/.test(word) && isNew(word)
    : isNew;
  return words.slice(Math.max(0, words.findIndex(isResult)), words.findLastIndex(isResult) + 1);
}

export function earlyAnswers(checked: number, early: number): EarlyAnswers {
  return { checked, early, areMany: early >= FEWEST_TO_TELL && early / checked > BLIND_SHARE };
}
