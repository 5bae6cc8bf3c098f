// The APIs whose turns are lists of blocks, which must go back in their order.
import { isCutShort } from "../turn/finish.js";
import { defined } from "../turn/wire.js";
import { type Block, type Reply, strictName } from "./reply.js";
import { markedText, toBytes, toDataUrl } from "./results.js";
import type {
  AnthropicMessage,
  BedrockMessage,
  GeminiContent,
  InteractionStep,
  ResponsesItem,
} from "./types.js";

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

/** Anthropic and the Responses API refuse reasoning that nothing follows. */
function withoutLastThoughts(reply: Reply): Reply {
  const end = reply.blocks.findLastIndex(
    (block) => block.type !== "reasoning" && (block.type !== "text" || block.text.trim()),
  );
  return { ...reply, blocks: reply.blocks.slice(0, end + 1) };
}

const nativeIn = (block: Block) => (block.type === "native" ? (block.value as Record<string, unknown>) : {});

/**
 * Of a model that declined before another took over, only the text and the finished uses of server tools go back.
 * A turn that was cut short loses its unfinished use too.
 */
function withoutUnfinished(reply: Reply): Reply {
  const fallback = reply.blocks.findLastIndex((block) => nativeIn(block).type === "fallback");
  const answered = new Set(reply.blocks.map((block) => nativeIn(block).tool_use_id));
  const blocks = reply.blocks.filter((block, at) => {
    const { type, id } = nativeIn(block);
    if (/_tool_use$/.test(String(type)) && !answered.has(id))
      return at > fallback && !isCutShort(reply.finish);
    return at >= fallback || (block.type === "native" ? type !== "connector_text" : block.type === "text");
  });
  const calls = new Set(blocks.map((block) => block.type === "call" && block.call));
  return { ...reply, blocks, results: reply.results.filter(({ call }) => calls.has(call)) };
}

/** A result's text, if it has any, and then its pictures. */
const withImages = <Part>(text: string, asText: Part, images: Part[]) => [
  ...(text ? [asText] : []),
  ...images,
];

export function toAnthropic(given: Reply): AnthropicMessage[] {
  const reply = withoutLastThoughts(withoutUnfinished(given));
  const content = writeBlocks<AnthropicMessage["content"][number]>(reply, {
    reasoning: ({ text, signature, labels }) =>
      signature?.kind === "encrypted"
        ? { type: "redacted_thinking", data: signature.value, ...labels }
        : signature !== undefined && {
            type: "thinking",
            thinking: text,
            signature: signature.value,
            ...labels,
          },
    text: ({ text, labels }) => text.trim() !== "" && { type: "text", text, ...labels },
    call: ({ call }) => ({
      type: "tool_use",
      id: call.sentId,
      name: call.name,
      input: call.arguments,
      ...call.labels,
    }),
  });
  const results = reply.results.map((result) => {
    const { call, images } = result;
    // A result that is marked as a failure may hold only text.
    const [text, isError] = images.length ? [markedText(result), false] : [result.text, result.isError];
    const pictures = images.map(({ mimeType, base64 }) => ({
      type: "image",
      source: { type: "base64", media_type: mimeType, data: base64 },
    }));
    return defined({
      type: "tool_result" as const,
      tool_use_id: call.sentId,
      content: (images.length ? withImages<object>(text, { type: "text", text }, pictures) : text) as string,
      is_error: isError || undefined,
      toolset_name: call.labels.toolset_name,
    });
  });
  return filled([content, { role: "assistant", content }], [results, { role: "user", content: results }]);
}

export function toBedrock(reply: Reply): BedrockMessage[] {
  const content = writeBlocks<BedrockMessage["content"][number]>(withoutLastThoughts(reply), {
    reasoning: ({ text, signature }) =>
      signature !== undefined && {
        reasoningContent:
          signature.kind === "encrypted"
            ? { redactedContent: toBytes(signature.value) }
            : { reasoningText: { text, signature: signature.value } },
      },
    text: ({ text }) => text.trim() !== "" && { text },
    call: ({ call }) => ({
      toolUse: {
        ...call.labels,
        toolUseId: call.sentId,
        name: strictName(call.name),
        input: call.arguments as never,
      },
    }),
  });
  const results = reply.results.map(({ call, text, images, isError }) => {
    const pictures = images.map(({ mimeType, base64 }) => ({
      image: { format: mimeType.replace("image/", ""), source: { bytes: toBytes(base64) } },
    }));
    // Bedrock refuses blank text.
    const said = { text: text.trim() ? text : "(no output)" };
    const content = (
      images.length ? withImages<object>(text.trim(), said, pictures) : [said]
    ) as (typeof said)[];
    return {
      toolResult: defined({
        toolUseId: call.sentId,
        content,
        status: isError ? ("error" as const) : undefined,
      }),
    };
  });
  return filled([content, { role: "assistant", content }], [results, { role: "user", content: results }]);
}

