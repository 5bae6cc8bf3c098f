import { type Conversation, isRecord, type Message, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, kindOf, quote } from "@thinkpack/core/internal";
import { findUnused } from "./account/find-unused.js";
import type { Finding, PassedOn } from "./account/finding.js";
import { Context } from "./context.js";
import { type Field, readScalar } from "./field.js";
import { linkResults } from "./message/read-calls.js";
import { findMarkAgainst } from "./message/read-marks.js";
import { liftDatasetTags } from "./message/read-trace.js";
import { joinTexts, readTexts, textOf } from "./message/text.js";
import { snakeCase } from "./names.js";
import { checkOptions, type ReadOptions } from "./options.js";
import { tryParseCell } from "./parse-cell.js";
import { addEarlierReasoning } from "./record/earlier-reasoning.js";
import { findByShape, findNonBlank, isMapped, unmapped } from "./record/find-column.js";
import { verdictsIn } from "./record/find-preference.js";
import { addReasoning } from "./record/find-trace.js";
import { liftInlineTools } from "./record/inline-tools.js";
import { readTools, removePadding } from "./record/read-tools.js";
import { readTurns } from "./record/read-turns.js";
import { reportDoubts } from "./record/report-doubts.js";
import { MEDIA_NAME, OTHER_NAMES, SYSTEM_BESIDE_PROMPT, USE_PROTECT } from "./record/vocabulary.js";
import { asSwitch, holdsData, isBlank, someLeaf } from "./values.js";

export interface Reading {
  /** OpenAI-shaped messages. A message that must not be trained has `weight: 0`. */
  conversation: Conversation;
  /** How the record was read, and what it holds besides. `createAccount` adds these up and words them. */
  findings: Finding[];
  /** What the conversation carries for a chat template, which may or may not use it. */
  passedOn: PassedOn[];
}

/**
 * Reads a record in any of the usual layouts, and accounts for all that it holds.
 * Throws `INVALID_RECORD` where a part is missing or cannot be represented, or the record has more than one reading.
 */
export function readConversation(given: object, options: ReadOptions = {}): Reading {
  checkOptions(options);
  const { record } = unwrapRecord(given);
  if (!isRecord(record))
    throw invalidRecord(`The record is ${kindOf(record)}, not an object. Pass an object with fields.`);
  try {
    return read(new Context(record, options, false));
  } catch (refusal) {
    if (!options.lenient || !(refusal instanceof ThinkpackError)) throw refusal;
    const context = new Context(record, options, true);
    context.report("ambiguous", refusal.message);
    try {
      return read(context);
    } catch {
      throw refusal;
    }
  }
}

function read(context: Context): Reading {
  refuseMedia(context);
  const { messages: turns, prompt, response } = readTurns(context);
  addSystem(context, turns, prompt);
  const tools = readTools(context);
  const messages = liftInlineTools(
    context,
    turns.map((message) => liftDatasetTags(context, message)),
    tools,
  ).map((message) => removePadding(context, message, tools));
  linkResults(context, messages);
  addEarlierReasoning(context, messages);
  if (!context.options.promptOnly) {
    addReasoning(context, messages, response);
    applyRecordMarks(context, messages);
  }

  const conversation: Conversation = { messages };
  if (tools.length > 0) conversation.tools = tools;
  const variables = readVariables(context);
  if (variables) conversation.chat_template_kwargs = variables;
  reportDoubts(context, conversation);
  context.report("layout", context.layout);
  const { findings, passedOn } = findUnused(context, conversation);
  return { conversation, findings, passedOn };
}

