import type { Dialogue } from "./layout.js";
import { restateMessages } from "./restate.js";
import type { TemplateFacts } from "./write-turn.js";

/** The template's own rendering. A dialogue's variables win over the caller's, and those over the thinking switch. */
export function renderDialogue(
  dialogue: Dialogue,
  addGenerationPrompt: boolean,
  facts: TemplateFacts,
): string {
  const { on, variables, carrier, calls } = facts;
  return on.tokenizer.applyChatTemplate(restateMessages(dialogue.messages, carrier, calls), {
    addGenerationPrompt,
    tools: dialogue.tools,
    variables: { ...on.variables, ...variables, ...dialogue.variables },
  });
}

/** The prompt that the model gets before the dialogue's last message. */
export function renderPrompt(dialogue: Dialogue, facts: TemplateFacts): string {
  return renderDialogue({ ...dialogue, messages: dialogue.messages.slice(0, -1) }, true, facts);
}
