import { isRecord } from "@thinkpack/core";
import { parseLiteral } from "./literal.js";

/** What a tool's schema says of one value. */
export interface Shape {
  /** The JSON types that it allows. None, where it does not say. */
  types: string[];
  /** The shape of a property, or of a list's items. */
  at(key: string, isItem: boolean): Shape;
}

export function shapeOf(root: unknown, schemas: unknown[] = [root]): Shape {
  const types: unknown[] = [];
  // A set visits what is added while it is walked, and a schema that refers to itself only once.
  const options = new Set(schemas);
  for (const option of options) {
    if (!isRecord(option)) continue;
    types.push(
      option.type,
      [option.enum ?? []].flat().map(typeOf),
      "const" in option && typeOf(option.const),
    );
    if (option.nullable) types.push("null");
    for (const branch of [option.anyOf, option.oneOf, option.allOf].flat()) options.add(branch);
    if (typeof option.$ref === "string") options.add(lookUp(root, option.$ref.split("/").slice(1)));
  }
  const inner = (option: unknown, key: string, isItem: boolean) =>
    lookUp(option, ["properties", key]) ?? lookUp(option, [isItem ? "items" : "additionalProperties"]);
  return {
    types: types.flat().filter((type) => typeof type === "string"),
    at: (key, isItem) =>
      shapeOf(
        root,
        [...options].map((option) => inner(option, key, isItem)),
      ),
  };
}

/** How nested parameters write what holds nothing. */
const EMPTY: Record<string, () => unknown> = {
  string: () => "",
  array: () => [],
  object: () => ({}),
  null: () => null,
};

/** Reads a value as one of the types, or with `guess` as any if there are none. Text that spells none stays text. */
export function toValue(text: string, types: string[], guess: boolean, isNested: boolean): unknown {
  const empty = isNested && !text && Object.keys(EMPTY).find((type) => types.includes(type));
  if (empty) return EMPTY[empty]?.();
  const isFree = guess && !types.length;
  if (!isFree && types.every((type) => type === "string")) return text;
  const value = parseLiteral(text.trim());
  const type = typeOf(value);
  const fits = isFree || types.includes(type) || (type === "integer" && types.includes("number"));
  return fits && type !== "string" && value !== undefined ? value : text;
}

function typeOf(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : typeof value;
}

function lookUp(root: unknown, path: string[]): unknown {
  return path.reduce(
    (node, key) => (isRecord(node) && Object.hasOwn(node, key) ? node[key] : undefined),
    root,
  );
}
