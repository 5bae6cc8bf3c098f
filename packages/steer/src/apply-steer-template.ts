import { type Conversation, type Message, ThinkpackError } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import type { Dialogue, Layout } from "@thinkpack/tokenizer";
import { layoutFor } from "./layout-for.js";
import { type PerPrompt, perPrompt } from "./prefix.js";
import { type SteerOptions, steerOne } from "./steer.js";

export interface SteerTemplateOptions extends SteerOptions {
  /** The first words of the answer. It closes the block. */
  responsePrefix?: PerPrompt | null;
  /**
   * True, the default, switches thinking on and opens the block. False switches it off, or closes an empty block where the
   * template has no switch. `"auto"` switches it on and leaves the block to the model, which is how collapse is measured.
   */
  thinking?: boolean | "auto";
  /** What becomes of earlier turns' reasoning. Default: whatever the `"template"` does with it. */
  history?: "template" | "keep" | "drop";
}

/** Renders conversations with the chat template and steers them. Each must end where the assistant is to speak. */
export function applySteerTemplate(
  conversations: readonly (readonly Message[] | Conversation)[],
  options: SteerTemplateOptions,
): string[] {
  const layout = layoutFor(options);
  const { thinking = true, history = "template", prefix, responsePrefix } = options;
  const close = options.close ?? responsePrefix != null;
  check(Array.isArray(conversations), "applySteerTemplate takes a list of conversations.");
  check([true, false, "auto"].includes(thinking), 'thinking must be true, false or "auto".');
  check(["template", "keep", "drop"].includes(history), 'history must be "template", "keep" or "drop".');
  check(close || responsePrefix == null, "responsePrefix needs a closed block. Leave close unset.");
  check(
    thinking !== false || prefix == null,
    "prefix seeds a thought, but thinking is off. Remove one of them.",
  );
  const prefixAt = perPrompt("prefix", prefix, conversations.length);
  const responsePrefixAt = perPrompt("responsePrefix", responsePrefix, conversations.length);
  const { thinkingSwitch } = layout.model;
  const switchedOff =
    !thinking && thinkingSwitch ? { [thinkingSwitch.variable]: thinkingSwitch.off } : undefined;

  return conversations.map((conversation, index) => {
    const read = readHistory(layout, conversation, history === "drop");
    const dialogue = { ...read, variables: { ...read.variables, ...switchedOff } };
    const prompt = layout.prompt(dialogue, { keepReasoning: history === "keep" });
    const steering = {
      prefix: prefixAt(index),
      responsePrefix: responsePrefixAt(index),
      close: close || !thinking,
    };

    const { reasoning, answer } = layout.turnStart(prompt);
    if (switchedOff && answer !== undefined) return prompt + (steering.responsePrefix ?? "");
    const isLeftToModel =
      thinking === "auto" ? steering.prefix === undefined : switchedOff && reasoning === undefined;
    return isLeftToModel && !close ? prompt : steerOne(layout, prompt, steering);
  });
}

function readHistory(
  layout: Layout,
  conversation: readonly Message[] | Conversation,
  drops: boolean,
): Dialogue {
  const given = Array.isArray(conversation) ? { messages: conversation } : (conversation as Conversation);
  const { dialogue } = layout.read(given ?? {}, parse);
  const last = dialogue.messages.at(-1);
  if (!last || last.role === "assistant") {
    throw new ThinkpackError(
      "INVALID_RECORD",
      "The conversation does not end in a message to answer. Remove the final assistant turn, or give it as responsePrefix.",
    );
  }
  return drops
    ? { ...dialogue, messages: dialogue.messages.map((message) => ({ ...message, reasoning: undefined })) }
    : dialogue;
}

function check(holds: boolean, message: string): void {
  if (!holds) throw new ThinkpackError("INVALID_OPTION", message);
}