/** Gemini wants a signature on a turn's first call. Its docs give this one for calls that it did not make. */
const NO_SIGNATURE = "skip_thought_signature_validator";

export function toGemini(reply: Reply): GeminiContent[] {
  const parts = writeBlocks<GeminiContent["parts"][number]>(reply, {
    reasoning: ({ text, signature }) => defined({ text, thought: true, thoughtSignature: signature?.value }),
    text: ({ text, signature }) => defined({ text, thoughtSignature: signature }),
    call({ call }) {
      const { id, name, arguments: args, labels } = call;
      const thoughtSignature = !reply.isOwn && call === reply.calls[0] ? NO_SIGNATURE : call.signature;
      return defined({
        ...labels,
        functionCall: defined({ id: id && call.sentId, name, args }),
        thoughtSignature,
      });
    },
  });
  const results = reply.results.map(({ call: { id, sentId, name }, text, images, isError }) => ({
    functionResponse: defined({
      id: id && sentId,
      name,
      response: isError ? { error: text } : { output: text },
      parts: images.length
        ? images.map(({ mimeType, base64 }) => ({ inlineData: { mimeType, data: base64 } }))
        : undefined,
    }),
  }));
  return filled([parts, { role: "model", parts }], [results, { role: "user", parts: results }]);
}

export function toInteractions(reply: Reply): InteractionStep[] {
  const steps = writeBlocks<InteractionStep>(reply, {
    reasoning: ({ text, signature }) =>
      signature !== undefined && {
        type: "thought",
        signature: signature.value,
        summary: text ? [{ type: "text", text }] : [],
      },
    text: ({ text }) => text !== "" && { type: "model_output", content: [{ type: "text", text }] },
    call: ({ call }) => ({
      ...call.labels,
      type: "function_call",
      id: call.sentId,
      name: call.name,
      arguments: call.arguments,
    }),
  });
  const results = reply.results.map(({ call, text, images, isError }): InteractionStep => {
    const pictures = images.map(({ mimeType, base64 }) => ({
      type: "image",
      mime_type: mimeType,
      data: base64,
    }));
    const result = (
      images.length ? withImages<object>(text, { type: "text", text }, pictures) : text
    ) as string;
    return defined({
      type: "function_result",
      call_id: call.sentId,
      name: call.name,
      result,
      is_error: isError || undefined,
    });
  });
  return [...steps, ...results];
}

/** What the outputs of the Responses API's built-in tools hold, by the type of their call. */
const BUILT_IN_OUTPUTS: Record<string, (result: Reply["results"][number]) => object> = {
  apply_patch_call: ({ text, isError }) => ({ status: isError ? "failed" : "completed", output: text }),
  local_shell_call: (result) => ({ id: result.call.sentId, output: markedText(result) }),
  shell_call: ({ text, isError }) => ({
    output: [
      {
        stdout: isError ? "" : text,
        stderr: isError ? text : "",
        outcome: { type: "exit", exit_code: Number(isError) },
      },
    ],
  }),
  computer_call: ({ images: [image] }) => ({
    output: defined({ type: "computer_screenshot", image_url: image && toDataUrl(image) }),
  }),
};

function toOutputItem(result: Reply["results"][number]): ResponsesItem {
  const { custom, sentId, labels } = result.call;
  const item = labels.item as { type: string; caller?: unknown } | undefined;
  const type = item?.type ?? (custom ? "custom_tool_call" : "function_call");
  const text = markedText(result);
  const pictures = result.images.map((image) => ({
    type: "input_image",
    image_url: toDataUrl(image),
    detail: "auto",
  }));
  const output = pictures.length ? withImages<object>(text, { type: "input_text", text }, pictures) : text;
  const fields = BUILT_IN_OUTPUTS[type]?.(result) ?? { output };
  return defined({
    type: `${type}_output`,
    call_id: sentId,
    ...fields,
    caller: (item ?? labels).caller ?? undefined,
  }) as unknown as ResponsesItem;
}

export function toResponses(reply: Reply): ResponsesItem[] {
  const items = writeBlocks<ResponsesItem>(withoutLastThoughts(reply), {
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
      if (typeof labels?.id !== "string") return text !== "" && { ...message, content: text };
      const content = [{ type: "output_text" as const, text, annotations: [] }];
      return { ...message, id: labels.id, status: "completed", content };
    },
    call({ call: { custom, labels, sentId, name, namespace, rawArguments } }) {
      if (labels.item) return labels.item as ResponsesItem;
      const call = defined({ ...labels, call_id: sentId, name, namespace });
      return custom
        ? { type: "custom_tool_call", ...call, input: rawArguments }
        : { type: "function_call", ...call, arguments: rawArguments };
    },
  });
  return [...items, ...reply.results.map(toOutputItem)];
}
