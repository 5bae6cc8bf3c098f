// What is built from expressions: lists, relations, ratios, sets, tuples and matrices.
import { Cursor } from "./cursor.js";
import { formatValue } from "./format-value.js";
import { INFINITY } from "./functions.js";
import { toIntervals } from "./intervals.js";
import { giveUp } from "./limits.js";
import { asAssignment, nameOf, stemOf } from "./names.js";
import { parseSum } from "./parse-expression.js";
import { fromAtom, negate } from "./polynomial.js";
import { isWords } from "./tokenize.js";
import { isEquation, polynomialOf, scalar, type Value } from "./value.js";

const RELATIONS = ["=", "<", ">", "\\le", "\\ge", "\\ne", "\\in"];
const SET_OPERATIONS = { "\\cup": "union", "\\cap": "intersection", "\\setminus": "difference" } as const;
/** A vmatrix is a determinant, so it is not among them. */
const MATRIX = /^\\begin\{(?:[pbB]?matrix|smallmatrix|array)\}$/;

/** Gives up unless all of the tokens make one value. */
export function parseValue(tokens: readonly string[], convertsUnits = false): Value {
  const cursor = new Cursor([...tokens], convertsUnits, parseBracketed);
  const value = parseAlternatives(cursor);
  return cursor.peek() === "" ? value : giveUp();
}

const listOf = (items: Value[], isConjunction = false): Value =>
  items.length === 1 && items[0] ? items[0] : { kind: "list", isConjunction, items };

/** A semicolon or "or" binds less tightly than a comma, as in "x = 1, y = 2 or x = 2, y = 1". */
function parseAlternatives(cursor: Cursor): Value {
  const groups = [parseList(cursor)];
  while (cursor.take(";", "or")) groups.push(parseList(cursor));
  if (groups.length === 1) return listOf(groups);
  const items = groups.flatMap((group) =>
    group.kind === "list" && !group.isConjunction ? group.items : group,
  );
  // "1/2 or 0.5" is one answer in two spellings.
  return listOf(new Set(items.map(formatValue)).size === 1 ? items.slice(0, 1) : items);
}

function parseList(cursor: Cursor): Value {
  const items = parseBothSigns(cursor);
  let hasAnd = false;
  for (let joiner = cursor.take(",", "and"); joiner; joiner = cursor.take(",", "and")) {
    hasAnd ||= joiner === "and";
    items.push(...parseBothSigns(cursor));
  }
  // Values for different names are the coordinates of one solution.
  const names = new Set(
    items.map((item) => isEquation(item) && asAssignment(item)?.name).map((name) => name && stemOf(name)),
  );
  if (items.length > 1 && names.size === items.length && [...names].every(Boolean))
    return { kind: "tuple", brackets: "()", items: inCustomaryOrder(items) };
  const areConditions = items.every((item) => item.kind === "relation" && !isEquation(item));
  const excludes = items.some((item) => item.kind === "relation" && item.operators[0] === "\\ne");
  return listOf(items, areConditions && (hasAnd || excludes));
}

/** A tuple without names has x before y, and a before b. Names that are no such run have no order but the written one. */
function inCustomaryOrder(items: Value[]): Value[] {
  const nameIn = (item: Value) => asAssignment(item)?.name ?? "";
  const sorted = items.toSorted((a, b) => (nameIn(a) < nameIn(b) ? -1 : 1));
  const codes = sorted.map((item) =>
    /^[a-z](?:_|$)/i.test(nameIn(item)) ? nameIn(item).charCodeAt(0) : Number.NaN,
  );
  return codes.every((code, at) => code - (codes[at - 1] ?? code) <= 1) ? sorted : items;
}

/** An item with ± is two items. All its signs change together. */
function parseBothSigns(cursor: Cursor): Value[] {
  const { at, isPlus, hasPlusMinus } = cursor;
  Object.assign(cursor, { isPlus: true, hasPlusMinus: false });
  const items = [parseRelation(cursor)];
  if (cursor.hasPlusMinus) {
    Object.assign(cursor, { at, isPlus: false });
    items.push(parseRelation(cursor));
  }
  Object.assign(cursor, { isPlus, hasPlusMinus });
  return items;
}

