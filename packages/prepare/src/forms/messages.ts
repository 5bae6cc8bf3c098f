// ms-swift takes no token ids. It renders messages with a template of its own, and masks an empty block that starts an answer.
import { type ModelInfo, stringifyJson } from "@thinkpack/core";
import type { ChatMessage } from "@thinkpack/tokenizer";
import type { MessagesRow, Shape } from "./types.js";

type Messages = MessagesRow["messages"];

export function messagesForm({ tag }: ModelInfo, givenVariables?: Record<string, unknown>): Shape {
  const isKnownToSwift = tag.open === "<think>";

  function toAnswer(
    { content, reasoning, tool_calls: calls = [] }: ChatMessage,
    block: string,
    loss: boolean,
  ): Messages {
    // It joins an assistant's messages, and keeps the mark of each. That masks an empty block whose tags it does not know.
    const isApart = block !== "" && !reasoning && !isKnownToSwift;
    const text = isApart ? content : block + content;
    return [
      ...(isApart ? [{ role: "assistant", content: block, loss: false }] : []),
      ...(text !== "" || calls.length === 0 ? [{ role: "assistant", content: text, loss }] : []),
      ...calls.map((call) => ({ role: "tool_call", content: stringifyJson(call.function), loss })),
    ];
  }

  return {
    warning: isKnownToSwift
      ? undefined
      : `ms-swift renders these messages with its own template, which we have tried only with <think> tags. Audit its batches before you train.`,

    make(_, { conversation, masker }) {
      const masked = masker.maskRecord(conversation);
      const { dialogue, turnAt } = masker.renderRecord(conversation);
      const { tools } = dialogue;
      const variables = { ...givenVariables, ...dialogue.variables };
      const blockAt = (at: number) => {
        const { text, blockStart, responseStart } = turnAt(at);
        return text.slice(blockStart, responseStart);
      };
      const written = masked.rows.map(({ messages: trained }): MessagesRow => {
        const last = trained.at(-1) as number;
        const { text, blockStart } = turnAt(last);
        const history = text.slice(0, blockStart);
        const messages = dialogue.messages.slice(0, last + 1).flatMap((message, at): Messages => {
          const { role, content, reasoning } = message;
          if (role !== "assistant") return [{ role: role === "developer" ? "system" : role, content }];
          // An earlier turn keeps its thought only where the model's own template shows it.
          const hasBlock = trained.includes(at) || (reasoning && history.includes(blockAt(at)));
          return toAnswer(message, hasBlock ? blockAt(at) : "", trained.includes(at));
        });
        return {
          messages,
          ...(tools && { tools: stringifyJson(tools) }),
          ...(Object.keys(variables).length > 0 && { chat_template_kwargs: variables }),
        };
      });
      return { ...masked, written };
    },
  };
}