/** A path, an address or encoded bytes, as opposed to a flag or a title. */
function namesMedia(leaf: unknown): boolean {
  if (typeof leaf !== "string" || isBlank(leaf) || asSwitch(leaf) !== undefined || leaf === "[]")
    return false;
  return !/\s/.test(leaf) || /\.\w{2,4}["'\]}]*$|^[[{]/.test(leaf);
}

function refuseMedia(context: Context): void {
  const media = context.record
    .children()
    .find(
      (field) =>
        MEDIA_NAME.test(snakeCase(field.key)) &&
        someLeaf(field.value, namesMedia) &&
        !isMapped(context, field),
    );
  if (!media) return;
  throw invalidRecord(
    (name) =>
      `The field ${quote(media.name)} holds a picture or a recording, and only text can be used. ` +
      `If the text stands without it, add ${name("ignoreFields", media.name)}. ${USE_PROTECT}`,
  );
}

function addSystem(context: Context, messages: Message[], prompt: Field): void {
  const [first] = messages;
  const isFilled = ({ value }: Field) => holdsData(value);
  const beside = snakeCase(prompt.key) === "input" ? prompt.parent?.first([SYSTEM_BESIDE_PROMPT]) : undefined;
  const findOther = () =>
    findByShape(context, OTHER_NAMES.system, isFilled) ?? (beside && isFilled(beside) ? beside : undefined);
  const looksFurther = context.columns.system === undefined && first?.role !== "system";
  const field = findNonBlank(context, "system") ?? (looksFurther ? findOther() : undefined);
  if (!field) return;

  // A table's cell holds a list of parts as its text.
  const spelt = typeof field.value === "string" ? tryParseCell(field.value) : undefined;
  const parts = isRecord(spelt) ? spelt.parts : spelt;
  if (Array.isArray(parts) && parts.length > 0 && parts.every((part) => typeof part?.text === "string"))
    field.open();
  const texts = readTexts(field);
  const content = texts.length > 0 ? joinTexts(texts) : readScalar(field);
  context.readFrom("system", field);
  if (first?.role !== "system") messages.unshift({ role: "system", content });
  else if (isBlank(textOf(first))) first.content = content;
  else if (textOf(first) !== content) {
    throw invalidRecord(
      (name) =>
        `The field ${quote(field.name)} and the first message hold different system prompts. ` +
        `Remove one, or add ${name("ignoreFields", field.name)}.`,
    );
  }
}

/** A mark against a whole record goes on each of its answers. */
function applyRecordMarks(context: Context, messages: Message[]): void {
  const bad = verdictsIn(context).filter((verdict) => asSwitch(verdict.take()) === false)[0];
  const against = findMarkAgainst(context, context.record, context.mapped("weight"));
  const mark = bad ?? against;
  if (!mark) return;
  context.report(bad ? "bad-answer" : "marked-record", mark.path);
  for (const message of messages) if (message.role === "assistant") message.weight = 0;
}

function readVariables(context: Context): Record<string, unknown> | undefined {
  const [field] = unmapped(context, ["chat_template_kwargs"]);
  if (!field || isBlank(field.value)) return undefined;
  const value = field.open();
  if (!isRecord(value))
    throw invalidRecord(`The field ${quote(field.name)} is ${kindOf(value)}. Make it an object.`);
  const variables = field.children();
  for (const variable of variables) if (variable.isUntouched) context.passOn(variable, "variables");
  return Object.fromEntries(variables.map(({ key, value: given }) => [key, given]));
}

/**
 * Takes a record, or one as `readRecords` or `distill` yields it, so that their streams can be passed on as they are.
 * `place` is where it stood in its file, worded for messages.
 */
export function unwrapRecord(given: object): { record: Record<string, unknown>; place?: string } {
  const outer = given as Record<string, unknown>;
  if (!isRecord(outer) || !isRecord(outer.record)) return { record: outer };
  const { file, row, line, record: _, ...others } = outer;
  const { record } = outer;
  if (typeof file === "string" && typeof row === "number" && Object.keys(others).length === 0)
    return { record, place: `${file}, row ${row}${line === undefined ? "" : ` (line ${line})`}` };
  const isResult = typeof others.outcome === "string" && Array.isArray(others.rejections);
  return { record: isResult ? record : outer };
}
