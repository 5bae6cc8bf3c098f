import { ThinkpackError } from "@thinkpack/core";
import { createMachine } from "./machine.js";
import type { ParsedOutput, ParseOptions } from "./types.js";

/** Splits a model's output into reasoning and answer. No text makes it throw. */
export function parse(text: string, options?: ParseOptions): ParsedOutput {
  const { scan, result } = createMachine(options);
  scan(text, true);
  return result();
}

/** Parses a list of outputs, or each task's list of samples, and keeps the shape. */
export function parseAll(texts: readonly string[], options?: ParseOptions): ParsedOutput[];
export function parseAll(texts: readonly (readonly string[])[], options?: ParseOptions): ParsedOutput[][];
export function parseAll(
  texts: readonly (string | readonly string[])[],
  options?: ParseOptions,
): (ParsedOutput | ParsedOutput[])[];
export function parseAll(texts: readonly unknown[], options?: ParseOptions): unknown[] {
  if (!Array.isArray(texts)) {
    throw new ThinkpackError("INVALID_OPTION", "parseAll takes a list. For one output, use parse.");
  }
  return texts.map((task) => (Array.isArray(task) ? parseAll(task, options) : parse(task, options)));
}
