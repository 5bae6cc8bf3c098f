import { type Conversation, ExactNumber, isRecord, stringifyJson, type TagPair } from "@thinkpack/core";
import type { ChatMessage, Dialogue, ParseText } from "../layout/layout.js";
import { invalid } from "./invalid-record.js";
import { liftReasoning, unwrapReasoning } from "./lift-reasoning.js";
import { CallReader } from "./read-calls.js";

const REASONING_FIELDS = ["reasoning", "reasoning_content", "thinking"];

/** Checks a conversation and brings it into one form: text content, reasoning in one field, arguments as objects. */
export function readDialogue(
  conversation: Conversation,
  tag: TagPair,
  parse: ParseText,
): { dialogue: Dialogue; inlineReasoning: number } {
  const { messages, tools, chat_template_kwargs: variables } = conversation;
  if (!Array.isArray(messages)) invalid('"messages" is not a list', "Give a list of { role, content }.");
  if (tools != null && !(Array.isArray(tools) && tools.every(isRecord))) {
    invalid('"tools" is not a list of objects', "Give the tools' JSON schemas, parsed.");
  }
  if (variables != null && !isRecord(variables)) {
    invalid('"chat_template_kwargs" is not an object', "Give template variables by name.");
  }

  const context = { calls: new CallReader(), tag, parse, inlineReasoning: 0 };
  const dialogue = {
    messages: messages.map((message, index) => readMessage(message, `Message ${index + 1}`, context)),
    tools: tools?.length ? tools : undefined,
    variables: variables ?? undefined,
  };
  return { dialogue, inlineReasoning: context.inlineReasoning };
}

interface Context {
  calls: CallReader;
  tag: TagPair;
  parse: ParseText;
  inlineReasoning: number;
}

function readMessage(given: unknown, place: string, context: Context): ChatMessage {
  const { calls, tag, parse } = context;
  if (!isRecord(given) || typeof given.role !== "string")
    invalid(`${place} has no role`, "Give { role, content }.");
  // Tables fill absent fields with null, and templates test for a field's presence.
  const kept = Object.entries(given).filter(
    ([key, value]) => value != null && key !== "tool_calls" && !REASONING_FIELDS.includes(key),
  );
  const { text, thoughts } = readContent(given.content, given.role, place);
  const message: ChatMessage = { ...Object.fromEntries(kept), role: given.role, content: text };
  if (given.function_call != null)
    invalid(`${place} has the older "function_call"`, 'Give it as "tool_calls".');
  if (message.role === "tool") return calls.linkResult(message);

  const toolCalls = message.role === "assistant" ? calls.readCalls(given.tool_calls, place) : undefined;
  if (toolCalls) message.tool_calls = toolCalls;
  else if (given.content == null) invalid(`${place} has no content`, "Give it text, or remove it.");
  if (message.role !== "assistant") return message;

  const field = readReasoning([...REASONING_FIELDS.map((field) => given[field]), thoughts], place);
  const stated = field && unwrapReasoning(field, tag);
  const inline = liftReasoning(text, stated, { tag, parse }, place);
  if (inline) {
    context.inlineReasoning++;
    message.reasoningWasInline = true;
  }
  const reasoning = inline?.reasoning ?? stated;
  if (reasoning !== undefined) message.reasoning = reasoning;
  message.content = inline?.answer ?? text;
  return message;
}

function readReasoning(values: unknown[], place: string): string | undefined {
  const given = values.filter((value) => value != null);
  if (given.length === 0) return undefined;
  if (!given.every((value) => typeof value === "string")) {
    invalid(`${place} has reasoning that is not text`, "Give it as one string.");
  }
  const [first = "", ...others] = given.map((text) => text.trim()).filter(Boolean);
  if (others.some((text) => text !== first))
    invalid(`${place} has different reasoning in two fields`, "Keep one of them.");
  return first;
}

function readContent(content: unknown, role: string, place: string): { text: string; thoughts?: string } {
  if (content == null) return { text: "" };
  if (typeof content !== "object" || content instanceof ExactNumber) return { text: String(content) };
  const isParts = Array.isArray(content) && content.every((part) => typeof part?.type === "string");
  if (role === "tool" && !(isParts && content.length && content.every((part) => part.type === "text"))) {
    return { text: stringifyJson(content) };
  }
  if (!isParts)
    invalid(`${place} has content that is neither text nor a list of parts`, "Give it as a string.");

  let text = "";
  let thoughts: string | undefined;
  for (const part of content) {
    if (part.type === "text" && typeof part.text === "string") {
      text += part.text;
    } else if (role === "assistant" && (part.type === "thinking" || part.type === "reasoning")) {
      thoughts = (thoughts ?? "") + readContent(part.thinking ?? part.text, role, place).text;
    } else {
      invalid(
        `${place} has a ${JSON.stringify(part.type)} part that is not text`,
        "Only text can be masked; remove it.",
      );
    }
  }
  return { text, thoughts };
}
