import { ThinkpackError } from "@thinkpack/core";
import { jsonrepair } from "jsonrepair";
import { isCutShort } from "../turn/finish.js";
import type { FinishReason } from "../turn/types.js";
import { tryJson } from "../turn/wire.js";
import type { ParsedOutput } from "../types.js";
import { type FoundJson, JsonFinder } from "./finder.js";
import { MAX_LENGTH } from "./limits.js";
import { compileSchema, type Verdict } from "./schema.js";
import type { JsonOptions, JsonResult } from "./types.js";

/** jsonrepair copies its output at each fault, so its time grows with the square of the length. */
const MAX_REPAIR_LENGTH = 100_000;

export type Output = Pick<ParsedOutput, "answer" | "status"> & { finish?: FinishReason };
type Failure = Extract<JsonResult, { success: false }>;

/** Gives the result for an output. `finder` has read its answer. Only an asynchronous schema gives a promise. */
export type Judge<Data> = (
  output: Output,
  finder?: JsonFinder,
) => JsonResult<Data> | Promise<JsonResult<Data>>;

export function createJudge<Data>({ schema, repair = false }: JsonOptions<Data>): Judge<Data> {
  if (typeof repair !== "boolean") {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Invalid repair ${JSON.stringify(repair)}. Give true or false.`,
    );
  }
  const validate = compileSchema(schema);

  function check(decoded: JsonResult): Eventually<JsonResult<Data>> {
    if (!decoded.success) return decoded;
    return after(
      validate(decoded.data),
      (verdict: Verdict<Data>): JsonResult<Data> =>
        "errors" in verdict ? { success: false, reason: "schema", ...verdict } : { ...decoded, ...verdict },
    );
  }

  return ({ answer, status, finish }, finder = findIn(answer)) => {
    if (status === "truncated") return failure("truncated", "The output ends inside the reasoning.");
    // JSON that looks whole may then be a draft or an example, and `12` the start of `123`.
    if (finish && isCutShort(finish))
      return cutOff("The output ends before the model finished.", finder.end());
    const decoded = decodeScalar(answer) ?? decode(finder.end(), repair);
    return after(check(decoded), (result) => {
      const other = !result.success && result.reason === "schema" && finder.besideList();
      return other
        ? after(check(decode(other, repair)), (second) => (second.success ? second : result))
        : result;
    });
  };
}

type Eventually<Value> = Value | Promise<Value>;

const after = <Value, Next>(value: Eventually<Value>, next: (value: Value) => Eventually<Next>) =>
  value instanceof Promise ? value.then(next) : next(value);

function findIn(text: string): JsonFinder {
  const finder = new JsonFinder();
  finder.read(text);
  return finder;
}

/** A string, number or literal has no brackets to find it by, so it counts only as the whole answer. */
function decodeScalar(answer: string): JsonResult | undefined {
  const text = (/^```(?:json)?\n(.*)```$/is.exec(answer)?.[1] ?? answer).trim();
  if (text.length > MAX_LENGTH || /^[[{]/.test(text)) return undefined;
  const data = tryJson(text);
  return data === undefined ? undefined : { success: true, data, repaired: false };
}

function decode(reader: FoundJson | undefined, repair: boolean): JsonResult {
  if (!reader) return failure("missing", "The answer holds no JSON.");
  if (reader.excess) return failure("limit", `The JSON ${reader.excess}.`);
  if (reader.isFragment) return failure("malformed", "The JSON is malformed: its brackets do not match.");
  if (reader.state === "open") return cutOff("The JSON ends before its brackets close.", reader);
  try {
    return { success: true, data: JSON.parse(reader.text), repaired: false };
  } catch (error) {
    const mended = repair ? mend(reader.text) : undefined;
    return mended ?? failure("malformed", `The JSON is malformed: ${(error as Error).message}`);
  }
}

function mend(text: string): JsonResult | undefined {
  if (text.length > MAX_REPAIR_LENGTH) return undefined;
  try {
    // Mending can turn part of a string into structure, so the limits are checked again.
    const result = decode(findIn(jsonrepair(text)).end(), false);
    return result.success ? { ...result, repaired: true } : result;
  } catch {
    return undefined;
  }
}

function cutOff(message: string, reader?: FoundJson): Failure {
  return { ...failure("truncated", message), ...(reader && { partial: reader.partial() }) };
}

function failure(reason: Failure["reason"], message: string): Failure {
  return { success: false, reason, errors: [{ path: "", message }] };
}
