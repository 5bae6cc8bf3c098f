import { lastMatch } from "./final-answer.js";
import { EVERY_NUMERAL, MAX_DIGITS, normalizeNumeral } from "./numeral.js";
import { tidy } from "./tidy.js";

/** How much of a text is searched for a number. One that is cut at this edge is too long to be read anyway. */
export const WINDOW = 4 * MAX_DIGITS;

/** Most answers are this, and are already in their one spelling. */
const PLAIN_INTEGER = /^(?:\\?\$)?([1-9]\d{0,99})$/;
const WORDS = /^[\p{L} .,/()*+:'-]*$/u;

/** Signs that a number is only a part of the value: 2π, 3x, 2^5, √2, 5k, 3:30, 3,5, sin(1), "3 or 4" and the like. */
const CONTINUES =
  /^(?:[:,./百千万萬亿億-]\d|!(?=\S)|_[\d{]|[a-fijknp-rt-zKMB]\b| and (?:a|one)[ -](?:half|third|quarter)\b| ?(?:[bmt]n\b|[MmBb]ill?i?[oóõ][ne]|[Mm]ill?iard|[\^π√{}×+]|\\[a-z]|\/ ?[\\(√π]|[-*] \d|\*\d|pi\b|[xyz]\b|or -?\d))/;
const CONTINUED =
  /(?:[\^_√{/×+<>≤≥≠±]|\d ?\*|\d[:百千万萬亿億]|(?:\d|\b[a-z]|\)) ?-|\d or|\b(?:not|instead of|at least|at most|(?:more|less|fewer|greater|rather) than)|\\(?:pm|[lg]eq?|neq?)|(?:\b(?:sqrt|cbrt|exp|ln|log|(?:arc|a)?(?:sin|cos|tan|cot)h?) ?\(?|\b(?:[A-Za-z]|abs|sec|csc|floor|ceil|factorial|log\d+)\()) ?$/;

/** A number that starts or ends a range, a list, a measure in two units, or "3 out of 4", which may mean 3 or 3/4. */
const STARTS_SERIES =
  /^(?:(?:,| to| and| out of(?: the| every)?) -?\d|( [a-z]+) (?:or|to) -?[\d.,]+\1| (?:hours?|minutes?|feet|foot),? (?:and )?\d+ (?:min|sec|inch))/;
const ENDS_SERIES =
  /(?<=(?:\d (?:to|and)|\bout of(?: the| every)?|[([]-?[\d.]+,|\d (?:hours?|minutes?|feet|foot),?(?: and)?(?= \d+ (?:min|sec|inch))) )|(?<=\d( [a-z]+) (?:or|to) )-?[\d.,]+\1/y;
/** How far before a number its context is read. */
const CONTEXT = 24;

/** A letter that is a term or a factor. An x between two numbers is a sign of multiplication, and "5 m" a length. */
const UNKNOWN =
  /(?<![A-Za-zß-öø-ž\\_']|\d |\d(?=[xmgshL]\b ?(?:\d|[×*/])))(?:[a-z]|[xyz]{2})(?![A-Za-zß-öø-ž(_'])|\d [xyz]\b(?! ?[\d(])/;
const OPERATION = /[-+^²³]|\d ?[a-z]|\\frac|\b[xyz]{2}\b/;
/** Competitions ask for sums such as m + n, so an answer may name one. */
const SUM_OF_NAMES = /^ ?[a-z](?: ?\+ ?[a-z])+ ?$/;

/** Whether the side before a number makes an equation of it, like x^2 + y^2 = 25, and not a name or a calculation. */
function isEquation(side: string): boolean {
  const formula = side.split(/[.:,] |[A-Za-zß-öø-ž]{2} (?=[^-+×*/ ])/).at(-1) ?? "";
  return UNKNOWN.test(formula) && OPERATION.test(formula);
}

/** Reads a text that is one number, perhaps with a unit, a name or the calculation that led to it. */
export function readLoneNumber(source: string, { isGold = false } = {}): string | null {
  const plain = PLAIN_INTEGER.exec(source)?.[1];
  if (plain) return plain;
  if (source === "" || source.length > WINDOW) return null;
  const sides = tidy(source).split("=");
  // "x = 1, y = 2" gives two values.
  if (sides.slice(1, -1).some((side) => /[,;] ?[a-z] ?$|\b(?:or|and)\b/i.test(side))) return null;
  const [first = ""] = sides;
  if (sides.length === 2 && isEquation(first) && (isGold || !SUM_OF_NAMES.test(first))) return null;
  const text = (sides.at(-1) ?? "").trim();
  const match = lastMatch(text, EVERY_NUMERAL);
  if (!match) return null;
  const [before, after] = surroundings(match);
  const isAlone = WORDS.test(before.replace(/\+$/, "")) && WORDS.test(after.replace(/!$/, ""));
  return isAlone && after !== "!" ? readInPlace(match, before.replace(/^\+$/, "")) : null;
}

export function surroundings({
  input = "",
  index = 0,
  0: found,
}: RegExpMatchArray): [before: string, after: string] {
  return [input.slice(0, index), input.slice(index + found.length)];
}

/** Reads a match of `NUMERAL`, unless what stands around it shows that it is not the whole value. */
export function readInPlace(match: RegExpMatchArray, before = surroundings(match)[0]): string | null {
  const [lead, after] = [before.slice(-CONTEXT), surroundings(match)[1]];
  const isPart = CONTINUED.test(lead) || CONTINUES.test(after);
  const isInSeries = STARTS_SERIES.test(after) || endsSeries(lead + match[0] + after, lead.length);
  return isPart || isInSeries ? null : normalizeNumeral(match);
}

function endsSeries(text: string, numberAt: number): boolean {
  ENDS_SERIES.lastIndex = numberAt;
  return ENDS_SERIES.test(text);
}
