// Finds the formula that a text gives as its answer.
import { lastBox } from "../box.js";
import { afterCue, afterHashes } from "../final-answer.js";
import { withoutBullets } from "../number.js";
import { readProse, readStatement, SENTENCE_END } from "../prose-number.js";
import { type Found, found, type Reader } from "../types.js";
import { unwrapAnswer } from "../unwrap-answer.js";
import { DELIMITED, followsVerb, formulasIn, leadOf, withoutCondition } from "./delimited.js";
import { MAX_LENGTH } from "./limits.js";
import { type Formula, isSameFormula, readFormula } from "./read-formula.js";
import type { Around } from "./units.js";

/** How much of a text is searched for formulas. One that is cut at this edge is too long to be read anyway. */
const WINDOW = 2 * MAX_LENGTH;
/** A word before the first number or formula makes a sentence. Words after a number may be its unit. */
const LEADING_WORD = /^[^\d\\=]*?(?<![a-z])(?!sqrt|(?:arc)?(?:sin|cos|tan)|log|exp)[a-z]{2,}[,:]? /i;
const CLAUSE = /\b(?:is|are|was|has|since|because|which|so|cannot|sorry)\b/i;
/** What follows an answer to give its reason. */
const REASON = /,? (?:since|because|which|who|as)\b/;
/** Such a formula is one of its sentence's numbers, among which the question chooses. */
const PLAIN_NUMBER = /^ *-?(?:\\\$)?\d+(?:,\d{3})*(?:\.\d+)? *$/;
const LONE_NAME = /^ *\\?[a-z]+ *$/i;
/** Before a formula, these say that it is not the answer. */
const DENIAL = /\b(?:not|cannot be|than)[ *]*$/;
/** What follows the last verb of a text's last line. */
const AFTER_VERB = /\b(?:is|are|equals):? (?!.*\b(?:is|are|equals)\b)(.+)$/;
const MAX_AFTER_VERB = 200;
/** Words that are further from a value than this, or past such a break, say nothing of it. */
const NEAR = 24;
const SENTENCE_BREAK = /[.,;!?]\s|\n/;

function isSentence(text: string): boolean {
  const words = text.replace(DELIMITED, "1").replace(/\\text\{[^{}]*\}/g, "");
  return CLAUSE.test(words) || (/[\d\\]/.test(words) && LEADING_WORD.test(words));
}

/** A formula without delimiters that ends the text, as in "The area is 2√3." */
function readAfterVerb(text: string): Formula | null {
  const rest = AFTER_VERB.exec(text.trimEnd().slice(-MAX_AFTER_VERB))?.[1];
  const formula = rest && /[\d\\π]/.test(rest) && !isSentence(rest) ? readFormula(rest) : null;
  return formula?.value.kind === "text" ? null : formula;
}

/** A text's result: its last formula, unless that is only a number or a name, or a number comes after it. */
function readResult(whole: string, findNumber: (text: string) => string | null): Formula | null {
  const text = withoutCondition(whole);
  const readNumber = () => readFormula(findNumber(text) ?? "");
  const last = formulasIn(text).at(-1);
  if (!last || /\d/.test(text.slice(last.end))) {
    const stated = readAfterVerb(text);
    // The last number of "are x = 2 and x = 3" is only a part of the answer.
    const isSeveral =
      stated && "items" in stated.value && stated.value.items.every(({ kind }) => kind === "relation");
    return isSeveral ? stated : (readNumber() ?? stated);
  }
  if (DENIAL.test(leadOf(text, last))) return null;
  const isWeak =
    PLAIN_NUMBER.test(last.formula) || (LONE_NAME.test(last.formula) && !followsVerb(text, last));
  return (isWeak ? readNumber() : null) ?? readFormula(last.formula);
}

/** What follows "The answer is": a formula, perhaps with its reason, or a sentence. */
function readStated(statement: string, question?: string): Formula | null {
  const [sentence = ""] = statement.slice(0, WINDOW).split(SENTENCE_END, 1);
  const [claim = ""] = sentence.split(REASON, 1);
  const whole = isSentence(claim) ? null : readFormula(claim);
  if (whole && (whole.value.kind !== "text" || !/\d/.test(claim))) return whole;
  const [first] = formulasIn(claim);
  if (first && /^[ *]*$/.test(claim.slice(0, first.start))) return readFormula(first.formula);
  return readResult(claim, (text) => readStatement(text, question)) ?? whole;
}

function readAnswer(whole: string, question?: string): Found<Formula> | null {
  const { text: marked, asWhole } = unwrapAnswer(whole);
  const boxed = lastBox(marked);
  if (boxed !== undefined) return found(readFormula(boxed), "box");
  const text = withoutBullets(marked).trim();
  // A formula over several lines is put on one, so that all of it follows its cue.
  const end = text.slice(-WINDOW).replace(DELIMITED, (formula) => formula.replace(/\s+/g, " "));
  const statement = afterHashes(text) ?? afterCue(end) ?? afterCue(text);
  if (statement !== undefined) return found(readStated(statement, question), "marker");
  const isOneLine = !end.includes("\n") || end.startsWith("\\begin");
  const alone = isOneLine && !isSentence(end) ? readFormula(text) : null;
  if (alone) return found(alone, asWhole);
  const result = readResult(end, (prose) => readProse(prose, question));
  return found(result, "prose");
}

/** Adds the rest of the sentence in which the answer stands, since its unit may be there. */
function withSentence(answer: Found<Formula> | null, whole: string): Found<Formula> | null {
  const text = whole.slice(-WINDOW);
  const at = answer ? text.lastIndexOf(answer.value.source) : -1;
  if (!answer || at < 0) return answer;
  const [before, after] = [
    text.slice(Math.max(0, at - NEAR), at),
    text.slice(at + answer.value.source.length),
  ];
  const around: Around = [
    before.split(SENTENCE_BREAK).at(-1) ?? "",
    after.slice(0, NEAR).split(SENTENCE_BREAK)[0] ?? "",
  ];
  return { ...answer, value: { ...answer.value, around } };
}

export const mathReader: Reader<Formula> = {
  answer: (text, question) => withSentence(readAnswer(text, question), text),
  gold: (text) => readFormula(afterHashes(text) ?? lastBox(text) ?? unwrapAnswer(text).text),
  accepts: isSameFormula,
  wants: `a formula of at most ${MAX_LENGTH} characters, alone or after #### or in \\boxed{}`,
};
