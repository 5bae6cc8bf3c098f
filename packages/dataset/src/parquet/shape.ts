import { ExactNumber, isRecord } from "@thinkpack/core";

/** The narrowest Parquet type that holds every value of a field seen so far. `json` holds anything. */
export type Shape =
  | { kind: "null" | "boolean" | "int32" | "float" | "text" | "json" }
  | { kind: "int64"; fitsFloat: boolean }
  | { kind: "list"; item: Shape }
  | { kind: "struct"; fields: Map<string, Shape> };

export const NULL: Shape = { kind: "null" };
const JSON_TEXT: Shape = { kind: "json" };

/** Objects with more keys than this are maps, keyed by data, and would each add columns. */
const MAX_STRUCT_FIELDS = 128;

/** Arrow refuses deeply nested schemas. Tool schemas, the deepest data in this field, reach about half of it. */
const MAX_NESTING = 16;

/** How deep a value lies in its column. */
interface Position {
  nesting: number;
  isInList: boolean;
  isInStruct: boolean;
}

const TOP: Position = { nesting: 0, isInList: false, isInStruct: false };

/** The shape that holds both `shape` and `value`. It may be `shape` itself, changed. */
export function widen(shape: Shape, value: unknown, position = TOP): Shape {
  if (value === null || value === undefined || shape.kind === "json") return shape;
  if (position.nesting > MAX_NESTING) return JSON_TEXT;
  if (value instanceof Int32Array || Array.isArray(value)) return widenList(shape, value, position);
  if (isRecord(value)) return widenStruct(shape, value, position);
  return mergeScalars(shape, scalarShape(value));
}

function widenList(shape: Shape, list: Int32Array | unknown[], position: Position): Shape {
  if (shape.kind !== "null" && shape.kind !== "list") return JSON_TEXT;
  let item = shape.kind === "list" ? shape.item : NULL;
  if (list instanceof Int32Array) return { kind: "list", item: mergeScalars(item, { kind: "int32" }) };
  const inner = { ...position, nesting: position.nesting + 1, isInList: true };
  for (const value of list) item = widen(item, value, inner);
  return { kind: "list", item };
}

/**
 * A struct cannot tell an absent key from a null one, and has one order of keys. That is harmless in the
 * outermost objects, such as messages. Objects within those, such as a tool call's arguments, are
 * rendered into prompts, so they are structs only where that changes nothing.
 */
function widenStruct(shape: Shape, object: Record<string, unknown>, position: Position): Shape {
  if (shape.kind !== "null" && shape.kind !== "struct") return JSON_TEXT;
  const fields = shape.kind === "struct" ? shape.fields : new Map<string, Shape>();
  const keys = Object.keys(object);
  if (position.isInStruct) {
    const known = shape.kind === "struct" ? [...fields.keys()] : keys;
    const hasSameKeys = keys.length === known.length && keys.every((key, index) => key === known[index]);
    if (!hasSameKeys || (position.isInList && Object.values(object).includes(null))) return JSON_TEXT;
  }
  // hyparquet reads integer keys out of order, and takes a dot for a step in a column's path.
  if (keys.some((key) => /^\d+$|\.|^__proto__$/.test(key))) return JSON_TEXT;
  const inner = { ...position, nesting: position.nesting + 1, isInStruct: true };
  for (const key of keys) fields.set(key, widen(fields.get(key) ?? NULL, object[key], inner));
  return fields.size > MAX_STRUCT_FIELDS ? JSON_TEXT : { kind: "struct", fields };
}

function scalarShape(value: unknown): Shape {
  if (typeof value === "boolean") return { kind: "boolean" };
  if (typeof value === "string") return { kind: "text" };
  if (Number.isSafeInteger(value)) return { kind: "int64", fitsFloat: true };
  if (!(value instanceof ExactNumber) || !/^-?\d+$/.test(value.text)) return { kind: "float" };
  const integer = BigInt(value.text);
  return BigInt.asIntN(64, integer) === integer ? { kind: "int64", fitsFloat: false } : JSON_TEXT;
}

function mergeScalars(known: Shape, next: Shape): Shape {
  if (known.kind === "null") return next;
  if (known.kind === next.kind) return known.kind === "int64" && known.fitsFloat ? next : known;
  const fitsFloat = (shape: Shape) =>
    shape.kind === "int32" || shape.kind === "float" || (shape.kind === "int64" && shape.fitsFloat);
  if (known.kind === "int32" && next.kind === "int64") return next;
  if (known.kind === "int64" && next.kind === "int32") return known;
  return fitsFloat(known) && fitsFloat(next) ? { kind: "float" } : JSON_TEXT;
}
