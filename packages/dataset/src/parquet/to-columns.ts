import { stringifyJson } from "@thinkpack/core";
import type { SchemaElement } from "hyparquet-writer";
import type { Shape } from "./shape.js";

const LEAF_TYPES = {
  null: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  json: { type: "BYTE_ARRAY", converted_type: "JSON" },
  boolean: { type: "BOOLEAN" },
  int32: { type: "INT32" },
  int64: { type: "INT64" },
  float: { type: "DOUBLE" },
} as const;

/** Parquet has no struct without fields, so a field that only ever holds `{}` is JSON. */
function settle(shape: Shape): Shape {
  return shape.kind === "struct" && shape.fields.size === 0 ? { kind: "json" } : shape;
}

/** The schema of one field, flattened depth first. Everything may be null, as in the files that Arrow writes. */
export function toSchema(name: string, unsettled: Shape): SchemaElement[] {
  const shape = settle(unsettled);
  const field = { name, repetition_type: "OPTIONAL" } as const;
  if (shape.kind === "list") {
    return [
      { ...field, converted_type: "LIST", num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...toSchema("element", shape.item),
    ];
  }
  if (shape.kind !== "struct") return [{ ...field, ...LEAF_TYPES[shape.kind] }];
  return [
    { ...field, num_children: shape.fields.size },
    ...[...shape.fields].flatMap((child) => toSchema(...child)),
  ];
}

/** A value in the form that hyparquet-writer takes for its shape, with JSON already as text. */
export function toCell(value: unknown, unsettled: Shape): unknown {
  if (value === null || value === undefined) return null;
  const shape = settle(unsettled);
  switch (shape.kind) {
    case "list":
      return Array.from(value as ArrayLike<unknown>, (item) => toCell(item, shape.item));
    case "struct": {
      const own = new Map(Object.entries(value));
      return Object.fromEntries([...shape.fields].map(([key, field]) => [key, toCell(own.get(key), field)]));
    }
    case "json":
      return stringifyJson(value instanceof Int32Array ? Array.from(value) : value);
    case "int64":
      return BigInt(String(value));
    case "float":
      return Number(value);
    default:
      return value;
  }
}
