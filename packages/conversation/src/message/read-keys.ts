import { type Message, stringifyJson } from "@thinkpack/core";
import { invalidRecord, quote, REASONING_KEYS } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { snakeCase } from "../names.js";
import { holdsData, isBlank, isMissing } from "../values.js";
import { findMarkAgainst } from "./read-marks.js";
import { hasOwnReasoning, holdsTrace, isInAnswer, isTraceName, readTrace } from "./read-trace.js";
import { joinInput } from "./text.js";

/** Keys that only the reader sets on a message, whatever the record had under their names. */
const RESERVED = ["role", "content", "tool_calls", "function_call"];

/** What ties a result to its call. */
const RESULT_KEYS = ["name", "tool_call_id"];

/**
 * Completes a message from the keys that are not its role, content or calls: its reasoning, its marks, and any others,
 * which reach the chat template as they are. `inParts` is reasoning that its content held.
 */
export function readKeys(
  context: Context,
  field: Field,
  start: Message,
  inParts: string | undefined,
): Message {
  const { promptOnly } = context.options;
  const isAssistant = start.role === "assistant";
  const mapped = isAssistant ? context.mappedKey(field, "reasoning") : undefined;
  const input = start.role === "user" ? context.mappedKey(field, "input") : undefined;
  const message = input && !isBlank(input.value) ? joinInput(context, start, input) : start;
  takeTools(context, field);
  const isConsumed = (key: Field) =>
    !key.isUntouched || isMissing(key.value) || RESERVED.includes(snakeCase(key.key));
  const rest = field.children().filter((key) => !isConsumed(key));
  const against = findMarkAgainst(context, field, context.mappedKey(field, "weight"));

  const traces: Field[] = [];
  for (const key of rest) {
    const isUsualTrace = isAssistant && REASONING_KEYS.includes(key.key);
    if (key === mapped || isUsualTrace) {
      if (!holdsTrace(key, true)) continue;
      if (key !== mapped && typeof key.structure === "string") message[key.key] = key.take();
      else traces.push(key);
    } else if (key.isRead) {
      // A mark means nothing for a prompt, so there it passes through like any other key.
      if (promptOnly || key.key === "weight") message[key.key] = key.value;
    } else if (start.role === "tool" && RESULT_KEYS.includes(key.key)) message[key.key] = key.take();
    // A blank weight would read as 0, and `__proto__` cannot be set.
    else if (key.key !== "__proto__" && (key.key !== "weight" || !isBlank(key.value)))
      message[key.key] = key.value;
  }

  if (inParts !== undefined) setReasoning(message, field, inParts);
  for (const trace of traces) {
    const text = readTrace(context, trace);
    if (text !== undefined) setReasoning(message, field, text);
    if (text && trace === mapped) context.readFrom("reasoning", trace);
  }
  if (isAssistant) readOtherTrace(context, message, rest);
  if (against && !promptOnly) {
    if (Number(message.weight) !== 0) message.weight = 0;
    context.report(isAssistant ? "marked-turn" : "marked-prompt", against.path);
  }
  for (const key of rest)
    if (key.isUntouched && Object.hasOwn(message, key.key)) context.passOn(key, "message");
  return message;
}

/** Some layouts keep the schemas on the system message, or repeat them on each. A template with no place for tools may print that key itself. */
function takeTools(context: Context, message: Field): void {
  const { columns, options, record, isPlain } = context;
  const isSought = columns.tools === undefined && options.model?.showsTools !== false && !isPlain;
  const tools = isSought ? message.named("tools") : context.mappedKey(message, "tools");
  if (!tools || !holdsData(tools.value) || (isSought && !isBlank(record.named("tools")?.value))) return;
  context.messageTools ??= tools;
  if (stringifyJson(tools.value) === stringifyJson(context.messageTools.value)) tools.take();
}

/** A provider's own field, such as `reasoning_details`, where the message has no reasoning besides. */
function readOtherTrace(context: Context, message: Message, keys: readonly Field[]): void {
  const [trace, rival] = keys.filter(
    (key) => key.isUntouched && isTraceName(key.key) && !isBlank(key.value) && holdsTrace(key, false),
  );
  if (!trace || rival || isInAnswer(trace, message) || hasOwnReasoning(context, message)) return;
  message.reasoning = readTrace(context, trace);
  context.readFrom("reasoning", trace);
  // A list of parts stays, since its server wants the signatures in it back.
  if (typeof trace.value === "string") delete message[trace.key];
}

function setReasoning(message: Message, field: Field, reasoning: string): void {
  const own = REASONING_KEYS.map((key) => message[key]).find((text) => !isBlank(text)) as string | undefined;
  if (own === undefined) message.reasoning = reasoning;
  else if (!isBlank(reasoning) && own.trim() !== reasoning.trim())
    throw invalidRecord(
      `The message ${quote(field.name)} has different reasoning in two fields. Keep one of them.`,
    );
}
