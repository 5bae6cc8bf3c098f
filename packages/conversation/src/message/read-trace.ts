import { ExactNumber, isRecord, KNOWN_TAGS, type Message } from "@thinkpack/core";
import { invalidRecord, isThought, quote, REASONING_KEYS } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { snakeCase } from "../names.js";
import { tryParseCell } from "../parse-cell.js";
import { NOT_THE_MODEL, TRACE_NAME } from "../record/vocabulary.js";
import { asSwitch, isBlank, isMissing } from "../values.js";
import { joinTexts, readTexts, textOf } from "./text.js";
import { DATASET_TAGS, OTHER_TRACE_KEYS, REASONING_SETTINGS, TEXT_KEYS } from "./vocabulary.js";

export function isTraceName(key: string): boolean {
  const name = snakeCase(key);
  return OTHER_TRACE_KEYS.includes(name) || (TRACE_NAME.test(name) && !NOT_THE_MODEL.test(name));
}

/** Whether a value under a name for reasoning is only a switch, a level or a score, such as Nemotron's "off". */
export function isSetting(value: unknown): boolean {
  if (typeof value === "number" || value instanceof ExactNumber || asSwitch(value) !== undefined) return true;
  return (
    typeof value === "string" && value.length < 16 && REASONING_SETTINGS.includes(value.trim().toLowerCase())
  );
}

/** Under a usual name, a list of several traces counts too, so that it is asked about. */
export function holdsTrace(field: Field, isUsualName: boolean): boolean {
  // A table's cell holds a list of traces or of parts as its text.
  if (typeof field.value === "string" && /^\s*\[\s*[\]{"']/.test(field.value)) openList(field);
  const value = field.structure;
  if (isMissing(value) || isSetting(value) || (Array.isArray(value) && value.length === 0)) return false;
  if (isRecord(value)) return !isBlank(field.first(TEXT_KEYS.filter((key) => key !== "summary"))?.value);
  return !Array.isArray(value) || isUsualName || !isSeveralTexts(field);
}

/** Reads reasoning that is text, a list of one text, or a provider's parts. Undefined for several texts. */
export function readTrace(context: Context, field: Field): string | undefined {
  if (isSeveralTexts(field)) return undefined;
  const texts = readTexts(field);
  if (texts.length === 0 && !isBlank(field.value)) context.report("hidden-reasoning");
  return texts.length === 1 ? texts[0] : joinTexts(texts);
}

/** A trace may itself be JSON, such as a list of steps, and then stays text. */
function openList(field: Field): void {
  const list = tryParseCell(field.value as string);
  const isPart = (item: unknown) =>
    typeof item === "string" || /reason|think/.test(String((item as { type?: string })?.type));
  if (Array.isArray(list) && list.every(isPart)) field.open();
}

/** Several texts are one trace's steps if their name says so, or if each is one paragraph and no list of answers pairs with them. */
function isSeveralTexts({ key, parent, structure: value }: Field): boolean {
  if (!Array.isArray(value) || value.length < 2 || typeof value[0] !== "string") return false;
  const name = snakeCase(key);
  const isParagraph = (text: unknown) => typeof text === "string" && !/\n\s*\n|<\/?think>/.test(text.trim());
  const isPaired = (other: Field) =>
    other.key !== key &&
    Array.isArray(other.value) &&
    other.value.length === value.length &&
    !isRecord(other.value[0]);
  const areSteps =
    !/(?:ies|traces|ings|rationales)$/.test(name) &&
    value.every(isParagraph) &&
    !parent?.children().some(isPaired);
  return !name.endsWith("_steps") && !areSteps;
}

/** Some agents' logs repeat a part of the answer under a name such as `thought`. */
export function isInAnswer({ value }: Field, answer: Message): boolean {
  return typeof value === "string" && textOf(answer).includes(value.trim());
}

export function hasOwnReasoning({ options }: Context, message: Message): boolean {
  if (REASONING_KEYS.some((key) => isThought(message[key], options.model?.tag))) return true;
  if (Array.isArray(message.content) && message.content.some(({ type }) => type !== "text")) return true;
  const text = textOf(message);
  return [options.model?.tag, undefined].some((tag) => isThought(parse(text, { tag }).reasoning, tag));
}

/** An opener whose name speaks of thinking: `<scratchpad>`, `<|begin_of_reasoning|>` or `<|think_start|>`. */
const OPENER =
  /^\s*(<\|?(?:[a-z]{1,20}[_:-]){0,3}(?:think(?:ing)?|thoughts?|reasoning|scratch_?pad|monologue)(?:[_-](?:start|begin|trace|process|steps|content))?\|?>)/i;

/** After a trace comes an answer, which may have a tag of its own. Any other element makes the whole a document. */
const ANSWER_START = /^\s*(?:[^<\s]|<\|?[\w-]{0,20}(?:answer|solution|response|output|final|tool_call))/i;

/** Names that may be a trace's, and may be a part of the answer's format. */
const DOUBTFUL_OPENER = /^\s*(<(?:analysis|plan(?:ning)?|reflection|rationale|steps|working|draft|cot)>)/i;

/** Lifts a trace out of delimiters that are a dataset's and no model's. Those of models are the template's business. */
export function liftDatasetTags(context: Context, message: Message): Message {
  if (message.role !== "assistant") return message;
  const text = textOf(message).trimStart();
  if (!text.startsWith("<") && !text.startsWith("#")) return message;
  const tags = DATASET_TAGS.find(({ open }) => text.startsWith(open)) ?? guessTags(text);
  const isModelTag = tags !== undefined && tags.open === context.options.model?.tag.open;
  if (isModelTag || hasOwnReasoning(context, message)) return message;
  const end = tags ? text.indexOf(tags.close, tags.open.length) : -1;
  if (!tags || end < 0) {
    if (tags?.answer) {
      throw invalidRecord(
        `An answer opens ${quote(tags.open)} and never closes it. Complete the trace, or remove the record.`,
      );
    }
    const opener = (OPENER.exec(text) ?? DOUBTFUL_OPENER.exec(text))?.[1];
    if (opener && !isKnown(opener)) context.report("unknown-block", opener);
    return message;
  }
  let answer = text.slice(end + tags.close.length).trim();
  const [before = "", after = ""] = tags.answer ?? [];
  if (answer.startsWith(before)) answer = answer.slice(before.length);
  if (after && answer.endsWith(after)) answer = answer.slice(0, -after.length);
  context.report("dataset-tags", tags.open.trim());
  return { ...message, content: answer.trim(), reasoning: text.slice(tags.open.length, end).trim() };
}

function guessTags(text: string): (typeof DATASET_TAGS)[number] | undefined {
  const open = OPENER.exec(text)?.[1];
  if (!open || isKnown(open)) return undefined;
  const closers = [
    open.replace("<", "</"),
    open.replace("<|", "<|/"),
    open.replace(/begin|start/, "end").replace(/BEGIN|START/, "END"),
  ];
  const close = closers.find((closer) => closer !== open && text.includes(closer));
  return close && ANSWER_START.test(text.slice(text.indexOf(close) + close.length))
    ? { open, close }
    : undefined;
}

function isKnown(opener: string): boolean {
  return KNOWN_TAGS.some(({ open }) => open.toLowerCase() === opener.toLowerCase());
}
