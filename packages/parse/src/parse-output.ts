import { isRecord, ThinkpackError } from "@thinkpack/core";
import { parse } from "./parse.js";
import { toResult } from "./result.js";
import type { ParsedOutput, ParseOptions } from "./types.js";

interface ChatMessage {
  content?: string | readonly object[] | null;
  reasoning?: string | null;
  reasoning_content?: string | null;
  tool_calls?: readonly unknown[] | null;
}

interface Sample {
  text?: string | null;
  message?: ChatMessage | null;
  finish_reason?: string | null;
}

/** The samples for one prompt: a vLLM `RequestOutput`, or an OpenAI completion or chat completion. */
export type ModelOutput = { outputs: readonly Sample[] } | { choices: readonly Sample[] };

/** Parses each sample of one output, giving `[sample]`, or of a list of outputs, giving `[task][sample]`. */
export function parseOutput(output: ModelOutput, options?: ParseOptions): ParsedOutput[];
export function parseOutput(outputs: readonly ModelOutput[], options?: ParseOptions): ParsedOutput[][];
export function parseOutput(output: unknown, options?: ParseOptions): ParsedOutput[] | ParsedOutput[][] {
  return Array.isArray(output)
    ? output.map((task, index) => parseTask(task, `Output ${index}`, options))
    : parseTask(output, "The output", options);
}

function parseTask(output: unknown, place: string, options?: ParseOptions): ParsedOutput[] {
  const samples = isRecord(output) && (output.choices ?? output.outputs);
  if (!Array.isArray(samples)) {
    throw new ThinkpackError(
      "INVALID_RECORD",
      `${place} has no "choices" or "outputs" list. Give a successful OpenAI or vLLM response, or use parse for text.`,
    );
  }
  return samples.map((sample: Sample | null, index) => {
    const message = typeof sample?.text === "string" ? { content: sample.text } : null;
    const written = isRecord(sample?.message) ? sample.message : message;
    if (written) return parseMessage(written, sample?.finish_reason === "length", options);
    throw new ThinkpackError(
      "INVALID_RECORD",
      `${place} has no "text" or "message" in sample ${index}. Give a whole response, or use createParser for a stream.`,
    );
  });
}

function parseMessage(message: ChatMessage, hitLimit: boolean, options?: ParseOptions): ParsedOutput {
  // Servers that send both fields send the same text in each.
  const field = textOf(message.reasoning_content) || textOf(message.reasoning) || thinkingOf(message.content);
  // Where the server took the block out, the content no longer starts inside it.
  const inline = parse(textOf(message.content), field ? { ...options, prefixed: false } : options);
  // Hidden reasoning that used up the limit leaves no field, and no content either.
  const cutOff = hitLimit && !inline.hasAnswer && !inline.hasReasoningBlock && !message.tool_calls?.length;
  if (!field && !cutOff) return inline;

  const reasoning = [...new Set([field.trim(), inline.reasoning])].filter(Boolean).join("\n\n");
  const closedStatus = reasoning ? "valid" : "empty";
  const status = cutOff || inline.hasTruncatedReasoning ? "truncated" : closedStatus;
  return toResult(reasoning, inline.answer, status, inline.reasoningTag, inline.warnings);
}

/** A string, or the text parts of a list. */
function textOf(content: unknown): string {
  if (Array.isArray(content)) return content.map((part) => textOf(part?.text)).join("");
  return typeof content === "string" ? content : "";
}

/** Mistral sends reasoning as `thinking` parts of the content. */
function thinkingOf(content: unknown): string {
  return Array.isArray(content) ? content.map((part) => textOf(part?.thinking)).join("") : "";
}
