import { type Rule, rewrite } from "../rewrite.js";
import type { ParsedAnswer } from "../types.js";
import { realValue } from "./evaluate.js";
import { joinLatex } from "./format-polynomial.js";
import { formatAnswer } from "./format-value.js";
import { attempt, MAX_LENGTH } from "./limits.js";
import { asAssignment, resultOf } from "./names.js";
import { GROUPED_NUMBER, normalize } from "./normalize.js";
import { parseValue } from "./parse-value.js";
import { isSameValue } from "./same-value.js";
import { tokenize } from "./tokenize.js";
import { type Around, areUnitsAlike, saysOtherwise, type Unit } from "./units.js";
import type { Value } from "./value.js";

export interface Formula extends ParsedAnswer {
  value: Value;
  unit: Unit;
  source: string;
  around?: Around;
  /** Its text, where that is only letters, or whole numbers with dashes or slashes between them. */
  literal?: string;
  /** What it may mean besides, by the name of the notation that is open to two readings. */
  otherwise: Map<string, Value>;
}

/** An option's letter and then its value, as in "\textbf{(C)}\ 12" or "C. 12". */
const OPTION =
  /^[$ ]*(?:\\[a-z]+\{ ?)?(?:\(([A-J])\)|([A-J])[.:)](?=[ }\\]))(?![ }]*(?:$|[-+*/^=,(]|(?:\\text\{ ?)?(?:or|and)\b))/;

/** Notation with a second reading, and the rule that spells that reading out. */
const AMBIGUITIES: Record<string, Rule> = {
  // 100,200 may be two numbers.
  commas: [GROUPED_NUMBER, (digits) => (digits.includes(",0") ? digits : digits.replaceAll(",", ", "))],
  // 2e-1 may be twice Euler's number, less one.
  euler: [/(?<![\d.])(\d+)e(?=[-+][1-9](?!\d))/g, "$1 e "],
  // In calculus, a logarithm without a base is the natural one.
  logarithm: [/(?<![a-z])log(?! ?_)/g, "ln"],
  // The constant of integration is written in either case.
  constant: [/\+ ?C(?=[$ .]*$)/g, "+c"],
  // P(1, 2) may be a point with its name.
  point: [/^[$ ]*[A-Z](?= ?(?:\\left)?\([^,]*,)/g, ""],
  // Words that say what a letter ranges over are often left out of a gold value.
  scope: [/,?[ ~]*(?:\\q?quad ?|\\[, ])?\\text\{ ?\(?(?:for (?:all|any|some|every)|where)\b.*/g, ""],
  // A full hour may be asked for as a number.
  hour: [/(?<=^\d\d?):00(?!\d)/g, ""],
  // A letter that stands apart after a number may be a unit.
  letter: [/(?<=^[^a-z]*\d(?:e[-+]?\d+)?) (?:m(?:\/s(?:\^2|²)?)?|[gsLNJKVW])\.?$/g, ""],
};

/** A word, or a score, a range or a date. Read as arithmetic, "on" would equal "no", and 3-1 would equal 4-2. */
const LITERAL = /^(?:[a-z]+|\d+(?:-\d+)+|\d+(?:\/\d+){2})$/i;
const DATE = /^\d{4}([-/])\d\d?\1\d\d?$|^\d\d?([-/])\d\d?\2\d{4}$/;

/** How far apart the two sides of ≈ may be for the second to count as the first, rounded. */
const MAX_ROUNDING = 0.05;

/** Braces around one token change nothing. */
function asText(tokens: readonly string[]): Value {
  const wraps = (at: number) => tokens[at] === "{" && tokens[at + 2] === "}";
  const kept = tokens.filter((_, at) => !wraps(at) && !wraps(at - 2));
  return { kind: "text", text: joinLatex(kept) };
}

function numberIn(value: Value): number {
  const bare = asAssignment(value)?.value ?? resultOf(value) ?? value;
  return bare.kind === "scalar" ? realValue(bare.polynomial) : Number.NaN;
}

/** The readings of "2/3 ≈ 0.667", exact first. In "x ≈ 0.667" the sign only gives a name. */
function readApproximation(tokens: string[]): Value[] {
  const at = tokens.lastIndexOf("\\approx");
  const asEquation = (part: string[]) => part.map((token) => (token === "\\approx" ? "=" : token));
  const exact = at > 0 ? attempt(() => parseValue(asEquation(tokens.slice(0, at)))) : undefined;
  const rounded = attempt(() => parseValue(asEquation(at === 0 ? tokens.slice(1) : tokens)));
  if (!exact || !rounded || Number.isNaN(numberIn(exact))) return [rounded ?? asText(tokens)];
  return Math.abs(numberIn(rounded) / numberIn(exact) - 1) <= MAX_ROUNDING ? [exact, rounded] : [exact];
}

function readValues(source: string) {
  const { formula, unit } = normalize(source);
  const tokens = tokenize(formula);
  const literal = LITERAL.exec(formula)?.[0]
    .toLowerCase()
    .replace(/\b0+(?=\d)/g, "");
  const [value, rounded] =
    literal && DATE.test(literal) ? [asText([literal])] : tokens.length > 0 ? readApproximation(tokens) : [];
  return { value, rounded, unit, tokens, literal };
}

/** Null if the text is empty or too long. What cannot be parsed is kept as text, so it still equals itself. */
export function readFormula(source: string): Formula | null {
  if (source.length > MAX_LENGTH) return null;
  const option = OPTION.exec(source);
  const { value, rounded, unit, tokens, literal } = readValues(option?.[1] ?? option?.[2] ?? source);
  if (!value) return null;

  const otherwise = new Map<string, Value>();
  const offer = (name: string, other?: Value) => other && otherwise.set(name, other);
  offer("rounded", rounded);
  if (option)
    offer("option", readValues(source.replace(/\(?[A-J][.:)]/, "").replace(/\\[a-z]+\{ *\}/, "")).value);
  if (tokens.includes("%") || tokens.includes("°"))
    offer(
      "converted",
      attempt(() => parseValue(tokens, true)),
    );
  for (const [name, rule] of Object.entries(AMBIGUITIES)) {
    const respelt = rewrite(source, [rule]);
    if (respelt !== source) offer(name, readValues(respelt).value);
  }
  return { text: formatAnswer(value), value, unit, source, literal, otherwise };
}

/** Notation that both sides use is read alike on both, or 10% would equal 0.1%. */
export function isSameFormula(gold: Formula, answer: Formula): boolean {
  if (!areUnitsAlike(gold.unit, answer.unit)) return false;
  const isWord = [gold, answer].some(({ value }) => value.kind === "text");
  const areNumbers = [gold, answer].every(({ literal }) => /^\d/.test(literal ?? ""));
  if (gold.literal && answer.literal && (isWord || areNumbers)) return gold.literal === answer.literal;
  const isSame = (a: Value, b: Value) => attempt(() => isSameValue(a, b)) ?? false;
  // 30° is not 30 radians, but it is still a sixth of π.
  const isOpposed = saysOtherwise(gold, answer);
  const readingsOf = (one: Formula, other: Formula) =>
    [...one.otherwise].flatMap(([name, value]) =>
      other.otherwise.has(name) || (isOpposed && name !== "converted") ? [] : value,
    );
  return (
    (!isOpposed && isSame(gold.value, answer.value)) ||
    readingsOf(answer, gold).some((value) => isSame(gold.value, value)) ||
    readingsOf(gold, answer).some((value) => isSame(value, answer.value))
  );
}
