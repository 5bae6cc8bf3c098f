import { isRecord, ThinkpackError } from "@thinkpack/core";
import { isStandard } from "./schema.js";
import type { Schema } from "./types.js";

/** Instructions that ask a model for JSON, matching the schema if there is one. */
export function buildJsonPrompt({ schema }: { schema?: Schema } = {}): string {
  const request = "Give your final answer as one JSON value, with no other text.";
  if (schema === undefined) return request;
  return `${request} It must match this JSON Schema:\n${JSON.stringify(toJsonSchema(schema))}`;
}

function toJsonSchema(schema: Schema): object {
  let cause: unknown;
  try {
    // The model writes what the schema takes in, before any transform.
    const converted = isStandard(schema)
      ? schema["~standard"].jsonSchema?.input({ target: "draft-2020-12" })
      : schema;
    if (isRecord(converted)) return { ...converted, $schema: undefined };
  } catch (error) {
    cause = error;
  }
  throw new ThinkpackError(
    "INVALID_OPTION",
    "The schema cannot be written as JSON Schema. Give a JSON Schema, such as Valibot's toJsonSchema(schema).",
    { cause },
  );
}
