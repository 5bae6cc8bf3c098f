import { isRecord, type Message } from "@thinkpack/core";
import { invalidRecord, kindOf, quote, REASONING_KEYS } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import { type Field, readScalar } from "../field.js";
import { lookUp, snakeCase } from "../names.js";
import { isBlank, isMissing, listFields } from "../values.js";
import { callsInTags, callTo, readCalls, readToolCalls } from "./read-calls.js";
import { type Content, identify, readContent, readParts } from "./read-content.js";
import { readKeys } from "./read-keys.js";
import { textOf } from "./text.js";
import {
  CALL_KEYS,
  CHANNEL_KEYS,
  CHANNELS,
  CONTENT_KEYS,
  EXCHANGE_KEYS,
  LAYOUT_OF_KEY,
  ROLE_KEYS,
  ROLES,
} from "./vocabulary.js";

export interface Piece {
  message: Message;
  /** Set where the layout writes one turn as a run of items, so that all assistant items in a row belong together. */
  isItem?: boolean;
}

/** Reads one entry of a list of messages. It may hold several: a user's message with results in it, or a whole exchange. */
export function readMessage(context: Context, field: Field): Piece[] {
  const value = field.tryOpen();
  if (!isRecord(value)) {
    throw invalidRecord(
      `The message ${quote(field.name)} is ${kindOf(value)}. Write it as {"role": …, "content": …}.`,
    );
  }
  field.isMessage = true;
  const role = readRole(context, field);
  if (role === undefined) return readWithoutRole(context, field);

  const content = field.first(CONTENT_KEYS);
  context.sawLayout(lookUp(LAYOUT_OF_KEY, content?.key));
  const channel = role === "assistant" ? field.first(CHANNEL_KEYS) : undefined;
  const kind = lookUp(CHANNELS, channel?.value);
  if (kind) context.sawLayout(channel?.key === "channel" ? "Harmony" : "Responses");
  if (kind) channel?.take();
  const type = field.named("type");
  if (type?.value === "message") type.take();

  const speaker = role === "call" || role === "reasoning" ? "assistant" : role;
  let read: Content = { calls: [], results: [] };
  // A call may also be spread over the message's own keys.
  if (role === "call" && isBlank(content?.value) && field.first(CALL_KEYS.name))
    read = { content: "", calls: readCalls(context, field), results: [] };
  else if (role === "call" && content) read = readCallTurn(context, content);
  else if (content) read = readContent(context, content, speaker);
  const said = () => textOf({ role, content: read.content });
  const recipient = kind ? field.first(["recipient"]) : undefined;
  if (recipient && !["", "all", "user"].includes(readScalar(recipient)))
    read = { calls: [callTo(context, String(recipient.value), said())], results: [], content: "" };
  else if (role === "reasoning" || kind === "reasoning") read = { ...read, content: "", reasoning: said() };
  if (speaker === "assistant") read.calls.push(...readCallKeys(context, field));

  // OLMo's layout has its calls in a key that only its own template prints.
  if (!content && field.first(["function_calls"])) read.content = "";

  const pieces = assemble(context, field, speaker, read, Boolean(kind) || type?.isRead);
  const holdsSomething = ({ message }: Piece) =>
    message.content !== undefined || message.tool_calls || REASONING_KEYS.some((key) => key in message);
  if (pieces.every(holdsSomething)) return pieces;
  throw invalidRecord(
    `The message ${quote(field.name)} has no text in "content" or "value"; its fields are ${listFields(value)}. Add its text.`,
  );
}

function assemble(context: Context, field: Field, role: string, read: Content, isItem?: boolean): Piece[] {
  const { content, reasoning, calls, results } = read;
  const message = readKeys(context, field, { role, ...(content !== undefined && { content }) }, reasoning);
  // Templates take a message that has the key, even with an empty list, for a call.
  if (calls.length > 0) message.tool_calls = calls;
  if (results.length === 0) return [{ message, isItem }];
  const { content: _, ...keys } = message;
  if (role !== "assistant") {
    const answers = results.map((result) => ({ message: { ...keys, ...result } }));
    return isBlank(content) ? answers : [...answers, { message }];
  }
  throw invalidRecord(
    `The message ${quote(field.name)} holds a tool's result inside the assistant's turn. Give the result a message of its own.`,
  );
}

