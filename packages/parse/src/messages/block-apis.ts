// The APIs whose turns are lists of blocks, which must go back in their order.
import { defined } from "../turn/wire.js";
import type { Block, Reply } from "./reply.js";
import type { AnthropicMessage, BedrockMessage, GeminiContent, ResponsesItem } from "./types.js";

type Writers<Written> = {
  [Type in Exclude<Block["type"], "native">]: (block: Extract<Block, { type: Type }>) => Written | false;
};

/** A writer gives `false` for a block that the provider would refuse. What only the provider knows goes back as it came. */
function writeBlocks<Written>({ blocks }: Reply, writers: Writers<Written>): Written[] {
  return blocks.flatMap((block) =>
    block.type === "native"
      ? [block.value as Written]
      : ([writers[block.type](block as never) || []].flat() as Written[]),
  );
}

/** Providers refuse a message with nothing in it. */
const filled = <Message>(...messages: [unknown[], Message][]) =>
  messages.flatMap(([content, message]) => (content.length ? [message] : []));

export function toAnthropic(reply: Reply): AnthropicMessage[] {
  const content = writeBlocks<AnthropicMessage["content"][number]>(reply, {
    reasoning: ({ text, signature }) =>
      signature?.kind === "encrypted"
        ? { type: "redacted_thinking", data: signature.value }
        : signature !== undefined && { type: "thinking", thinking: text, signature: signature.value },
    text: ({ text, labels }) => text.trim() !== "" && { type: "text", text, ...labels },
    call: ({ call }) => ({
      type: "tool_use",
      id: call.sentId,
      name: call.name,
      input: call.arguments,
      ...call.labels,
    }),
  });
  const results = reply.results.map(
    ({ call, result }) => ({ type: "tool_result", tool_use_id: call.sentId, content: result }) as const,
  );
  return filled([content, { role: "assistant", content }], [results, { role: "user", content: results }]);
}

export function toBedrock(reply: Reply): BedrockMessage[] {
  const content = writeBlocks<BedrockMessage["content"][number]>(reply, {
    reasoning: ({ text, signature }) => ({
      reasoningContent:
        signature?.kind === "encrypted"
          ? { redactedContent: Uint8Array.from(atob(signature.value), (char) => char.charCodeAt(0)) }
          : { reasoningText: defined({ text, signature: signature?.value }) },
    }),
    text: ({ text }) => text.trim() !== "" && { text },
    call: ({ call }) => ({
      toolUse: { toolUseId: call.sentId, name: call.name, input: call.arguments as never },
    }),
  });
  const results = reply.results.map(({ call, result }) => ({
    toolResult: { toolUseId: call.sentId, content: [{ text: result }] },
  }));
  return filled([content, { role: "assistant", content }], [results, { role: "user", content: results }]);
}

export function toGemini(reply: Reply): GeminiContent[] {
  const parts = writeBlocks<GeminiContent["parts"][number]>(reply, {
    reasoning: ({ text, signature }) => defined({ text, thought: true, thoughtSignature: signature?.value }),
    text: ({ text, signature }) => defined({ text, thoughtSignature: signature }),
    call: ({ call: { id, name, arguments: args, signature } }) =>
      defined({ functionCall: defined({ id, name, args }), thoughtSignature: signature }),
  });
  const results = reply.results.map(({ call: { id, name }, result }) => ({
    functionResponse: defined({ id, name, response: { output: result } }),
  }));
  return filled([parts, { role: "model", parts }], [results, { role: "user", parts: results }]);
}

export function toResponses(reply: Reply): ResponsesItem[] {
  const items = writeBlocks<ResponsesItem>(reply, {
    reasoning({ text, signature, labels }) {
      if (labels?.item) return labels.item as ResponsesItem;
      const summary = text ? [{ type: "summary_text", text } as const] : [];
      return (
        signature?.id !== undefined && {
          type: "reasoning",
          id: signature.id,
          summary,
          encrypted_content: signature.value,
        }
      );
    },
    text({ text, labels }) {
      const message = { type: "message", role: "assistant", ...labels } as const;
      if (typeof labels?.id !== "string") return { ...message, content: text };
      const content = [{ type: "output_text" as const, text, annotations: [] }];
      return { ...message, id: labels.id, status: "completed", content };
    },
    call({ call: { custom, labels, sentId, name, namespace, rawArguments } }) {
      const call = defined({ ...labels, call_id: sentId, name, namespace });
      return custom
        ? { type: "custom_tool_call", ...call, input: rawArguments }
        : { type: "function_call", ...call, arguments: rawArguments };
    },
  });
  const results = reply.results.map(
    ({ call, result }): ResponsesItem => ({
      type: call.custom ? "custom_tool_call_output" : "function_call_output",
      call_id: call.sentId,
      output: result,
    }),
  );
  return [...items, ...results];
}
