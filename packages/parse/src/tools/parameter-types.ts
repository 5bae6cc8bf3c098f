import { isRecord } from "@thinkpack/core";
import { LITERALS, parseWithinLimits } from "../json/reader.js";

/** The JSON types that a tool's schema allows for a parameter. None, where it does not say. */
export function typesOf(schema: unknown, parameter: string): string[] {
  const types: unknown[] = [];
  // A set visits what is added while it is walked, and a schema that refers to itself only once.
  const options = new Set([lookUp(schema, ["properties", parameter])]);
  for (const option of options) {
    if (!isRecord(option)) continue;
    types.push(
      option.type,
      [option.enum ?? []].flat().map(typeOf),
      "const" in option && typeOf(option.const),
    );
    if (option.nullable) types.push("null");
    for (const branch of [option.anyOf, option.oneOf, option.allOf].flat()) options.add(branch);
    if (typeof option.$ref === "string") options.add(lookUp(schema, option.$ref.split("/").slice(1)));
  }
  return types.flat().filter((type) => typeof type === "string");
}

/** Reads a value as one of the types. Text that spells none of them stays text. */
export function toValue(text: string, types: string[]): unknown {
  if (types.every((type) => type === "string")) return text;
  const word = text.trim();
  const value = LITERALS.has(word) ? LITERALS.get(word) : parseWithinLimits(word);
  const type = typeOf(value);
  const fits = types.includes(type) || (type === "integer" && types.includes("number"));
  return fits && type !== "string" ? value : text;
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
