import { spendOnText } from "../limits.js";
import { toIndex } from "../python/numbers.js";
import { type Keywords, textOf, typeName } from "../python/values.js";

/** A filter, test or method: something that is applied to a subject. */
export type Builtin<Subject = unknown> = (subject: Subject, args: unknown[], keywords?: Keywords) => unknown;

export const REQUIRED = Symbol("required");

/**
 * Gives a function Python's calling convention. `defaults` lists its parameters in order. JavaScript's own
 * defaults would not do, since an undefined variable is an argument like any other.
 */
export function builtin<Subject = unknown>(
  defaults: Record<string, unknown>,
  run: (subject: Subject, ...args: unknown[]) => unknown,
): Builtin<Subject> {
  const names = Object.keys(defaults);
  const fallbacks = Object.values(defaults);
  return (subject, args, keywords) => {
    if (typeof subject === "string") spendOnText(subject);
    if (args.length === names.length && !keywords) return run(subject, ...args);
    if (args.length > names.length) throw new Error(`expected at most ${names.length} arguments`);
    for (const name of keywords?.keys() ?? []) {
      if (!names.includes(name, args.length)) throw new Error(`unexpected keyword argument '${name}'`);
    }
    const bound = names.map((name, at) => {
      const value = at < args.length ? args[at] : keywords?.has(name) ? keywords.get(name) : fallbacks[at];
      if (value === REQUIRED) throw new Error(`the argument '${name}' is missing`);
      return value;
    });
    return run(subject, ...bound);
  };
}

/** Names come from the template, so they are looked up in a map and never on an object. */
export function table<Entry>(entries: Record<string, Entry>): ReadonlyMap<string, Entry> {
  return new Map(Object.entries(entries));
}

export function expectText(value: unknown): string {
  return textOf(value) ?? wrongType("a string", value);
}

export function expectTextOrNone(value: unknown): string | null {
  return value === null ? null : expectText(value);
}

export function expectInteger(value: unknown): number {
  return toIndex(value) ?? wrongType("an integer", value);
}

export function wrongType(expected: string, value: unknown): never {
  throw new Error(`expected ${expected}, not ${typeName(value)}`);
}
