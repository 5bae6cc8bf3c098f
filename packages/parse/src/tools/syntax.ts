import { isRecord, type Syntax, ThinkpackError } from "@thinkpack/core";
import type { MachineOptions } from "../machine.js";
import type { ParseOptions } from "../types.js";
import { BODY_SLOT, isPlainWord, VALUE_SLOT } from "./grammar.js";

/** The options for the reasoning's parser that a syntax stands for. The caller's own come first. */
export function withSyntax<Options extends ParseOptions & { syntax?: Syntax | undefined }>(
  options: Options,
): Options & MachineOptions {
  const { syntax, tag, prefixed } = { ...options };
  if (syntax === undefined) return options;
  checkSyntax(syntax);
  const { reasoning, answer } = syntax;
  const longestFirst = (tokens: readonly string[]) => [...tokens].sort((a, b) => b.length - a.length);
  return {
    ...options,
    tag: tag ?? reasoning,
    prefixed: prefixed ?? reasoning.prefixed,
    controls: {
      start: longestFirst(answer.open.map((open) => (isPlainWord(open) ? `${open}\n` : open))),
      end: longestFirst(answer.close),
    },
  };
}

/** Far more than any template's markup, and little enough to hold back in a stream. */
const MAX_PATTERN = 1000;

const isText = (value: unknown): value is string => typeof value === "string" && value.length <= MAX_PATTERN;
const isToken = (value: unknown): value is string => isText(value) && value.trim() !== "";
const isListOf = (value: unknown, test: (item: unknown) => boolean) =>
  Array.isArray(value) && value.every(test);
const hasOne = (slot: RegExp, value: unknown) => isText(value) && value.split(slot).length === 3;

function checkSyntax(syntax: Syntax): void {
  const invalid = (
    problem: string,
    remedy = 'Give what detectSyntax returns, or "syntax" from the JSON of thinkpack inspect.',
  ) => new ThinkpackError("INVALID_OPTION", `The syntax ${problem}. ${remedy}`);
  if (!isRecord(syntax) || typeof syntax.version !== "number") throw invalid("has no version");
  if (syntax.version !== 1)
    throw invalid(`has version ${syntax.version}`, "Upgrade @thinkpack/parse, which reads version 1.");

  const { reasoning, answer, calls } = syntax;
  const hasParameters = calls?.call?.includes?.("{parameters}");
  const checks = {
    reasoning:
      isToken(reasoning?.open) && isToken(reasoning.close) && typeof reasoning.prefixed === "boolean",
    answer: isListOf(answer?.open, isToken) && isListOf(answer.close, isToken),
    "calls.call": calls === null || (hasOne(BODY_SLOT, calls?.call) && /\{(call|name)\}/.test(calls.call)),
    "calls.parameters":
      !hasParameters ||
      isListOf(
        calls?.parameters,
        (text) => hasOne(VALUE_SLOT, text) && /\{key\}.*\{\w+\}/s.test(text as string),
      ),
    calls: [
      calls?.open,
      calls?.close,
      calls?.separator,
      calls?.delimiter,
      calls?.quote,
      calls?.item,
      calls?.id,
    ].every((text) => text === undefined || isText(text)),
  };
  const field = Object.entries(checks).find(([, isValid]) => !isValid)?.[0];
  if (field) throw invalid(`has no valid "${field}"`);
}