function parseRelation(cursor: Cursor): Value {
  const first = parseSide(cursor);
  const [items, operators] = [[first], [] as string[]];
  while (RELATIONS.includes(cursor.peek())) {
    operators.push(cursor.next());
    items.push(parseSide(cursor));
  }
  const last = items.at(-1) ?? first;
  if (operators.length === 0) return first;
  if (operators.some((operator) => operator !== "=")) return { kind: "relation", operators, items };
  const equate = (left: Value, right: Value): Value => ({
    kind: "relation",
    operators: ["="],
    items: [left, right],
  });
  // (x, y) = (1, 2) assigns each name.
  if (first.kind === "tuple" && last.kind === "tuple" && first.items.length === last.items.length)
    return {
      ...last,
      items: inCustomaryOrder(first.items.map((name, index) => equate(name, last.items[index] ?? giveUp()))),
    };
  // The middle of x = 2 + 3 = 5 is working. That of x = y = 5 is not.
  return items.slice(1, -1).some(nameOf) ? { kind: "relation", operators, items } : equate(first, last);
}

function parseSide(cursor: Cursor): Value {
  if (isWords(cursor.peek())) return { kind: "text", text: cursor.next() };
  let side = parseSum(cursor);
  if (cursor.peek() === ":") {
    const items = [side];
    while (cursor.take(":")) items.push(parseSum(cursor));
    return { kind: "ratio", items };
  }
  while (Object.hasOwn(SET_OPERATIONS, cursor.peek())) {
    const kind = SET_OPERATIONS[cursor.next() as keyof typeof SET_OPERATIONS];
    side = { kind, items: [...(side.kind === kind ? side.items : [side]), parseSum(cursor)] };
  }
  return side;
}

function parseBracketed(cursor: Cursor): Value {
  const { isInBars } = cursor;
  cursor.isInBars = false;
  const value = parseFrom(cursor.next(), cursor);
  cursor.isInBars = isInBars;
  return value;
}

function parseFrom(opener: string, cursor: Cursor): Value {
  if (opener === "\\emptyset") return { kind: "set", items: [] };
  if (opener === "\\R") {
    const infinity = fromAtom(INFINITY);
    return { kind: "tuple", brackets: "()", items: [scalar(negate(infinity)), scalar(infinity)] };
  }
  if (opener.startsWith("\\begin")) return MATRIX.test(opener) ? parseMatrix(opener, cursor) : giveUp();
  // Some datasets have lost the backslashes of a set's braces, so a group with commas is a set too.
  const isSetBuilder = ["|", ":"].includes(cursor.peek(1)) && /^[a-z]$/.test(cursor.peek());
  if (opener === "\\{" || (opener === "{" && isSetBuilder && cursor.at === 1))
    return parseSet(cursor, opener === "{" ? "}" : "\\}", isSetBuilder);
  const items = [parseRelation(cursor)];
  while (cursor.take(",", ";")) items.push(parseRelation(cursor));
  const closer = opener === "{" ? cursor.expect("}") : cursor.expect(")", "]");
  const brackets = opener + closer;
  if (items.length === 1) return ["()", "[]", "{}"].includes(brackets) ? listOf(items) : giveUp();
  // Programs write a matrix as a list of its rows.
  const rows = items.flatMap((item) => (item.kind === "tuple" && item.brackets === "[]" ? [item.items] : []));
  if (brackets === "[]" && rows.length === items.length) return matrixOf(rows);
  return opener === "{" ? { kind: "set", items } : { kind: "tuple", brackets, items };
}

function parseSet(cursor: Cursor, closer: string, isSetBuilder: boolean): Value {
  if (cursor.take(closer)) return { kind: "set", items: [] };
  if (isSetBuilder) cursor.at += 2;
  const inside = parseAlternatives(cursor);
  cursor.expect(closer);
  if (!isSetBuilder) return { kind: "set", items: inside.kind === "list" ? inside.items : [inside] };
  return toIntervals(inside) ? { kind: "union", items: [inside] } : giveUp();
}

function parseMatrix(opener: string, cursor: Cursor): Value {
  const closer = opener.replace("begin", "end");
  const rows: Value[][] = [];
  do {
    const row = [];
    do row.push(scalar(polynomialOf(parseSum(cursor))));
    while (cursor.take("&"));
    rows.push(row);
  } while (cursor.take("\\cr") && cursor.peek() !== closer);
  cursor.expect(closer);
  return matrixOf(rows);
}

function matrixOf(rows: Value[][]): Value {
  const columns = rows[0]?.length ?? 0;
  return rows.every((row) => row.length === columns)
    ? { kind: "matrix", columns, items: rows.flat() }
    : giveUp();
}
