import { unsupported } from "../limits.js";
import { modulo } from "../python/arithmetic.js";
import { compare, contains, equals } from "../python/compare.js";
import { str } from "../python/repr.js";
import { isDict, textOf, typeName } from "../python/values.js";
import { type Builtin, builtin, REQUIRED, table } from "./builtin.js";
import { isLower, isUpper } from "./string-methods.js";

export type Comparison = (left: unknown, right: unknown) => boolean;

export const COMPARISONS = {
  "==": equals,
  "!=": (left, right) => !equals(left, right),
  "<": (left, right) => compare(left, right) < 0,
  "<=": (left, right) => compare(left, right) <= 0,
  ">": (left, right) => compare(left, right) > 0,
  ">=": (left, right) => compare(left, right) >= 0,
  in: (left, right) => contains(right, left),
  "not in": (left, right) => !contains(right, left),
} satisfies Record<string, Comparison>;

/** Templates are mostly made of these, so they skip the binding of arguments. */
function unary(test: (value: unknown) => boolean): Builtin {
  return (value, args) => {
    if (args.length > 0) throw new Error("the test takes no argument");
    return test(value);
  };
}

const binary = (test: Comparison) => builtin({ other: REQUIRED }, test);
const ofType = (...names: string[]) => unary((value) => names.includes(typeName(value)));

// Undefined has a length and items, and a dict has both as well, so jinja2 calls them sequences.
const SEQUENCES = ["str", "list", "dict", "tuple", "range", "Markup", "Undefined"];

function isSame(left: unknown, right: unknown): boolean {
  const isSingleton = (value: unknown) => value === null || typeof value === "boolean";
  if (isSingleton(left) || isSingleton(right)) return left === right;
  if (left === undefined || !equals(left, right)) return false;
  if (typeof left === "object") return left === right;
  return unsupported(`"sameas" on equal strings or numbers`);
}

const TESTS = table<Builtin>({
  defined: unary((value) => value !== undefined),
  undefined: unary((value) => value === undefined),
  none: unary((value) => value === null),
  true: unary((value) => value === true),
  false: unary((value) => value === false),
  string: unary((value) => textOf(value) !== undefined),
  mapping: unary(isDict),
  boolean: ofType("bool"),
  integer: ofType("int"),
  float: ofType("float"),
  number: ofType("int", "float", "bool"),
  sequence: ofType(...SEQUENCES),
  iterable: ofType(...SEQUENCES, "generator", "dict_keys", "dict_values", "dict_items", "LoopContext"),
  callable: ofType("function", "Undefined", "LoopContext"),
  escaped: ofType("Markup"),
  lower: unary((value) => isLower(str(value))),
  upper: unary((value) => isUpper(str(value))),
  odd: unary((value) => equals(modulo(value, 2), 1)),
  even: unary((value) => equals(modulo(value, 2), 0)),
  divisibleby: binary((value, divisor) => equals(modulo(value, divisor), 0)),
  sameas: binary(isSame),
  ...Object.fromEntries(Object.entries(COMPARISONS).map(([symbol, test]) => [symbol, binary(test)])),
  eq: binary(equals),
  equalto: binary(equals),
  ne: binary(COMPARISONS["!="]),
  lt: binary(COMPARISONS["<"]),
  lessthan: binary(COMPARISONS["<"]),
  le: binary(COMPARISONS["<="]),
  gt: binary(COMPARISONS[">"]),
  greaterthan: binary(COMPARISONS[">"]),
  ge: binary(COMPARISONS[">="]),
});

/** An unknown test fails only when it runs, so a branch that is never taken may hold one. */
export function findTest(name: string): Builtin {
  return TESTS.get(name) ?? (() => unsupported(`the test "${name}"`));
}
