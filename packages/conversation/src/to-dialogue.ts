// A `Conversation` may be sent to a server as it is, so it keeps OpenAI's choices of form. A `Dialogue` has none left.
import { type Conversation, isRecord, type Message, type ModelInfo, parseJson } from "@thinkpack/core";
import {
  callId,
  invalidRecord,
  REASONING_KEYS,
  type SplitOptions,
  splitReasoning,
} from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { takeAnsweredCall } from "./message/read-calls.js";

/** A message in the one form that a layout takes. The layout restates it in the form that its template wants. */
export interface ChatMessage {
  role: string;
  content: string;
  reasoning?: string;
  /** Set where the reasoning was lifted out of the content. */
  reasoningWasInline?: boolean;
  tool_calls?: { id: string; type: string; function: { name: string; arguments: Record<string, unknown> } }[];
  tool_call_id?: string;
  name?: string;
  [key: string]: unknown;
}

export interface Dialogue {
  messages: readonly ChatMessage[];
  tools?: readonly object[];
  variables?: Record<string, unknown>;
}

type Call = NonNullable<ChatMessage["tool_calls"]>[number];

function invalid(problem: string, remedy: string): never {
  throw invalidRecord(`${problem}. ${remedy}`);
}

/**
 * Checks a conversation, and gives it text content, reasoning in one field, call ids, and arguments as objects.
 * `prefixed` says whether its answers were saved from a prompt that opened the block, so that a lone close tag in
 * mid-line ends a trace. Default: as the model's template.
 */
export function toDialogue(
  conversation: Conversation,
  model: Pick<ModelInfo, "tag" | "prefixed">,
  { prefixed }: { prefixed?: boolean } = {},
): { dialogue: Dialogue; inlineReasoning: number } {
  const { messages: given, tools, chat_template_kwargs: variables } = conversation;
  if (!Array.isArray(given)) invalid('"messages" is not a list', "Give a list of { role, content }.");
  if (tools != null && !(Array.isArray(tools) && tools.every(isRecord)))
    invalid('"tools" is not a list of objects', "Give the tools' JSON schemas, parsed.");
  if (variables != null && !isRecord(variables))
    invalid('"chat_template_kwargs" is not an object', "Give template variables by name.");

  const byTemplate = prefixed === undefined && model.prefixed ? "unquoted" : "ownLine";
  const splitting: SplitOptions = { parse, tag: model.tag, loneClose: prefixed ? "anywhere" : byTemplate };
  let [callCount, inlineReasoning] = [0, 0];
  let waiting: Call[] = [];

  const messages = given.map((original, index) => {
    const place = `Message ${index + 1}`;
    const message = toChatMessage(original, place, splitting);
    if (message.reasoningWasInline) inlineReasoning++;
    if (message.role === "tool") {
      const call = takeAnsweredCall(waiting, message);
      return call ? { tool_call_id: call.id, name: call.function.name, ...message } : message;
    }
    if (message.role === "assistant") {
      const calls = original.tool_calls ?? [];
      if (!Array.isArray(calls)) invalid(`${place} has "tool_calls" that are not a list`, "Give a list.");
      waiting = calls.map((call) => toCall(call, ++callCount, place));
      if (waiting.length > 0) message.tool_calls = [...waiting];
    }
    if (!message.tool_calls && original.content == null)
      invalid(`${place} has no content`, "Give it text, or remove it.");
    return message;
  });
  const dialogue = { messages, tools: tools?.length ? tools : undefined, variables: variables ?? undefined };
  return { dialogue, inlineReasoning };
}

const SET_APART = [...REASONING_KEYS, "tool_calls", "__proto__"];

function toChatMessage(given: unknown, place: string, splitting: SplitOptions): ChatMessage {
  if (!isRecord(given) || typeof given.role !== "string")
    invalid(`${place} has no role`, "Give { role, content }.");
  const { content, reasoning, wasInline } = splitReasoning(given as Message, splitting, place);
  if (given.function_call != null)
    invalid(`${place} has the older "function_call"`, 'Give it as "tool_calls".');
  const message = {} as ChatMessage;
  for (const key of Object.keys(given)) {
    // Tables fill absent fields with null, and templates test for a field's presence.
    if (given[key] != null && !SET_APART.includes(key)) message[key] = given[key];
  }
  message.content = content;
  if (wasInline) message.reasoningWasInline = true;
  if (reasoning !== undefined) message.reasoning = reasoning;
  return message;
}

function toCall(call: unknown, number: number, place: string): Call {
  const inner = isRecord(call) && isRecord(call.function) ? call.function : call;
  if (!isRecord(call) || !isRecord(inner) || typeof inner.name !== "string")
    invalid(`${place} has a tool call without a name`, "Give { function: { name, arguments } }.");
  // They are parsed even where the template would print the text, so that both forms give the same row, as on a server.
  let values = inner.arguments ?? inner.parameters ?? {};
  try {
    if (typeof values === "string") values = parseJson(values.trim() || "{}") as object;
  } catch (error) {
    invalid(`${place} has tool arguments that are not JSON: ${(error as Error).message}`, "Correct them.");
  }
  if (!isRecord(values)) invalid(`${place} has tool arguments that are not an object`, "Give them by name.");
  return {
    id: String(call.id ?? callId(number)),
    type: "function",
    function: { name: inner.name, arguments: values },
  };
}
