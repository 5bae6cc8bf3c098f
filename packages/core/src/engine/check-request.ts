import type { ChatRequest, CompletionRequest, ScoreRequest } from "../backend.js";
import { ThinkpackError } from "../error.js";
import { isRecord } from "../exact-number.js";

type Rule = [isValid: (value: unknown) => boolean, wanted: string];

const wholeFrom = (least: number): Rule => [
  (value) => Number.isSafeInteger(value) && (value as number) >= least,
  `a whole number from ${least}`,
];
const NOT_NEGATIVE: Rule = [(value) => Number.isFinite(value) && (value as number) >= 0, "a number from 0"];

const SETTINGS: Record<string, Rule> = {
  maxTokens: wholeFrom(1),
  topK: wholeFrom(-1),
  seed: wholeFrom(0),
  sample: wholeFrom(0),
  temperature: NOT_NEGATIVE,
  topP: NOT_NEGATIVE,
  stop: [
    (value) => Array.isArray(value) && value.every((text) => typeof text === "string" && text),
    "a list of strings that are not empty",
  ],
  extra: [isRecord, "an object"],
};

/** Throws for a request that cannot be meant, since engines read what they do not understand as their default. */
export function checkRequest(
  kind: "complete" | "chat" | "score",
  request: CompletionRequest | ChatRequest | ScoreRequest,
): void {
  const given: unknown = request;
  if (!isRecord(given)) throw invalid("request", given, "an object");
  if (kind !== "chat" && typeof given.prompt !== "string") throw invalid("prompt", given.prompt, "a string");
  if (kind === "chat" && !(Array.isArray(given.messages) && given.messages.every(isRecord)))
    throw new ThinkpackError("INVALID_OPTION", "Invalid messages. Give a list of { role, content }.");
  if (
    kind === "score" &&
    !(Array.isArray(given.parts) && given.parts.every((part) => typeof part === "string"))
  )
    throw invalid("parts", given.parts, "a list of strings");
  for (const name in SETTINGS) {
    const [isValid, wanted] = SETTINGS[name] as Rule;
    if (given[name] !== undefined && !isValid(given[name])) throw invalid(name, given[name], wanted);
  }
}

function invalid(option: string, value: unknown, wanted: string): ThinkpackError {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  return new ThinkpackError("INVALID_OPTION", (name) => `Invalid ${name(option)} ${shown}. Give ${wanted}.`);
}
