import { ThinkpackError } from "@thinkpack/core";
import { promptWithCallReasoning } from "./keep-call-reasoning.js";
import type { Dialogue } from "./layout.js";
import { renderDialogue } from "./render-dialogue.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import { blockWriters } from "./turn-start.js";

/**
 * A prompt in which earlier answers have their reasoning, whatever the template would do with it. Each such answer is
 * rendered behind a marker, and its block is written where the marker stood.
 */
export function promptWithReasoning(dialogue: Dialogue, facts: TemplateFacts): string {
  const { shape } = facts;
  const usual = renderDialogue(dialogue, true, facts);
  let marker = "Hz7turn";
  while (usual.includes(marker)) marker += "x";
  const onAnswer = `${marker}a`;

  const kept: string[] = [];
  const messages = dialogue.messages.map((message) => {
    if (!message.reasoning || message.tool_calls) return message;
    kept.push(message.reasoning);
    const content = onAnswer + shape.trimAnswer(message.content) + shape.afterAnswer;
    return { ...message, reasoning: undefined, content };
  });
  const parts = promptWithCallReasoning({ ...dialogue, messages }, marker, facts).split(onAnswer);
  if (parts.length !== kept.length + 1) {
    throw new ThinkpackError(
      "UNVERIFIABLE",
      "The chat template rewrites earlier answers, so their reasoning cannot be kept. Leave it to the template.",
    );
  }
  const withBlock = (before: string, reasoning: string): string => {
    const empty = suppliedBlock(before, facts);
    const hasTags = empty && empty.close?.start !== before.length;
    const bare = before.endsWith(shape.bareLead)
      ? before.slice(0, before.length - shape.bareLead.length)
      : before;
    return (
      (hasTags ? before.slice(0, empty.start) : bare + shape.lead) + blockWriters(facts).closed(reasoning)
    );
  };
  return parts
    .map((part, index) => (index < kept.length ? withBlock(part, kept[index] as string) : part))
    .join("");
}
