// Templates compute on the caller's own values, so a rendering converts nothing that it does not read.
// `undefined` is jinja2's Undefined and `null` is None; the rest of the mapping is `typeName`.
import { ExactNumber } from "@thinkpack/core";
import { spendOnText, spendSteps, unsupported } from "../limits.js";
import { toNumeric } from "./numbers.js";
import { codePoints } from "./text.js";

export type Keywords = ReadonlyMap<string, unknown>;

/** The caller's dicts are objects. A template's own are maps, whose keys need not be strings. */
export type Dict = Record<string, unknown> | Map<unknown, unknown>;

/** A value that only a template can make. */
export abstract class TemplateObject {
  abstract readonly typeName: string;

  attribute(_name: string): unknown {
    return undefined;
  }
}

/** The only thing that a template can call, so that no JavaScript function is ever within its reach. */
export class Callable extends TemplateObject {
  readonly typeName = "function";

  constructor(readonly call: (args: unknown[], keywords?: Keywords) => unknown) {
    super();
  }
}

export class Namespace extends TemplateObject {
  readonly typeName = "Namespace";

  constructor(readonly fields: Map<unknown, unknown>) {
    super();
  }

  override attribute(name: string): unknown {
    // The sandbox hides private attributes, even those that the template set itself.
    return name[0] === "_" ? undefined : this.fields.get(name);
  }
}

/** What `map`, `select` and their like return. It is true even when empty, has no length and runs once. */
export class Lazy extends TemplateObject {
  readonly typeName = "generator";

  constructor(private readonly source: Iterator<unknown>) {
    super();
  }

  /** Has no `return`, so that leaving a loop early keeps the remaining items, as in Python. */
  [Symbol.iterator](): Iterator<unknown> {
    return { next: () => this.source.next() };
  }
}

/** What `safe` and `escape` return. Text that is added to it with `+` gets HTML escapes. */
export class Markup extends TemplateObject {
  readonly typeName = "Markup";

  constructor(readonly text: string) {
    super();
  }

  override attribute(name: string): never {
    return unsupported(`".${name}" on the result of "safe" or "escape"`);
  }
}

const KIND = Symbol("kind");
type SequenceKind = "tuple" | "range" | "dict_keys" | "dict_values" | "dict_items";
type Sequence = unknown[] & { [KIND]?: SequenceKind };

/** Marks a new array as one of Python's sequences other than a list. */
export function sequence(kind: SequenceKind, items: Sequence): unknown[] {
  items[KIND] = kind;
  return items;
}

export function tuple(items: unknown[]): unknown[] {
  return sequence("tuple", items);
}

/** The name of the value's type in Python. */
export function typeName(value: unknown): string {
  if (typeof value === "string") return "str";
  if (value === undefined) return "Undefined";
  if (value === null) return "NoneType";
  if (typeof value === "boolean") return "bool";
  if (Array.isArray(value)) return (value as Sequence)[KIND] ?? "list";
  if (value instanceof TemplateObject) return value.typeName;
  if (isDict(value)) return "dict";
  const numeric = toNumeric(value);
  if (numeric !== undefined) return typeof numeric === "bigint" ? "int" : "float";
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  throw new Error(`it was given a JavaScript ${kind}; pass only what JSON can hold`);
}

export function isDict(value: unknown): value is Dict {
  if (typeof value !== "object" || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype || value instanceof Map) return true;
  if (Array.isArray(value) || value instanceof TemplateObject || value instanceof ExactNumber) return false;
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Whether the value is a list, tuple or range. A dict's views have items too, but no positions. */
export function isIndexed(value: unknown): value is unknown[] {
  return Array.isArray(value) && !(value as Sequence)[KIND]?.startsWith("dict");
}

/** The text of a string, marked safe or not. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : value instanceof Markup ? value.text : undefined;
}

export function entriesOf(dict: Dict): [unknown, unknown][] {
  return dict instanceof Map ? [...dict] : Object.entries(dict).filter(([, value]) => value !== undefined);
}

export function isTruthy(value: unknown): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (isDict(value)) return entriesOf(value).length > 0;
  if (value instanceof ExactNumber) return value.valueOf() !== 0;
  return textOf(value) !== "";
}

export function lengthOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (value === undefined) return 0;
  if (isDict(value)) return entriesOf(value).length;
  const text = textOf(value);
  if (text === undefined) throw new Error(`object of type '${typeName(value)}' has no len()`);
  return codePoints(text).length;
}

export function iterate(value: unknown): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Lazy) return value;
  if (value === undefined) return [];
  if (isDict(value)) return entriesOf(value).map(([key]) => key);
  const text = textOf(value);
  if (text === undefined) throw new Error(`'${typeName(value)}' object is not iterable`);
  spendOnText(text);
  return text;
}

/** A new list of the value's items. */
export function toList(value: unknown): unknown[] {
  const items = Array.from(iterate(value));
  spendSteps(items.length);
  return items;
}
