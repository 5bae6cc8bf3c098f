import { type Conversation, isRecord, type Message } from "@thinkpack/core";
import { REASONING_KEYS, type SplitOptions, splitReasoning } from "@thinkpack/core/internal";
import type { ChatMessage, Dialogue } from "../layout/layout.js";
import { invalid } from "./invalid-record.js";
import { CallReader } from "./read-calls.js";

/**
 * Checks a `Conversation` and brings it into the form that a layout takes: text content, reasoning in one field,
 * arguments as objects. Records in other layouts are the business of `@thinkpack/conversation`.
 */
export function readDialogue(
  conversation: Conversation,
  options: SplitOptions,
): { dialogue: Dialogue; inlineReasoning: number } {
  const { messages: given, tools, chat_template_kwargs: variables } = conversation;
  if (!Array.isArray(given)) invalid('"messages" is not a list', "Give a list of { role, content }.");
  if (tools != null && !(Array.isArray(tools) && tools.every(isRecord))) {
    invalid('"tools" is not a list of objects', "Give the tools' JSON schemas, parsed.");
  }
  if (variables != null && !isRecord(variables)) {
    invalid('"chat_template_kwargs" is not an object', "Give template variables by name.");
  }

  const calls = new CallReader();
  const messages = given.map((message, index) =>
    readMessage(message, `Message ${index + 1}`, calls, options),
  );
  return {
    dialogue: { messages, tools: tools?.length ? tools : undefined, variables: variables ?? undefined },
    inlineReasoning: messages.filter((message) => message.reasoningWasInline).length,
  };
}

const SET_APART = [...REASONING_KEYS, "tool_calls", "__proto__"];

function readMessage(given: unknown, place: string, calls: CallReader, options: SplitOptions): ChatMessage {
  if (!isRecord(given) || typeof given.role !== "string")
    invalid(`${place} has no role`, "Give { role, content }.");
  const { content, reasoning, wasInline } = splitReasoning(given as Message, options, place);
  const message = {} as ChatMessage;
  for (const key of Object.keys(given)) {
    // Tables fill absent fields with null, and templates test for a field's presence.
    if (given[key] != null && !SET_APART.includes(key)) message[key] = given[key];
  }
  message.content = content;
  if (given.function_call != null)
    invalid(`${place} has the older "function_call"`, 'Give it as "tool_calls".');
  if (message.role === "tool") return calls.linkResult(message);

  const toolCalls = message.role === "assistant" ? calls.readCalls(given.tool_calls, place) : undefined;
  if (toolCalls) message.tool_calls = toolCalls;
  else if (given.content == null) invalid(`${place} has no content`, "Give it text, or remove it.");
  if (wasInline) message.reasoningWasInline = true;
  if (reasoning !== undefined) message.reasoning = reasoning;
  return message;
}
