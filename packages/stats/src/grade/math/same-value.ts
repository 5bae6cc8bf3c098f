import { formatRatio } from "../ratio.js";
import { isSameExpression, realValue } from "./evaluate.js";
import { formatValue } from "./format-value.js";
import { type Interval, isRegion, toIntervals } from "./intervals.js";
import { asAssignment, resultOf, stemOf } from "./names.js";
import { asRatio } from "./polynomial.js";
import { divide } from "./power.js";
import { isSameRelation } from "./same-relation.js";
import { polynomialOf, type Scalar, scalar, type Value } from "./value.js";

type Items = readonly Value[];

/** Whether an answer means what a gold value does. */
export function isSameValue(gold: Value, answer: Value): boolean {
  if (isRegion(gold) || isRegion(answer)) {
    const [a, b] = [toIntervals(gold), toIntervals(answer)];
    if (a && b)
      return (!a.name || !b.name || a.name === b.name) && areSameIntervals(a.intervals, b.intervals);
  }
  if (gold.kind === "text" || answer.kind === "text") return isSameText(gold, answer);
  if (gold.kind === "relation" && answer.kind === "relation") {
    const [a, b] = [asAssignment(gold), asAssignment(answer)];
    return a && b && isSameName(a.name, b.name)
      ? isSameValue(a.value, b.value)
      : isSameRelation(gold, answer);
  }
  if (gold.kind !== answer.kind) {
    const [a, b] = [unwrap(gold), unwrap(answer) ?? resultOf(answer)];
    if (a || b) return isSameValue(a ?? gold, b ?? answer);
  }
  if (gold.kind === "scalar" || answer.kind === "scalar")
    return gold.kind === "scalar" && answer.kind === "scalar" && isSameScalar(gold, answer);
  return isSameCollection(gold, answer);
}

/** What a value stands for beside one of another kind: x = 5 and {5} for 5, and 7:32 for 7/32. */
function unwrap(value: Value): Value | undefined {
  if (value.kind === "set" && value.items.length === 1) return value.items[0];
  if (value.kind !== "ratio" || value.items.length !== 2) return asAssignment(value)?.value;
  return scalar(divide(polynomialOf(value.items[0]), polynomialOf(value.items[1])));
}

/** The lines x = 5 and y = 5 differ, but y and f(x) are two names for one function. */
function isSameName(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => stemOf(name).replace(/^[a-z]\([a-z]\)$/i, "y"));
  return first === second && !(a.includes("(") && b.includes("(") && a[0] !== b[0]);
}

/** Letters alone may have been read as a product on one side, and as a word on the other. */
function isSameText(gold: Value, answer: Value): boolean {
  const [a = "", b] = [gold, answer].map((value) => formatValue(value).replace(/(?<!\d) | (?!\d)/g, ""));
  return gold.kind === answer.kind ? a === b : /^[a-z]+$/i.test(a) && a.toLowerCase() === b?.toLowerCase();
}

const areSameIntervals = (a: Interval[], b: Interval[]) =>
  a.length === b.length &&
  a.every(({ low, high, brackets }, index) => {
    const other = b[index];
    return low.at === other?.low.at && high.at === other.high.at && brackets === other.brackets;
  });

const isSameScalar = (a: Scalar, b: Scalar) =>
  isSameExpression(a.polynomial, b.polynomial) || isRoundedFrom(a, b) || isRoundedFrom(b, a);

/** A value whose decimal ends had no need of rounding. */
function isRoundedFrom({ polynomial, rounding }: Scalar, exact: Scalar): boolean {
  if (rounding === undefined) return false;
  const rational = asRatio(exact.polynomial);
  if (rational && !formatRatio(rational).includes("/")) return false;
  return Math.abs(realValue(polynomial) - realValue(exact.polynomial)) <= rounding;
}

type Collection = Exclude<Value, { kind: "scalar" | "text" }>;

const UNORDERED = ["list", "set"];

/** A vector may be written as a tuple, as one row or column, or as its bare coordinates. */
function isVector(value: Collection): boolean {
  if (value.kind === "matrix") return value.columns === 1 || value.columns === value.items.length;
  // Square brackets around two numbers make an interval.
  if (value.kind === "tuple") return value.brackets === "()" || value.items.length > 2;
  return value.kind === "list";
}

function isSameCollection(gold: Collection, answer: Collection): boolean {
  const [a, b] = [gold.items, answer.items];
  if (UNORDERED.includes(gold.kind) && UNORDERED.includes(answer.kind)) {
    if (gold.kind === "set" && answer.kind === "set") return inAnyOrder(distinct(a), distinct(b));
    const isConjunction = (value: Collection) => value.kind === "list" && value.isConjunction;
    return isConjunction(gold) === isConjunction(answer) && inAnyOrder(a, b);
  }
  if (gold.kind !== answer.kind) return isVector(gold) && isVector(answer) && inOrder(a, b);
  if (gold.kind === "matrix" && answer.kind === "matrix" && gold.columns !== answer.columns) return false;
  if (gold.kind === "tuple" && answer.kind === "tuple" && a.length === 2 && gold.brackets !== answer.brackets)
    return false;
  const areNamed = [...a, ...b].every(asAssignment);
  return areNamed || gold.kind === "union" || gold.kind === "intersection" ? inAnyOrder(a, b) : inOrder(a, b);
}

const distinct = (items: Items) => [...new Map(items.map((item) => [formatValue(item), item])).values()];

const inOrder = (gold: Items, answer: Items) =>
  gold.length === answer.length && gold.every((item, index) => isSameValue(item, answer[index] as Value));

function inAnyOrder(gold: Items, answer: Items): boolean {
  const left = [...answer];
  return (
    gold.length === answer.length &&
    gold.every((item) => {
      const index = left.findIndex((candidate) => isSameValue(item, candidate));
      return index >= 0 && left.splice(index, 1).length > 0;
    })
  );
}
