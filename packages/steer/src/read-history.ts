import {
  type FieldOptions,
  readConversation,
  toDialogue,
  unwrapRecord,
  warnOnce,
} from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { invalidRecord } from "@thinkpack/core/internal";
import { asTokenizer, type Dialogue, type Layout } from "@thinkpack/tokenizer";
import type { ModelOptions } from "./layout-for.js";

/** How a conversation or record is read. A templated text needs none of these. */
export interface HistoryOptions extends FieldOptions {
  /** What becomes of earlier turns' reasoning. Default: whatever the `"template"` does with it. */
  history?: "template" | "keep" | "drop";
  /** Takes each field that may have belonged in a prompt, and was not used. Default: the runtime's warnings. */
  onWarning?(message: string): void;
}

/** Gives the function that reads a list of messages or a record as the dialogue that a prompt is rendered from. */
export function createHistoryReader(
  layout: Layout,
  options: ModelOptions & HistoryOptions,
  { dropsAnswer = false, warnOfFindings = warnOnce(options.onWarning) } = {},
): (given: object) => Dialogue {
  const { columns, ignoreFields, history = "template" } = options;
  if (!["template", "keep", "drop"].includes(history))
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name("history")} must be "template", "keep" or "drop".`,
    );
  const model = { tag: layout.model.tag, showsTools: layout.showsTools };
  const reading = { columns, ignoreFields, model, promptOnly: true, lenient: columns === undefined };
  const { source } = asTokenizer(options.tokenizer).chatTemplate();

  return (given) => {
    const record = Array.isArray(given) ? { messages: given } : unwrapRecord(given).record;
    // The reader would leave a final answer out, but here it may be meant as the start of the reply.
    if (!dropsAnswer && Array.isArray(record?.messages) && record.messages.at(-1)?.role === "assistant") {
      throw invalidRecord(
        "The conversation does not end in a message to answer. Remove the final assistant turn, or give it to applySteerTemplate as responsePrefix.",
      );
    }
    const { conversation, findings, passedOn } = readConversation(record, reading);
    warnOfFindings([
      ...findings,
      ...passedOn.flatMap(({ key, finding }) => (source.includes(key) ? [] : finding)),
    ]);
    const { dialogue } = toDialogue(conversation, layout.model);
    if (history !== "drop") return dialogue;
    return {
      ...dialogue,
      messages: dialogue.messages.map((message) => ({ ...message, reasoning: undefined })),
    };
  };
}
