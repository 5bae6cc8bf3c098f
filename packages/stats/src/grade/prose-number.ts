import { lastMatch } from "./final-answer.js";
import { readInPlace, readLoneNumber, surroundings, WINDOW } from "./lone-number.js";
import { EVERY_NUMERAL, NUMERAL, normalizeNumeral } from "./numeral.js";
import { tidy } from "./tidy.js";

const LEADING_NUMERAL = new RegExp(`^[*( ]*${NUMERAL}`);
const BOLD_NUMERAL = new RegExp(String.raw`\*\* ?${NUMERAL}[^*\d:]{0,40}\*\*`, "g");
/** A number that is set as a formula by itself stands out as one in bold does. */
const LONE_FORMULA = /\\\(([^()=]{1,40})\\\)/g;
/** The full stop of "Mr. Lee" ends no sentence. */
export const SENTENCE_END = /(?<![A-Z][a-z]{0,2})\. (?=[A-Z])/;
/** A question that asks what is needed or possible is answered with a bound. */
const BOUND = /\bat (?:least|most) $/;
const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const NUMBER_WORD = new RegExp(String.raw`\b(?:${NUMBER_WORDS.join("|")})\b`, "gi");
/** A sentence with more numbers than this is working, and states no result. */
const MAX_CANDIDATES = 8;
/** How far after an equals sign its number is looked for. */
const MAX_RESULT = 80;

/** Two numbers in bold that are joined by "or" or "to" lose the emphasis that would single one out. */
function tidyProse(text: string): string {
  return tidy(
    text.replace(LONE_FORMULA, (formula, inside) =>
      readLoneNumber(inside) ? `**${inside.trim()}**` : formula,
    ),
  ).replace(/\*\* (or|to) \*\*(?=-?\d)/g, " $1 ");
}

/** The numbers that a question gives. Worked examples stand before it, so its end is read. */
function numbersIn(question: string): Set<string | null> {
  const text = tidy(question.slice(-WINDOW)).replace(NUMBER_WORD, (word) =>
    String(NUMBER_WORDS.indexOf(word.toLowerCase())),
  );
  return new Set(Array.from(text.matchAll(EVERY_NUMERAL), normalizeNumeral));
}

/** What helps to choose among a sentence's numbers. The gold value never does. */
interface NumberContext {
  question?: string;
  /** The text before the sentence. */
  working?: string;
}

/** The number after the last equals sign. */
function lastResult(working: string): string | null {
  const result = working.includes("=") ? working.slice(working.lastIndexOf("=") + 1) : "";
  const match = LEADING_NUMERAL.exec(tidy(result.slice(0, MAX_RESULT)));
  return match && normalizeNumeral(match);
}

/**
 * The last of a sentence's numbers that the question did not give, since a sentence repeats what it was asked. If it
 * gave them all, the result equals one of them by chance, and the working shows which.
 */
function chooseByQuestion(
  matches: RegExpExecArray[],
  { question, working = "" }: NumberContext,
): RegExpExecArray | undefined {
  const last = matches.at(-1);
  if (!last || !question || matches.length === 1) return last;
  // What stands before an equals sign, or in an earlier sentence, is working.
  const clause = surroundings(last)[0].split(SENTENCE_END).at(-1)?.split("=").at(-1) ?? "";
  const candidates = matches.filter(({ index }) => index >= last.index - clause.length);
  if (candidates.length === 1 || candidates.length > MAX_CANDIDATES) return last;
  const given = numbersIn(question);
  const fresh = candidates.findLast((match) => !given.has(normalizeNumeral(match)));
  if (fresh) return fresh;
  const result = lastResult(working);
  return candidates.find((match) => normalizeNumeral(match) === result) ?? last;
}

/** A sentence's result: a number in bold, or else any number, asides in brackets apart. */
function readSentence(text: string, context: NumberContext): string | null {
  const bold = chooseByQuestion([...text.matchAll(BOLD_NUMERAL)], context);
  if (bold && !text.includes("=", bold.index)) return readLoneNumber(bold[0]);
  const withoutAsides = text.replace(/(?<= )\([^()]*\)(?=[.!]?$)/, "");
  const match =
    chooseByQuestion([...withoutAsides.matchAll(EVERY_NUMERAL)], context) ?? lastMatch(text, EVERY_NUMERAL);
  if (!match) return null;
  const [before] = surroundings(match);
  return readInPlace(match, context.question ? before.replace(BOUND, "") : before);
}

/** What follows "The answer is": a number and perhaps its reason, a calculation, or a sentence. */
export function readStatement(statement: string, question?: string): string | null {
  const [sentence = ""] = tidyProse(statement.slice(0, WINDOW)).split(SENTENCE_END, 1);
  const leading = LEADING_NUMERAL.exec(sentence);
  const isCalculation =
    leading && /^ ?(?:[-+×x/÷=]|\*(?!\*))[^,;]*(?<==[^=]*)/.test(surroundings(leading)[1]);
  return leading && !isCalculation ? readInPlace(leading) : readSentence(sentence, { question });
}

/** Words with which a last line shows that it concludes, and does not only explain what came before. */
const CONCLUDES = /\b(?:so|therefore|thus|hence|finally|total|altogether|overall)\b|=|\*\*/i;

/**
 * The result of the last line that has a number. Earlier lines hold working, and numbers of steps in bold. But a text
 * may also open with its answer in bold, and then explain it.
 */
export function readProse(text: string, question?: string): string | null {
  const lines = text.slice(-WINDOW).split("\n");
  const hasNumber = (line: string) => /[\d¼-¾⅐-⅞]/.test(line);
  const [first, last] = [lines.findIndex(hasNumber), lines.findLastIndex(hasNumber)];
  const bold = lines.flatMap((line, at) =>
    line.includes("**") ? Array.from(tidy(line).matchAll(BOLD_NUMERAL), () => at) : [],
  );
  const isAnswerFirst = bold.length === 1 && bold[0] === first && !CONCLUDES.test(lines[last] ?? "");
  const at = isAnswerFirst ? first : last;
  return readSentence(tidyProse(lines[at] ?? ""), { question, working: lines.slice(0, at).join("\n") });
}
