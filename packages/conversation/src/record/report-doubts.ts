import type { Conversation, Message } from "@thinkpack/core";
import type { Context } from "../context.js";
import { textOf } from "../message/text.js";

const TEMPLATE_START =
  /^\s*(?:<[|｜]|<(?:s|bos|BOS_TOKEN|start_of_turn|SPECIAL_\d+|seed:bos)>|\[(?:gMASK\]|INST\]|\|)|\]~)/;
const MODEL_HEADER = /assistant|model|chatbot|\[\/INST\]|\]ai\n/i;

/** Whether a text looks as a prompt does after any model's chat template. */
export const isTemplated = (text: string) => TEMPLATE_START.test(text) && MODEL_HEADER.test(text);

/** Notes what is doubtful about a conversation as a whole. */
export function reportDoubts(context: Context, { messages, tools }: Conversation): void {
  const system = messages[0]?.role === "system" ? textOf(messages[0]) : "";
  const calls = messages.flatMap((message) => message.tool_calls ?? []);
  const isDescribed = (call: (typeof calls)[number]) => system.includes(call.function?.name ?? "");
  if (!tools && !calls.every(isDescribed)) context.report("calls-without-tools");
  const isAnswer = (at: number) => messages[at]?.role === "assistant";
  if (messages.some((_, at) => isAnswer(at) && isAnswer(at + 1))) context.report("assistant-twice");
  const question = messages.find(({ role }) => role === "user");
  if (question && isTemplated(textOf(question))) context.report("prompt-templated");
  if (hasResultsOutOfOrder(messages)) context.report("results-out-of-order");
  const lifted = context.findings.find(({ kind, name }) => kind === "dataset-tags" && system.includes(name));
  if (lifted) context.report("system-describes-tags", lifted.name);
}

function hasResultsOutOfOrder(messages: readonly Message[]): boolean {
  let ids: (string | undefined)[] = [];
  let last = -1;
  for (const { role, tool_calls, tool_call_id } of messages) {
    if (tool_calls) [ids, last] = [tool_calls.map(({ id }) => id), -1];
    const at = role === "tool" && tool_call_id ? ids.indexOf(tool_call_id) : -1;
    if (at >= 0 && at < last) return true;
    last = Math.max(last, at);
  }
  return false;
}
