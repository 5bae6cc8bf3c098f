import {
  type FieldOptions,
  type Finding,
  type ReadOptions,
  readConversation,
  unwrapRecord,
} from "@thinkpack/conversation";
import { type Conversation, ExactNumber, isRecord, type Message, stringifyJson } from "@thinkpack/core";
import {
  invalidRecord,
  isThought,
  quote,
  REASONING_KEYS,
  splitReasoning,
  withFields,
} from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";

export type Row = Record<string, unknown>;

export interface RecordOptions extends FieldOptions {
  /** The same as `columns.instruction`. Default: found by its name. */
  instructionField?: string;
  /** The same as `columns.response`. Default: found by its name. */
  responseField?: string;
  /** Where a trace is kept. Default: `reasoning`. */
  field?: string;
  /**
   * Refuse a record with `messages` or an `instruction` that its other fields make ambiguous, as the command does.
   * Otherwise the usual fields alone are read, with a warning. Default: true if `columns` is given.
   */
  strict?: boolean;
  /** Reads a layout of your own, in place of `@thinkpack/conversation`. */
  toConversation?(record: Row): Conversation;
}

/** A record as a teacher is asked about it. */
export interface Task {
  record: Row;
  /** How it was read. */
  findings: readonly Finding[];
  /** The conversation, up to the answer if there is one. */
  context: Conversation;
  reply?: Message;
  /** The user's text, or a transcript where there is more than that. */
  question: string;
  answer?: string;
  trace?: string;
}

/** For reading a record as `mask` will, where its model's own template is to render it. */
export interface TemplateFacts {
  model: ReadOptions["model"];
  source: string;
}

/** The names under which datasets keep an answer. */
export const RESPONSE_NAMES = ["response", "output", "completion", "answer", "solution"];

export const DEFAULT_FIELD = "reasoning";

export const responseFieldOf = ({ responseField, columns }: RecordOptions) =>
  responseField ?? columns?.response;

/** The trace is the last field, also where the record had a blank one, so that all outputs have one order. */
export function setTrace(record: Row, trace: string, { field = DEFAULT_FIELD }: RecordOptions): void {
  delete record[field];
  record[field] = trace;
}

/** NaN is how pandas writes a value that is not there. */
export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return (
    value == null ||
    ((typeof value === "number" || value instanceof ExactNumber) && Number.isNaN(Number(value)))
  );
}

/**
 * The answer is the assistant's last turn. Where one may be `"voted"` on, only a turn that ends the conversation counts.
 * `"votable"` requires one, and says that a vote could have given it.
 */
export function readTask(
  given: object,
  options: RecordOptions,
  answer: "required" | "votable" | "optional" | "voted" = "required",
  template?: TemplateFacts,
): Task {
  const { record } = unwrapRecord(given);
  if (!isRecord(record)) throw invalidRecord("The record is not an object. Give { instruction, response }.");
  const { conversation, findings } = read(record, options, template);
  const { messages } = conversation;
  const isOpen = answer === "voted" && messages.at(-1)?.role !== "assistant";
  const end = isOpen ? -1 : messages.findLastIndex(({ role }) => role === "assistant");
  const context = { ...conversation, messages: end < 0 ? messages : messages.slice(0, end) };
  if (context.messages.length === 0)
    throw invalidRecord("The record has no question. Add one before the answer.");

  const reply = messages[end];
  const said = reply && spoken(reply);
  if (!said?.text && (answer === "required" || answer === "votable")) {
    throw invalidRecord(
      (name) =>
        `The record has no answer; it has ${Object.keys(record).join(", ")}. Name the right field with ${name("responseField")}.` +
        (answer === "votable" ? ` For records without an answer, add ${name("votes")}.` : ""),
    );
  }
  if (reply && !said?.text && answer === "voted")
    throw invalidRecord(
      "The conversation ends with an empty assistant turn. Remove that turn, and a vote will add the answer.",
    );
  const trace =
    storedTrace(
      record,
      options.field ?? DEFAULT_FIELD,
      findings,
      answer === "votable" || answer === "voted",
    ) ?? said?.trace;
  return {
    record,
    findings,
    context,
    reply,
    question: transcript(context),
    answer: said?.text || undefined,
    trace,
  };
}

