import { type Conversation, isRecord, ThinkpackError } from "@thinkpack/core";

/** One question and its answer. */
export interface Exchange {
  instruction: string;
  response: string;
  reasoning?: string | null;
  system?: string | null;
}

export type MaskRecord = Exchange | Conversation;

/** A record of either shape as a conversation. Its messages are checked when the layout reads them. */
export function asConversation(record: unknown): Conversation {
  const invalid = (problem: string) =>
    new ThinkpackError("INVALID_RECORD", `${problem}. Give { instruction, response } or { messages }.`);
  if (!isRecord(record)) throw invalid("The record is not an object");
  if (record.messages != null) return record as unknown as Conversation;

  const missing = ["instruction", "response"].find((field) => record[field] == null);
  if (missing)
    throw invalid(`The record has no "${missing}" (its fields: ${Object.keys(record).join(", ") || "none"})`);
  const {
    system,
    instruction,
    response,
    reasoning,
    reasoning_content,
    thinking,
    tools,
    chat_template_kwargs,
  } = record;
  const messages = [
    ...(system ? [{ role: "system", content: system }] : []),
    { role: "user", content: instruction },
    { role: "assistant", content: response, reasoning, reasoning_content, thinking },
  ];
  return { messages, tools, chat_template_kwargs } as Conversation;
}