/** Who speaks a message in any layout: `assistant` also for its calls and thoughts, and an unknown role as it is written. */
export function roleOf(message: unknown): string | undefined {
  if (!isRecord(message)) return undefined;
  // A record that is no message may have an `author` too, so the rarer keys count only with a known role.
  const speaker = ROLE_KEYS.map((key) => message[key]).find(
    (value, at) =>
      typeof value === "string" &&
      (at < 2 || (CONTENT_KEYS.some((key) => key in message) && lookUp(ROLES, value))),
  ) as string | undefined;
  const [role = speaker] = lookUp(ROLES, speaker?.replace(/[.:]\s*$/, "")) ?? [];
  return role === "call" || role === "reasoning" ? "assistant" : role;
}

/** Many templates silently drop a message whose role they do not know, so `User:` must not reach them. */
function readRole(context: Context, message: Field): string | undefined {
  const type = message.first(["type"]);
  // LangChain names the speaker in `type`.
  const isSpeaker = type && !identify(message) && lookUp(ROLES, type.value);
  const field = message.first(ROLE_KEYS) ?? (isSpeaker ? type : undefined);
  if (typeof field?.value !== "string" || isBlank(field.value))
    return message.first(["parts"]) ? "user" : undefined;
  const speaker = field.take() as string;
  const [role, layout] = lookUp(ROLES, snakeCase(speaker).replace(/[.:]$/, "")) ?? [];
  context.sawLayout(layout ?? lookUp(LAYOUT_OF_KEY, field.key));
  if (role !== undefined || snakeCase(field.key) === "role") return role ?? speaker;
  throw invalidRecord(
    `The message ${quote(message.name)} is from ${quote(speaker)}, which is unknown. Use human, gpt, system, function_call or observation.`,
  );
}

/** An item of the Responses API, or an exchange such as `{ human, assistant }`. */
function readWithoutRole(context: Context, field: Field): Piece[] {
  const type = field.first(["type"])?.value;
  const kind = type === undefined ? undefined : identify(field)?.kind;
  if (kind !== undefined && kind !== "text") {
    context.sawLayout("Responses");
    const role = kind === "result" ? "tool" : "assistant";
    return assemble(context, field, role, readParts(context, [field], role), true);
  }
  const sides = Object.entries(EXCHANGE_KEYS).flatMap(([role, keys]) => {
    const side = field.first(keys);
    return side && !(role === "system" && isBlank(side.value)) ? [{ role, content: readScalar(side) }] : [];
  });
  if (sides.some(({ role }) => role === "user")) {
    context.sawLayout("exchanges");
    const last = readKeys(context, field, sides.pop() as Message, undefined);
    return [...sides, last].map((message) => ({ message }));
  }
  throw invalidRecord(
    isMissing(type)
      ? `The message ${quote(field.name)} has no "role" or "from"; it has ${listFields(field.open() as object)}. Add its role.`
      : `The item ${quote(field.name)} is of the type ${quote(String(type))}, which cannot be written as a message. Remove the record.`,
  );
}

function readCallKeys(context: Context, message: Field): Content["calls"] {
  const [list, legacy] = [message.first(["tool_calls"]), message.first(["function_call"])];
  if (list && !isBlank(list.value)) return readToolCalls(context, list);
  return legacy && !isBlank(legacy.value) ? readCalls(context, legacy) : [];
}

/** A call turn is JSON, which LLaMA-Factory lets follow a `<think>` block, and stand in `<tool_call>` tags. */
function readCallTurn(context: Context, content: Field): Content {
  const { value } = content;
  const thought = typeof value === "string" ? (/^\s*<think>.*?<\/think>/s.exec(value)?.[0] ?? "") : "";
  const rest = typeof value === "string" ? value.slice(thought.length) : "";
  const tagged = callsInTags(context, rest);
  if (tagged) content.take();
  else if (thought) content.narrowTo(rest);
  return { content: thought, calls: tagged ?? readCalls(context, content), results: [] };
}
