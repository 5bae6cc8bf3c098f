import { type ContentPart, isRecord, type Message, stringifyJson } from "@thinkpack/core";
import { invalidRecord, kindOf, quote } from "../errors.js";
import { foldName } from "./get-field.js";
import { CallLedger } from "./tool-calls.js";
import { type Field, isBlank, isMissing, listFields, toItems, toStructure, toText } from "./values.js";

const ROLES = new Map(
  Object.entries({
    system: ["system"],
    developer: ["developer"],
    user: ["user", "human"],
    assistant: ["assistant", "gpt", "chatgpt", "model", "bot"],
    tool: ["tool", "observation", "function", "function_response"],
    function_call: ["function_call"],
  }).flatMap(([role, names]) => names.map((name) => [name, role] as const)),
);

/** ShareGPT's keys and OpenAI's, under OpenAI's names. */
const KEYS = new Map([
  ["role", "role"],
  ["content", "content"],
  ["from", "role"],
  ["value", "content"],
]);

/** Reads a list of OpenAI or ShareGPT messages, or its JSON text. The record's own objects are not changed. */
export function toMessages(field: Field, calls = new CallLedger()): Message[] {
  return toItems(field, "messages").map((item) => toMessage(item, calls));
}

/** Whether a value is a list of messages or its JSON text, as TRL's prompts and completions can be. */
export function holdsMessages(value: unknown): boolean {
  if (typeof value === "string") {
    return /^\s*\[\s*\{\s*["'](?:role|from|content)["']/.test(value) && /\}\s*\]$/.test(value.trimEnd());
  }
  return Array.isArray(value) && isRecord(value[0]) && ("role" in value[0] || "from" in value[0]);
}

function toMessage({ name, value }: Field, calls: CallLedger): Message {
  if (!isRecord(value)) {
    throw invalidRecord(
      `The message ${quote(name)} is ${kindOf(value)}. Write it as {"role": …, "content": …}.`,
    );
  }
  const { role: speaker, content, function_call, tool_calls, ...rest } = normalizeKeys(value);
  if (typeof speaker !== "string" || isBlank(speaker)) {
    throw invalidRecord(
      `The message ${quote(name)} has no "role" or "from"; it has ${listFields(value)}. Add its role.`,
    );
  }
  const role = findRole(speaker) ?? (isMissing(value.role) ? undefined : speaker);
  if (role === undefined) {
    throw invalidRecord(
      `The message ${quote(name)} is from ${quote(speaker)}, which is unknown. Use human, gpt, system, function_call or observation.`,
    );
  }
  if (role === "function_call")
    return { role: "assistant", ...toCallTurn({ name, value: content }, calls), ...rest };

  const message: Message = {
    role,
    ...(content !== undefined && { content: toContent(name, role, content) }),
    ...rest,
  };
  if (!isBlank(tool_calls)) {
    const list = toItems({ name: `${name}.tool_calls`, value: tool_calls }, "tool calls").map(toStructure);
    // Templates take a message that has the key, even with an empty list, for a call.
    if (list.length > 0) message.tool_calls = list as Message["tool_calls"];
  } else if (!isBlank(function_call)) {
    message.tool_calls = calls.open({ name: `${name}.function_call`, value: function_call });
  }
  const callId = role === "tool" ? calls.answer() : undefined;
  if (callId) message.tool_call_id ??= callId;

  const hasReasoning = (message.reasoning ?? message.reasoning_content ?? message.thinking) !== undefined;
  if (content === undefined && !message.tool_calls && !hasReasoning) {
    throw invalidRecord(
      `The message ${quote(name)} has no text in "content" or "value"; its fields are ${listFields(value)}. Add its text.`,
    );
  }
  return message;
}

/** Many templates silently drop a message whose role they do not know, so `User:` must not reach them. */
function findRole(speaker: string): string | undefined {
  return ROLES.get(speaker) ?? ROLES.get(foldName(speaker.normalize("NFKC")).replace(/[.:]$/, ""));
}

/** Also drops missing values: Arrow fills each message with null for the keys that only others have. */
function normalizeKeys(message: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(message).filter(([, value]) => !isMissing(value));
  return Object.fromEntries(
    entries.map(([key, value]) => {
      const usual = KEYS.get(foldName(key));
      return [usual !== undefined && isMissing(message[usual]) ? usual : key, value];
    }),
  );
}

function toContent(name: string, role: string, content: unknown): string | ContentPart[] {
  if (Array.isArray(content) && content.every((part) => isRecord(part) && typeof part.type === "string")) {
    if (content.length > 0 || role !== "tool") return content;
  }
  if (role === "tool" && typeof content === "object") return stringifyJson(content);
  if (!isRecord(content) && !Array.isArray(content)) return toText({ name, value: content });
  throw invalidRecord(
    `The content of ${quote(name)} is ${kindOf(content)}. Make it text, or a list of parts that each have a "type".`,
  );
}

/** ShareGPT's call turn is JSON, which LLaMA-Factory lets follow a `<think>` block. */
function toCallTurn({ name, value }: Field, calls: CallLedger): Pick<Message, "content" | "tool_calls"> {
  const thought = typeof value === "string" ? /^\s*<think>.*?<\/think>/s.exec(value)?.[0] : undefined;
  const call = thought ? String(value).slice(thought.length) : value;
  return { content: thought ?? "", tool_calls: calls.open({ name, value: call }) };
}
