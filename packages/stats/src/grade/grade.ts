import { ExactNumber, stringifyJson, ThinkpackError } from "@thinkpack/core";
import type { ParsedOutput } from "@thinkpack/parse";
import { choiceReader } from "./choice.js";
import { exactReader, patternReader } from "./exact.js";
import { mathReader } from "./math/math-reader.js";
import { numberReader } from "./number.js";
import type { Gold, Grade, GradeOptions, ParsedAnswer, Reader } from "./types.js";

/** The built-in graders. */
export const GRADER_NAMES = ["exact", "number", "math", "choice"] as const;

type GraderName = (typeof GRADER_NAMES)[number];

const READERS: Record<GraderName, Reader> = {
  exact: exactReader,
  number: numberReader,
  math: mathReader,
  choice: choiceReader,
};

/** A built-in grader, a pattern whose last match is the answer, or your own judgement of an answer's text. */
export type Grader = GraderName | RegExp | ((answer: string, gold: Gold) => boolean | Grade);

/** A list of texts as Python prints it, which is how a CSV file holds one. */
const PRINTED_LIST = /^\[(?:'[^']*'|"[^"]*")(?:, ?(?:'[^']*'|"[^"]*")){0,99}\]$/;

/** Grades a sample's answer, never its reasoning. A gold value that the grader cannot read throws. */
export function grade(sample: ParsedOutput, gold: Gold, grader: Grader, options?: GradeOptions): Grade {
  const answer = answerOf(sample);
  if (typeof grader === "function")
    return answer ? checkGrade(grader(answer, gold)) : { correct: false, extracted: null };

  const reader = readerFor(grader);
  const accepted = listGold(gold, reader).map((value) => readGold(value, reader));
  const expected = accepted.map(({ text }) => text).join(" | ");
  const given = answer ? reader.answer(answer, questionOf(options)) : null;
  if (!given) return { correct: false, extracted: null, expected };
  const { value, foundBy } = given;
  const { accepts = isSpeltAlike } = reader;
  return { correct: accepted.some((one) => accepts(one, value)), extracted: value.text, expected, foundBy };
}

const isSpeltAlike = (gold: ParsedAnswer, { text, also }: ParsedAnswer) =>
  gold.text === text || gold.text === also;

/**
 * The answer that a grader finds in a sample, spelt so that equal answers are equal text, or null. It needs no gold
 * value, so it suits a vote. A function only compares, so answers are then found as `"exact"` finds them.
 */
export function extractAnswer(sample: ParsedOutput, grader: Grader, options?: GradeOptions): string | null {
  const reader = typeof grader === "function" ? exactReader : readerFor(grader);
  const answer = answerOf(sample);
  return (answer ? reader.answer(answer, questionOf(options))?.value.text : null) ?? null;
}

function questionOf(options?: GradeOptions): string | undefined {
  const question = options?.question ?? undefined;
  if (question === undefined || typeof question === "string") return question;
  throw new ThinkpackError("INVALID_OPTION", `The question ${quoteValue(question)} is not text. Give text.`);
}

/** To a grader of text, a printed list is the text to match. */
function listGold(gold: Gold, reader: Reader): readonly unknown[] {
  if (Array.isArray(gold) && gold.length > 0) return gold;
  if (typeof gold !== "string" || reader.gold === exactReader.gold || !PRINTED_LIST.test(gold)) return [gold];
  return (gold.match(/'[^']*'|"[^"]*"/g) ?? []).map((item) => item.slice(1, -1).replaceAll("\\\\", "\\"));
}

function answerOf(sample: ParsedOutput): string {
  if (typeof sample?.answer === "string") return sample.status === "truncated" ? "" : sample.answer;
  throw new ThinkpackError("INVALID_RECORD", "grade takes a parsed output. Give what parse returns.");
}

function readerFor(grader: string | RegExp): Reader {
  if (grader instanceof RegExp) return patternReader(grader);
  if (Object.hasOwn(READERS, grader)) return READERS[grader as GraderName];
  throw new ThinkpackError(
    "INVALID_OPTION",
    `The grader "${grader}" is unknown. Give "${GRADER_NAMES.join('", "')}", a RegExp or a function.`,
  );
}

function readGold(value: unknown, reader: Reader): ParsedAnswer {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new ThinkpackError(
      "INVALID_RECORD",
      `The gold value ${value} is too large for a JavaScript number to be exact. Give it as text or a bigint.`,
    );
  }
  const expected = isScalar(value) ? reader.gold(String(value)) : null;
  if (expected !== null) return expected;
  throw new ThinkpackError("INVALID_RECORD", (name) => {
    const other = reader === numberReader && isScalar(value) ? `, such as ${name("grader", "math")}` : "";
    return `The gold value ${quoteValue(value)} is not ${reader.wants}. Correct it, or choose another grader${other}.`;
  });
}

/** Python writes NaN for a value that is missing. */
export function isScalar(value: unknown): boolean {
  if (typeof value === "number" || value instanceof ExactNumber) return !Number.isNaN(Number(value));
  return typeof value === "string" || typeof value === "boolean" || typeof value === "bigint";
}

const MAX_QUOTED = 60;

export function quoteValue(value: unknown): string {
  const text = stringifyJson(value);
  return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
}

/** A promise or a score would be true to JavaScript. */
function checkGrade(result: boolean | Grade): Grade {
  if (typeof result === "boolean") return { correct: result };
  if (typeof result?.correct === "boolean") return result;
  throw new ThinkpackError(
    "INVALID_OPTION",
    "A grader must return true, false or { correct, extracted }. Await a slow judge first, and give its verdicts as results.",
  );
}
