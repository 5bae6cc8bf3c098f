import { isRecord, type Message, ThinkpackError } from "@thinkpack/core";
import type { ChatMessage } from "./layout.js";
import type { ReasoningField } from "./reasoning-field.js";
import type { CallDialect } from "./tool-dialect.js";

function refuse(problem: string, remedy: string): never {
  throw new ThinkpackError("UNVERIFIABLE", `The chat template ${problem}. ${remedy}`);
}

/** Restates messages in the forms that a template reads, and refuses those that it would garble or drop. */
export function restateMessages(
  messages: readonly ChatMessage[],
  reasoningField: ReasoningField | undefined,
  calls: CallDialect | undefined,
): Message[] {
  return (calls?.showsName === false ? withNamesInIds(messages) : messages).map((original) => {
    const { reasoning } = original;
    const message =
      "reasoning" in original || "reasoningWasInline" in original ? withoutReasoning(original) : original;
    if (message.role === "tool") {
      if (calls?.restateResult) return calls.restateResult(message);
      refuse("drops tool results", "Remove such records, or use a template that has tool support.");
    }
    if (message.role !== "assistant") return message;
    if (!message.tool_calls) return reasoningField?.attach(message, reasoning) ?? message;

    if (!calls)
      refuse("drops tool calls", "Give the record its tools, or use a template that has tool support.");
    if (message.tool_calls.length > 1 && !calls.parallel) {
      refuse("cannot render several tool calls in one turn", "Give each call its own turn and result.");
    }
    if (message.content.trim() && !calls.withText) {
      refuse("cannot render text beside a tool call", "Move the text to the turn's reasoning, or remove it.");
    }
    const restated = calls.restate(message.content.trim() ? message : { ...message, content: "" });
    return calls.sample?.reasoningField.attach(restated, reasoning) ?? restated;
  });
}

const withoutReasoning = ({ reasoning, reasoningWasInline, ...fields }: ChatMessage) => fields as ChatMessage;

/** A template that prints only a call's id expects the form `functions.NAME:INDEX`; any other id would train a call to nothing. */
function withNamesInIds(messages: readonly ChatMessage[]): ChatMessage[] {
  const renamed = new Map<string | undefined, string>();
  let index = 0;
  return messages.map((message) => {
    if (message.role === "tool") {
      return { ...message, tool_call_id: renamed.get(message.tool_call_id) ?? message.tool_call_id };
    }
    if (!message.tool_calls) return message;
    const tool_calls = message.tool_calls.map((call) => {
      const named = `functions.${call.function.name}:${index++}`;
      const id = call.id.startsWith(`functions.${call.function.name}:`) ? call.id : named;
      renamed.set(call.id, id);
      return { ...call, id };
    });
    return { ...message, tool_calls };
  });
}

/** Tool schemas stay as they are given, unless the template reads only their other form. */
export function restateTools(
  tools: readonly object[],
  reads: { wrapped: boolean; flat: boolean },
): readonly object[] {
  if (reads.wrapped === reads.flat) return tools;
  return tools.map((tool) => {
    const inner = "function" in tool && isRecord(tool.function) ? tool.function : undefined;
    if (reads.flat) return inner ?? tool;
    return inner ? tool : { type: "function", function: tool };
  });
}
