import { isRecord, type Message, type ToolCall } from "@thinkpack/core";
import { callId, invalidRecord, quote } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import { Field } from "../field.js";
import { tryParseCell } from "../parse-cell.js";
import { CALL_KEYS } from "./vocabulary.js";

/** Reads OpenAI's `tool_calls`. A call that is in that form already stays as it is, since it may be sent to a server. */
export function readToolCalls(context: Context, list: Field): ToolCall[] {
  return list.items("tool calls").map((item) => {
    const given = item.open();
    const { call, isStandard } = findCall(item);
    return isStandard ? (given as ToolCall) : withId(context, call);
  });
}

/** Reads one `{ name, arguments }` under any API's keys, or a list of them, perhaps as JSON text. */
export function readCalls(context: Context, field: Field): ToolCall[] {
  const items = Array.isArray(field.open()) ? field.children() : [field];
  return items.map((item) => withId(context, findCall(item).call));
}

/** The calls in text that is nothing but `<tool_call>` tags around JSON. */
export function callsInTags(context: Context, text: string): ToolCall[] | undefined {
  const bodies = unwrapAll(text, "tool_call")?.map((body) => tryParseCell(body));
  return bodies && asCalls(context, bodies);
}

/** The calls in text that is nothing but one call to a known tool, or a list of them, as JSON. */
export function bareCalls(context: Context, text: string, names: readonly unknown[]): ToolCall[] | undefined {
  const values = [tryParseCell(text)].flat();
  const isCall = (value: unknown) => isRecord(value) && names.includes(value.name) && "arguments" in value;
  return values.length > 0 && values.every(isCall) ? asCalls(context, values) : undefined;
}

function asCalls(context: Context, values: readonly unknown[]): ToolCall[] | undefined {
  const bodies = values.map((value) => new Field(value));
  if (!bodies.every((body) => isRecord(body.value) && typeof body.first(CALL_KEYS.name)?.value === "string"))
    return undefined;
  const calls = bodies.map((body) => findCall(body).call);
  // Text with a key that a call has no place for stays text, so that nothing of it is lost.
  return bodies.some((body) => body.unread().length > 0)
    ? undefined
    : calls.map((call) => withId(context, call));
}

/** What stands inside each pair of a tag, if the text holds nothing else. */
export function unwrapAll(text: string, tag: string): string[] | undefined {
  const open = `<${tag}>`;
  if (!text.includes(open)) return undefined;
  const pieces = text.split(`</${tag}>`).map((piece) => piece.trim());
  const isWrapped = pieces.pop() === "" && pieces.every((piece) => piece.startsWith(open));
  return isWrapped ? pieces.map((piece) => piece.slice(open.length).trim()) : undefined;
}

/** A Harmony message addressed to a function, whose text is the arguments. */
export function callTo(context: Context, recipient: string, text: string): ToolCall {
  return withId(context, { function: { name: recipient.replace(/^functions\./, ""), arguments: text } });
}

/** Takes the call that a result answers out of those that wait: the one with its id, else with its name, else the first. */
export function takeAnsweredCall<Call extends ToolCall>(waiting: Call[], result: Message): Call | undefined {
  const byId = waiting.findIndex(({ id }) => id === result.tool_call_id);
  const byName = waiting.findIndex((call) => call.function.name === result.name);
  return waiting.splice(byId < 0 ? Math.max(0, byName) : byId, 1)[0];
}

/** Hands each id that was made up on to the result that answers its call. */
export function linkResults({ madeIds }: Context, messages: readonly Message[]): void {
  let waiting: ToolCall[] = [];
  for (const message of messages) {
    if (message.tool_calls) waiting = message.tool_calls.filter(({ id }) => id && madeIds.has(id));
    const call = message.role === "tool" && takeAnsweredCall(waiting, message);
    if (call) message.tool_call_id ??= call.id;
  }
}

function findCall(item: Field): { call: ToolCall; isStandard: boolean } {
  item.open();
  // LLaMA-Factory keeps the call in a part's `value`, as JSON text.
  const inner = item.first(["function", "value"]);
  const body = inner && isRecord(inner.tryOpen()) ? inner : item;
  const name = body.first(CALL_KEYS.name);
  if (typeof name?.value !== "string") {
    throw invalidRecord(
      `The function call in ${quote(item.name)} has no name. Write it as {"name": …, "arguments": …}.`,
    );
  }
  const args = body.first(CALL_KEYS.arguments);
  const id = (item.first(CALL_KEYS.id) ?? body.first(CALL_KEYS.id))?.take();
  for (const label of ["type", "index"]) item.named(label)?.take();
  const isStandard =
    name.key === "name" &&
    (!args || args.key === "arguments" || args.key === "parameters") &&
    (body === item || (body.key === "function" && isRecord(body.value)));
  const definition = { name: name.take(), ...(args && { arguments: args.take() }) } as ToolCall["function"];
  return { call: { ...(id ? { id: String(id) } : {}), function: definition }, isStandard };
}

function withId({ madeIds }: Context, call: ToolCall): ToolCall {
  const id = call.id ?? callId(madeIds.size + 1);
  if (call.id === undefined) madeIds.add(id);
  return { id, type: "function", function: call.function };
}
