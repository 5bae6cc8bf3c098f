import type { Message } from "@thinkpack/core";
import { cut, MARK, type Probe } from "./probe.js";

/** One way in which templates accept an assistant message's reasoning. */
export interface ReasoningField {
  field: string;
  attach(message: Message, reasoning: string | undefined): Message;
}

const inField = (field: string): ReasoningField => ({
  field,
  attach: (message, reasoning) => (reasoning ? { ...message, [field]: reasoning } : message),
});

const REASONING_FIELDS: readonly ReasoningField[] = [
  ...["reasoning_content", "reasoning", "thinking", "thought", "thoughts", "think", "tool_plan"].map(inField),
  {
    field: "content",
    attach(message, thinking) {
      if (!thinking) return message;
      const parts = [
        { type: "thinking", thinking },
        { type: "text", text: message.content ?? "" },
      ];
      return { ...message, content: parts };
    },
  },
  {
    field: "content",
    // Such a template refuses a mix of plain and block messages, so a turn without reasoning has blocks too.
    attach(message, text) {
      const blocks = [
        ...(text ? [{ type: "thoughts", text }] : []),
        { type: "response", text: message.content ?? "" },
      ];
      return { ...message, content: { blocks } } as unknown as Message;
    },
  },
];

/** What a template wrote around the reasoning of a probe turn, from the end of the question on. */
export interface ReasoningSample {
  reasoningField: ReasoningField;
  before: string;
  after: string;
}

/** Tries each field on a probe turn, which must still show `body` after its reasoning. */
export function sampleReasoning(probe: Probe, turn: Message, body: string): ReasoningSample | undefined {
  for (const reasoningField of REASONING_FIELDS) {
    const sample = cut(probe.tail([reasoningField.attach(turn, MARK.reasoning)]), MARK.reasoning);
    // A template that prints the list of parts as it is shows the marker too, but in quotes.
    if (sample?.after.includes(body) && !/['"]$/.test(sample.before)) return { reasoningField, ...sample };
  }
  return undefined;
}
