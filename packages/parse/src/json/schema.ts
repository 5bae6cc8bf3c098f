import { type SchemaDraft, Validator } from "@cfworker/json-schema";
import { isRecord, ThinkpackError } from "@thinkpack/core";
import type { Issue, JsonError, Schema, StandardSchema, Validation } from "./types.js";

export type Verdict<Data> = { data: Data } | { errors: JsonError[] };
export type Validate<Data> = (value: unknown) => Verdict<Data> | Promise<Verdict<Data>>;

export function isStandard<Data>(schema: Schema<Data>): schema is StandardSchema<Data> {
  // Some libraries' schemas are functions.
  return schema?.["~standard"] !== undefined;
}

/** One way to validate, for both kinds of schema and for none. */
export function compileSchema<Data>(schema?: Schema<Data>): Validate<Data> {
  if (schema === undefined) return (value) => ({ data: value as Data });
  if (!isStandard(schema)) return compileJsonSchema(schema);
  return (value) => {
    const validation = schema["~standard"].validate(value);
    return validation instanceof Promise ? validation.then(toVerdict) : toVerdict(validation);
  };
}

function toVerdict<Data>(validation: Validation<Data>): Verdict<Data> {
  return validation.issues ? { errors: validation.issues.map(toError) } : { data: validation.value };
}

function toError({ path = [], message }: Issue): JsonError {
  const keys = path.map((step) => String(typeof step === "object" ? step.key : step));
  return { path: keys.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join(""), message };
}

function compileJsonSchema<Data>(schema: object): Validate<Data> {
  let validator: Validator;
  try {
    if (!isRecord(schema)) throw new Error("It is not an object.");
    // The validator writes to its schema, so it gets a copy.
    validator = new Validator(JSON.parse(JSON.stringify(schema)), draftOf(schema), false);
  } catch (cause) {
    throw invalidSchema(cause);
  }

  return (value) => {
    try {
      const { valid, errors } = validator.validate(value);
      if (valid) return { data: value as Data };
      // An error that the next one spells out says only that some part is wrong.
      const causes = errors.filter(
        ({ keyword }, index) => index === errors.length - 1 || !SUMMARIES.includes(keyword),
      );
      return {
        errors: causes.map(({ instanceLocation, keyword, error }) => ({
          path: decodeURIComponent(instanceLocation.slice(1)),
          message: keyword === "false" ? "Not allowed here." : error,
        })),
      };
    } catch (cause) {
      // These two come from the data: the validator puts keys in URIs, and spreads its errors into calls.
      if (cause instanceof URIError)
        return { errors: [{ path: "", message: "A key is not valid Unicode." }] };
      if (cause instanceof RangeError)
        return { errors: [{ path: "", message: "Too much is wrong to list." }] };
      throw invalidSchema(cause);
    }
  };
}

const SUMMARIES = ["properties", "additionalProperties", "items", "prefixItems", "allOf", "$ref"];

function draftOf({ $schema }: Record<string, unknown>): SchemaDraft {
  const uri = String($schema);
  if (uri.includes("draft-04")) return "4";
  if (/draft-0[67]/.test(uri)) return "7";
  return uri.includes("2019-09") ? "2019-09" : "2020-12";
}

function invalidSchema(cause: unknown): ThinkpackError {
  return new ThinkpackError(
    "INVALID_OPTION",
    `The schema is unusable: ${(cause as Error).message.split("\n")[0]} Give a Standard Schema, or a JSON Schema that needs no other document.`,
    { cause },
  );
}
