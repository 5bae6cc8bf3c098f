import { readConversation, roleOf, tryParseCell } from "@thinkpack/conversation";
import { isRecord, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, REASONING_KEYS } from "@thinkpack/core/internal";
import { type Row, requireField } from "../fields.js";
import { ABOUT_REASONING } from "../layout/names.js";

/** Other fields, such as a gold `rationale` or `images`, do not change what the model wrote. */
const OF_THE_TURN = /^\s*(?:answer|solution|reasoning|reasoning_content|thinking)\s*$/i;
const KNOWN_ROLES = ["system", "developer", "user", "tool"];
/** It stands in for the prompt, which may hold a picture or anything else that a conversation to train on may not. */
const QUESTION = { role: "user", content: "?" };

/** CSV and workbooks hold a conversation as text. */
export const fromCell = (value: unknown) => (typeof value === "string" && tryParseCell(value)) || value;

/**
 * The answer that the conversation at `path` ends in, with the reasoning that the row holds for it. A list of
 * conversations gives a list: a task's samples.
 */
export function lastTurn(row: Row, path: string): unknown {
  const value = fromCell(requireField(row, path, "field"));
  const isList = Array.isArray(value) && value.length > 0 && value.every(Array.isArray);
  return isList ? value.map((messages) => turnOf(messages, row)) : turnOf(value, row);
}

function turnOf(given: unknown, row: Row): Row {
  const own = Array.isArray(given) ? lastOwnMessages(given) : [];
  const fields = Object.fromEntries(Object.entries(row).filter(([name]) => OF_THE_TURN.test(name)));
  const last = own.at(-1);
  const mayStand = last !== undefined && REASONING_KEYS.every((key) => !row[key]);
  // A provider's own parts are for `parse/providers` to read, since they may show reasoning that is hidden.
  if (mayStand && Array.isArray(last.content) && last.role === "assistant" && own.length === 1) return last;

  try {
    const { conversation, findings } = readConversation({
      ...fields,
      messages: last ? [QUESTION, ...own] : given,
    });
    const turn = conversation.messages.findLast(({ role }) => role === "assistant");
    if (mayStand && findings.some(({ kind }) => kind === "hidden-reasoning") && "content" in last)
      return last;
    if (turn) return { ...turn };
  } catch (error) {
    // An output may stop in its block or be empty, which a conversation to train on may not.
    if (!mayStand || !(error instanceof ThinkpackError)) throw error;
    const content = last.content ?? last.value ?? null;
    if (isRecord(content)) throw error;
    return { ...last, role: "assistant", content };
  }
  throw invalidRecord(
    (name) => `The conversation has no assistant turn. Name the output's field with ${name("field")}.`,
  );
}

/** The messages of the model's last turn. Items that have no role, such as the Responses API's reasoning, belong to it. */
function lastOwnMessages(messages: unknown[]): Row[] {
  const roles = messages.map(roleOf);
  // Where a chat has two speakers under names of its own, the model is the one that replies.
  const [, second, third] = new Set(roles.filter((role) => role && role !== "system"));
  const isUnnamed = !roles.includes("assistant") && second && !third && !KNOWN_ROLES.includes(second);
  const model = isUnnamed ? second : "assistant";
  const end = roles.lastIndexOf(model) + 1;
  const start = roles.slice(0, end).findLastIndex((role) => role !== undefined && role !== model) + 1;
  const trailing = roles.slice(end).every((role) => role === undefined) ? messages.length : end;
  return end === 0
    ? []
    : messages
        .slice(start, trailing)
        .filter(isRecord)
        .map((message) => asAnswer(message, Boolean(isUnnamed)));
}

function asAnswer(message: Row, isUnnamed: boolean): Row {
  const { content, type } = message;
  // Some tools save the reasoning as a message of its own, and some wrap the text in an object.
  if (typeof content === "string" && ABOUT_REASONING.test(String(type)))
    return { role: "assistant", reasoning: content };
  const [text, ...others] = isRecord(content) && !("type" in content) ? Object.values(content) : [];
  const unwrapped = typeof text === "string" && others.length === 0 ? { ...message, content: text } : message;
  return isUnnamed ? { ...unwrapped, role: "assistant", from: undefined } : unwrapped;
}
