import { ExactNumber } from "@thinkpack/core";
import { spendOnText, spendSteps, unsupported } from "../limits.js";
import { toNumeric } from "./numbers.js";
import { compareText } from "./text.js";
import { type Dict, entriesOf, isDict, iterate, textOf, typeName } from "./values.js";

/** Python's `==`: deep, and across `bool`, `int` and `float`. */
export function equals(left: unknown, right: unknown): boolean {
  if (left === right) return !(left instanceof ExactNumber && left.text === "NaN");
  if (typeof left === typeof right && typeof left !== "object") return false;
  if (left === undefined || left === null || right === undefined || right === null) return false;
  if (Array.isArray(left)) {
    const kind = typeName(left);
    if (!Array.isArray(right) || kind !== typeName(right) || left.length !== right.length) return false;
    spendSteps(left.length);
    // The keys and items of a dict compare as sets, and its values only by identity.
    if (kind.startsWith("dict")) return kind !== "dict_values" && left.every((item) => contains(right, item));
    return left.every((item, at) => equals(item, right[at]));
  }
  if (isDict(left)) {
    if (!isDict(right)) return false;
    const entries = entriesOf(left);
    spendSteps(entries.length);
    return (
      entries.length === entriesOf(right).length &&
      entries.every(([key, value]) => hasKey(right, key) && equals(value, lookUp(right, key)))
    );
  }
  const text = textOf(left);
  if (text !== undefined) return text === textOf(right);
  const [a, b] = [toNumeric(left), toNumeric(right)];
  return a !== undefined && b !== undefined && a <= b && a >= b;
}

/** Negative, zero or positive as `left` is before, level with or after `right`; `NaN` if neither. */
export function compare(left: unknown, right: unknown): number {
  if (typeof left === "number" && typeof right === "number") return left === right ? 0 : left - right;
  const [a, b] = [toNumeric(left), toNumeric(right)];
  if (a !== undefined && b !== undefined) return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
  const [leftText, rightText] = [textOf(left), textOf(right)];
  if (leftText !== undefined && rightText !== undefined) return compareText(leftText, rightText);
  const kind = typeName(left);
  if ((kind !== "list" && kind !== "tuple") || kind !== typeName(right)) {
    throw new Error(`'${kind}' and '${typeName(right)}' cannot be ordered`);
  }
  const [first, second] = [left as unknown[], right as unknown[]];
  const at = first.findIndex((item, index) => index < second.length && !equals(item, second[index]));
  return at < 0 ? first.length - second.length : compare(first[at], second[at]);
}

/** Python's `item in container`. */
export function contains(container: unknown, item: unknown): boolean {
  const text = textOf(container);
  if (text !== undefined) {
    const part = textOf(item);
    if (part === undefined)
      throw new Error(`'in <string>' needs a string on the left, not ${typeName(item)}`);
    spendOnText(text);
    return text.includes(part);
  }
  if (isDict(container)) return hasKey(container, hashable(item));
  for (const candidate of iterate(container)) {
    spendSteps(1);
    if (equals(candidate, item)) return true;
  }
  return false;
}

export function hashable(key: unknown): unknown {
  const kind = typeName(key);
  if (kind === "list" || kind.startsWith("dict")) throw new Error(`unhashable type: '${kind}'`);
  if (Number.isNaN(key)) unsupported("NaN as a key");
  return key;
}

/** The key under which a map holds `key`, or would: `1`, `1.0` and `True` are one key. */
function storedKey(map: Map<unknown, unknown>, key: unknown): unknown {
  if (typeof key === "string" || map.has(key)) return key;
  spendSteps(map.size);
  return [...map.keys()].find((stored) => equals(stored, key)) ?? textOf(key) ?? key;
}

export function hasKey(dict: Dict, key: unknown): boolean {
  return dict instanceof Map ? dict.has(storedKey(dict, key)) : lookUp(dict, key) !== undefined;
}

/** Reads own fields only, which keeps prototypes out of a template's reach. */
export function lookUp(dict: Dict, key: unknown): unknown {
  if (dict instanceof Map) return dict.get(storedKey(dict, key));
  const name = textOf(key);
  return name !== undefined && Object.hasOwn(dict, name) ? dict[name] : undefined;
}

export function makeDict(entries: Iterable<readonly [unknown, unknown]>): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (const [key, value] of entries) map.set(storedKey(map, hashable(key)), value);
  return map;
}
