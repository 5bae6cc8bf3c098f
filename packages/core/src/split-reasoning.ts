import { ExactNumber } from "./exact-number.js";
import { liftReasoning, type SplitOptions } from "./lift-reasoning.js";
import type { ContentPart, Message } from "./message.js";
import { stringifyJson } from "./stringify-json.js";
import { unwrapReasoning } from "./thought.js";
import { invalidRecord } from "./wording.js";

export type { SplitOptions };

/** The keys under which a `Message` holds its reasoning. */
export const REASONING_KEYS: readonly string[] = ["reasoning", "reasoning_content", "thinking"];

/** The field of a record that lists the reasoning of the assistant's turns before its last. */
export const EARLIER_REASONING = "earlier_reasoning";

/** A tool's result may be any list of objects, so only these keys make one of them a picture or a sound. */
const MEDIA_PAYLOADS = ["source", "data", "image", "image_url", "input_audio"];

/**
 * What a message says, as text, apart from the reasoning that it holds in a key, in parts or inline.
 */
export function splitReasoning(
  message: Message,
  options: SplitOptions,
  place: string,
): { content: string; reasoning?: string; wasInline?: boolean } {
  const { text, thoughts } = readContent(message.content, message.role, place);
  if (message.role !== "assistant") return { content: text };
  const stated = readReasoning([...REASONING_KEYS.map((key) => message[key]), thoughts], options, place);
  const inline = liftReasoning(text, stated, options, place);
  return inline
    ? { content: inline.answer, reasoning: inline.reasoning, wasInline: true }
    : { content: text, reasoning: stated };
}

function readReasoning(values: unknown[], { tag }: SplitOptions, place: string): string | undefined {
  const given = values.filter((value) => value != null);
  if (given.length === 0) return undefined;
  if (!given.every((value) => typeof value === "string"))
    throw invalidRecord(`${place} has reasoning that is not text. Give it as one string.`);
  const [first = "", ...others] = given.map((text) => unwrapReasoning(text, tag)).filter(Boolean);
  if (others.some((text) => text !== first))
    throw invalidRecord(`${place} has different reasoning in two fields. Keep one of them.`);
  return first;
}

function readContent(content: unknown, role: string, place: string): { text: string; thoughts?: string } {
  if (content == null) return { text: "" };
  if (typeof content !== "object" || content instanceof ExactNumber) return { text: String(content) };
  const isParts = Array.isArray(content) && content.every((part) => typeof part?.type === "string");
  const isText = isParts && content.length > 0 && content.every((part) => part.type === "text");
  if (role === "tool" && !isText && !(isParts && content.some(isMedia)))
    return { text: stringifyJson(content) };
  if (!isParts)
    throw invalidRecord(
      `${place} has content that is neither text nor a list of parts. Give it as a string.`,
    );

  let text = "";
  let thoughts: string | undefined;
  for (const part of content) {
    if (part.type === "text" && typeof part.text === "string") {
      text += part.text;
    } else if (role === "assistant" && (part.type === "thinking" || part.type === "reasoning")) {
      thoughts = (thoughts ?? "") + readContent(part.thinking ?? part.text, role, place).text;
    } else {
      throw invalidRecord(
        `${place} has a ${JSON.stringify(part.type)} part that is not text. Only text can be used, so remove the record. To train on it as it is, call protect(trainer) in Python.`,
      );
    }
  }
  return { text, thoughts };
}

function isMedia(part: ContentPart): boolean {
  return /image|audio|video|document/.test(part.type) && MEDIA_PAYLOADS.some((key) => part[key] != null);
}
