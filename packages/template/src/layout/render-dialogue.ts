import type { ChatMessage, Dialogue } from "./layout.js";
import { restateMessages } from "./restate.js";
import type { TemplateFacts } from "./template-facts.js";
import { blockWriters } from "./turn-start.js";

/** The template's own rendering. A dialogue's variables win over the caller's, and those over the thinking switch. */
export function renderDialogue(
  dialogue: Dialogue,
  addGenerationPrompt: boolean,
  facts: TemplateFacts,
): string {
  const { on, variables, reasoningField, calls } = facts;
  const messages = facts.shape.keepsInline
    ? dialogue.messages.map((message) => putBack(message, facts))
    : dialogue.messages;
  return on.tokenizer.applyChatTemplate(restateMessages(messages, reasoningField, calls), {
    addGenerationPrompt,
    tools: dialogue.tools,
    variables: Object.assign({}, on.variables, variables, dialogue.variables),
  });
}

/** The prompt that the model gets before the dialogue's last message. */
export function renderPrompt(dialogue: Dialogue, facts: TemplateFacts): string {
  return renderDialogue({ ...dialogue, messages: dialogue.messages.slice(0, -1) }, true, facts);
}

/** The template would have shown this block, had it not been lifted out of the answer. */
function putBack(message: ChatMessage, facts: TemplateFacts): ChatMessage {
  const { reasoning, reasoningWasInline, content, tool_calls } = message;
  if (!reasoningWasInline || reasoning === undefined || tool_calls) return message;
  const { shape } = facts;
  return {
    ...message,
    content: blockWriters(facts).closed(reasoning) + shape.trimAnswer(content) + shape.afterAnswer,
  };
}