function read(
  record: Row,
  options: RecordOptions,
  template?: TemplateFacts,
): { conversation: Conversation; findings: Finding[] } {
  if (options.toConversation) return { conversation: options.toConversation(record), findings: [] };
  const { ignoreFields, field = DEFAULT_FIELD, strict = options.columns !== undefined } = options;
  const columns = withFields(options.columns, {
    instruction: options.instructionField ?? options.columns?.instruction,
    response: responseFieldOf(options),
    ...(field !== DEFAULT_FIELD && { reasoning: field }),
  });
  const reading = readConversation(record, {
    columns,
    ignoreFields,
    responseOptional: true,
    lenient: !strict,
    model: template?.model,
  });
  // A teacher sees only the messages' text and calls, and a chat template the keys that it names.
  const unshown = reading.passedOn.flatMap(({ within, key, finding }) =>
    (template ? template.source.includes(key) : within !== "message") ? [] : finding,
  );
  // Programs have paid for prompts that show the tools of `{ messages, tools }` as written, and those are cache keys.
  const isAsWritten =
    !strict && Array.isArray(record.messages) && Array.isArray(record.tools) && reading.conversation.tools;
  const conversation = isAsWritten
    ? { ...reading.conversation, tools: record.tools as object[] }
    : reading.conversation;
  return { conversation, findings: [...reading.findings, ...unshown] };
}

function storedTrace(
  record: Row,
  field: string,
  findings: readonly Finding[],
  isToBeWritten: boolean,
): string | undefined {
  const value = Object.hasOwn(record, field) ? record[field] : undefined;
  const finding = findings.find(
    ({ name, kind }) => name === field && (kind === "source" || kind === "unused"),
  );
  if (isBlank(value)) return undefined;
  // The reader leaves a flag such as "off" unused, and does not take it for reasoning.
  if (typeof value === "string" && !(finding?.kind === "unused" && !finding.mayBe))
    return isThought(value) ? value : undefined;
  if (finding?.kind === "source" || (typeof value === "string" && !isToBeWritten)) return undefined;
  throw invalidRecord(
    (name) =>
      `The field ${quote(field)} holds a value that is not a trace. Choose another name for the trace with ${name("field")}.`,
  );
}

export function transcript({ messages, tools }: Conversation): string {
  const [first] = messages;
  if (messages.length === 1 && first?.role === "user" && !tools?.length) return spoken(first).text;
  const turns = messages.map((message) => `${message.role.toUpperCase()}: ${spoken(message).text}`);
  return [...(tools?.length ? [`TOOLS: ${stringifyJson(tools)}`] : []), ...turns].join("\n\n");
}

/** A message's `content` apart from any reasoning that it carries. `text` is that with its tool calls. */
export function spoken(message: Message): { content: string; text: string; trace?: string } {
  // Beside reasoning in a key, any block in the text is set aside too.
  const said = { role: message.role, content: message.content };
  const split = splitReasoning(said, { parse }, "A message");
  // An answer that merely ends in a close tag is still an answer to explain.
  const isEmptied = split.wasInline && isBlank(split.content) && !message.tool_calls;
  const { content, reasoning } = isEmptied
    ? splitReasoning(said, { parse, loneClose: "nowhere" }, "A message")
    : split;
  const calls = (message.tool_calls ?? []).map(
    (call) => `Tool call: ${stringifyJson(call?.function ?? call)}`,
  );
  // An example's trace is part of a request's cache key, so one that stands in a key is not trimmed.
  const stated = REASONING_KEYS.map((key) => message[key]).find((text) => isThought(text));
  const trace = stated ?? (reasoning || undefined);
  return { content, text: [content, ...calls].filter((part) => !isBlank(part)).join("\n"), trace };
}
