import { isUtf8 } from "node:buffer";
import { ExactNumber, isRecord } from "@thinkpack/core";
import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import { quote } from "../errors.js";
import { parseExactly } from "../parse-exactly.js";
import { spellDecimal, spellFloat, spellInstant } from "./spell-scalars.js";

type Convert = (value: unknown) => unknown;

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** hyparquet's own parsers replace invalid UTF-8 and round times to milliseconds. */
export const PARSERS: Partial<ParquetParsers> = {
  stringFromBytes: (bytes) => bytes && strictUtf8.decode(bytes),
  // Parsed later, for each row, so that rows which share a dictionary entry do not share an object.
  jsonFromBytes: (bytes) => bytes && strictUtf8.decode(bytes),
  timestampFromMilliseconds: (count) => spellInstant(count, 3),
  timestampFromMicroseconds: (count) => spellInstant(count, 6),
  timestampFromNanoseconds: (count) => spellInstant(count, 9),
  dateFromDays: (days) => spellInstant(BigInt(days) * 86_400_000n, 3).replace(/T.*/, ""),
};

/** Hides from hyparquet that a column is decimal, since it would round the values to doubles. */
export function withRawLeaves(element: SchemaElement): SchemaElement {
  return element.converted_type === "DECIMAL"
    ? { ...element, converted_type: undefined, logical_type: undefined }
    : element;
}

/** Builds the function that turns hyparquet's values under a schema node into those that JSON would give. */
export function createConverter(
  node: SchemaTree,
  warn: (message: string) => void,
  isInList = false,
): Convert {
  const convert = convertPresent(node, warn, isInList);
  const convertOne: Convert = (value) => (value === null || value === undefined ? null : convert(value));
  // Old writers mark a list by repeating the field, with no wrapper around it.
  const isBareList = node.element.repetition_type === "REPEATED" && node.path.length > 0;
  return isBareList
    ? (value) => (Array.isArray(value) ? value.map(convertOne) : convertOne(value))
    : convertOne;
}

function convertPresent(node: SchemaTree, warn: (message: string) => void, isInList: boolean): Convert {
  const { converted_type: kind, logical_type: logical } = node.element;
  const [repeated] = node.children;
  if (!repeated) return convertLeaf(node, warn);
  if (logical?.type === "VARIANT") return (value) => value;
  if (kind === "LIST") {
    const [only, second] = repeated.children;
    const item = createConverter(only && !second ? only : repeated, warn, true);
    return (list) => Array.from(list as unknown[], item);
  }
  if (kind === "MAP" && repeated.children[1]) {
    const item = createConverter(repeated.children[1], warn, isInList);
    return (map) =>
      Object.fromEntries(Object.entries(map as object).map(([key, value]) => [key, item(value)]));
  }

  const fields = node.children.map(
    (child) => [child.element.name, createConverter(child, warn, isInList)] as const,
  );
  return (struct) => {
    if (!isRecord(struct)) return struct;
    const entries = fields.map(([name, convert]) => [name, convert(struct[name])] as const);
    // The items of a list share one set of keys, filled with null. Left in, those would reach the
    // prompt as tool arguments and parameters that nobody wrote.
    return Object.fromEntries(
      isInList ? entries.filter(([name]) => (struct[name] ?? null) !== null) : entries,
    );
  };
}

function convertLeaf({ element, path }: SchemaTree, warn: (message: string) => void): Convert {
  if (element.converted_type === "JSON") return (text) => parseExactly(text as string);
  if (element.converted_type === "DECIMAL")
    return (value) => spellDecimal(value as number | bigint | Uint8Array, element.scale ?? 0);
  if (element.type === "DOUBLE" || element.type === "FLOAT") return (value) => spellFloat(value as number);
  let hasWarned = false;
  return (value) => {
    if (typeof value === "bigint")
      return Number.isSafeInteger(Number(value)) ? Number(value) : new ExactNumber(String(value));
    if (!(value instanceof Uint8Array)) return value;
    if (isUtf8(value)) return strictUtf8.decode(value);
    if (!hasWarned) warn(`the column ${quote(path.join("."))} holds binary data, which is read as base64.`);
    hasWarned = true;
    return Buffer.from(value).toString("base64");
  };
}
