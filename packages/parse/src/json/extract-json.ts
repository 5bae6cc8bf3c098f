import { ThinkpackError } from "@thinkpack/core";
import type { ParsedOutput, ParseEvent, ParseOptions } from "../types.js";
import { createJsonAwareParser } from "./aware-parser.js";
import { JsonFinder } from "./finder.js";
import { createJudge, type Output } from "./judge.js";
import type { JsonOptions, JsonResult, PartialJson } from "./types.js";

export interface JsonParser<Data = unknown> {
  /** Reads the next piece of the output, and returns the value so far: not validated, or `undefined` for none. */
  push(chunk: string): PartialJson<Data> | undefined;
  /** Ends the output, and returns what `extractJson` gives for the whole of it. */
  end(): JsonResult<Data>;
}

/** The JSON in a model's answer, never in its reasoning. Takes the raw output, or one that is already parsed. */
export function extractJson<Data = unknown>(
  output: string | ParsedOutput,
  options: ParseOptions & JsonOptions<Data> = {},
): JsonResult<Data> {
  return synchronous(createJudge(options)(toOutput(output, options)));
}

/** A parser for the JSON in one streamed output. */
export function createJsonParser<Data = unknown>(
  options: ParseOptions & JsonOptions<Data> = {},
): JsonParser<Data> {
  const judge = createJudge(options);
  const parser = createJsonAwareParser(options);
  let finder = new JsonFinder();

  function read(events: ParseEvent[]): void {
    for (const event of events) {
      if (event.type === "answer") finder.read(event.text);
      else if (event.type === "reclassify") finder = new JsonFinder();
    }
  }

  return {
    push(chunk) {
      read(parser.push(chunk));
      return finder.partial() as PartialJson<Data> | undefined;
    },
    end() {
      read(parser.end());
      return synchronous(judge(parser.result(), finder));
    },
  };
}

export function toOutput(output: string | ParsedOutput, options: ParseOptions): Output {
  if (typeof output === "object" && typeof output?.answer === "string") return output;
  const parser = createJsonAwareParser(options);
  parser.push(output as string);
  parser.end();
  return parser.result();
}

function synchronous<Data>(result: JsonResult<Data> | Promise<JsonResult<Data>>): JsonResult<Data> {
  if (!(result instanceof Promise)) return result;
  // Nobody will wait for it, and a rejection that goes unhandled would end the process.
  result.catch(() => {});
  throw new ThinkpackError(
    "INVALID_OPTION",
    "The schema validates asynchronously. Use generateJson or the pipeline, which wait for it.",
  );
}
