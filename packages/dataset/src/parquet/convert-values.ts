import { isRecord } from "@thinkpack/core";
import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import {
  createBinaryDecoder,
  formatDate,
  formatInstant,
  fromStoredDecimal,
  fromStoredFloat,
  fromStoredInteger,
  strictUtf8,
  toObject,
} from "../columnar/to-values.js";
import { parseExactly } from "../parse-exactly.js";

type Convert = (value: unknown) => unknown;

/** hyparquet's own parsers replace invalid UTF-8 and round times to milliseconds. */
export const PARSERS: Partial<ParquetParsers> = {
  stringFromBytes: (bytes) => bytes && strictUtf8.decode(bytes),
  // Parsed later, for each row, so that rows which share a dictionary entry do not share an object.
  jsonFromBytes: (bytes) => bytes && strictUtf8.decode(bytes),
  timestampFromMilliseconds: (count) => formatInstant(count, 3),
  timestampFromMicroseconds: (count) => formatInstant(count, 6),
  timestampFromNanoseconds: (count) => formatInstant(count, 9),
  dateFromDays: formatDate,
};

/** Hides some types from hyparquet, which would round a decimal to a double, and refuse the whole file for the others. */
export function withRawLeaves(element: SchemaElement): SchemaElement {
  return ["DECIMAL", "INTERVAL", "BSON"].includes(element.converted_type ?? "")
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
    const entries = fields.map(([name, convert]) => {
      const stored = struct[name] ?? null;
      return [name, stored === null ? undefined : convert(stored)] as const;
    });
    return toObject(entries, isInList);
  };
}

function convertLeaf({ element, path }: SchemaTree, warn: (message: string) => void): Convert {
  if (element.converted_type === "JSON") return (text) => parseExactly(text as string);
  if (element.converted_type === "DECIMAL")
    return (value) => fromStoredDecimal(value as number | bigint | Uint8Array, element.scale ?? 0);
  if (element.converted_type === "INTERVAL") return (bytes) => toDuration(Buffer.from(bytes as Uint8Array));
  if (element.type === "DOUBLE" || element.type === "FLOAT" || element.logical_type?.type === "FLOAT16")
    return (value) => fromStoredFloat(value as number);
  const decodeBinary = createBinaryDecoder(path.join("."), warn);
  return (value) => {
    if (typeof value === "bigint") return fromStoredInteger(value);
    return value instanceof Uint8Array ? decodeBinary(value) : value;
  };
}

/** Months, days and milliseconds, as ISO 8601. */
const toDuration = (bytes: Buffer) =>
  `P${bytes.readUInt32LE(0)}M${bytes.readUInt32LE(4)}DT${bytes.readUInt32LE(8) / 1000}S`;
