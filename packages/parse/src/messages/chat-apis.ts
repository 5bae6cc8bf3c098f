// The APIs whose turn is one message, with a field each for the reasoning, the answer and the calls.
import { parse } from "../parse.js";
import { COPILOT_FORMAT } from "../providers/openai-chat.js";
import { defined } from "../turn/wire.js";
import type { Call, Reply, Thought } from "./reply.js";
import { type Image, markedText, toDataUrl } from "./results.js";
import type { ChatMessage, CohereMessage, FunctionCall, MistralMessage, OllamaMessage } from "./types.js";

const some = <Item>(items: Item[]) => (items.length ? items : undefined);
const thoughtsOf = ({ blocks }: Reply) => blocks.filter((block) => block.type === "reasoning");

/** As it was sent, since a server's prompt cache, and some signatures, depend on the white space. */
const reasoningOf = (reply: Reply) => {
  const sent = thoughtsOf(reply)
    .map(({ text }) => text)
    .join("");
  return (sent.trim() === reply.reasoning ? sent : reply.reasoning) || undefined;
};

const functionCall = (call: Call): FunctionCall => ({
  id: call.sentId,
  type: "function",
  function: { name: call.name, arguments: call.custom ? JSON.stringify(call.arguments) : call.rawArguments },
});

const geminiSignature = (signature?: string) =>
  signature ? { extra_content: { google: { thought_signature: signature } } } : {};

/** A tool's message can hold only text on these APIs, so its pictures follow all such messages, in one of the user's. */
function picturesAfter<Message>({ results }: Reply, toPart: (image: Image) => object): Message[] {
  const content = results.flatMap(({ call, images }) =>
    images.length
      ? [{ type: "text", text: `The result of the call ${call.sentId}:` }, ...images.map(toPart)]
      : [],
  );
  return content.length ? [{ role: "user", content } as Message] : [];
}

const textOnly = (result: Reply["results"][number]) =>
  markedText(result) || (result.images.length ? "The next message has the picture." : "");

/** DeepSeek refuses a turn with calls that lacks the field, even where the model did not think. */
export function toDeepSeek(reply: Reply): ChatMessage[] {
  const [message, ...rest] = toChat(reply, "reasoning_content");
  return [{ ...(reply.calls.length > 0 && { reasoning_content: "" }), ...message } as ChatMessage, ...rest];
}

/** Groq refuses any field that it does not know, such as those of a gateway in the same format. */
export function toGroq(reply: Reply): ChatMessage[] {
  const blocks = thoughtsOf(reply).map(({ type, text }) => ({ type, text }));
  const calls = reply.calls.map(({ signature: _, ...call }) => ({ ...call, labels: {} }));
  return toChat({ ...reply, blocks, calls }, "reasoning");
}

/** MiniMax wants its think block back inside the content, unless it was asked to send that apart. */
export function toMiniMax(reply: Reply): ChatMessage[] {
  const [message, ...rest] = toChat(reply) as [ChatMessage];
  if ("reasoning_details" in message || !reply.reasoning) return [message, ...rest];
  const sent = reply.blocks.map((block) => (block.type === "text" ? block.text : "")).join("");
  const content = parse(sent).hasValidReasoning
    ? sent
    : `<think>\n${reply.reasoning}\n</think>\n\n${reply.answer}`;
  return [{ ...message, content }, ...rest];
}

/** `field` is where the server reads earlier reasoning. Signed reasoning goes back where it came, on any server. */
export function toChat(reply: Reply, field?: "reasoning" | "reasoning_content"): ChatMessage[] {
  const thoughts = thoughtsOf(reply);
  const texts = reply.blocks.filter((block) => block.type === "text");
  const listed = (name: string) => some(thoughts.filter((thought) => listOf(thought) === name).map(toDetail));
  const opaque = thoughts.find(({ signature }) => signature?.format === COPILOT_FORMAT)?.signature?.value;
  const calls = reply.calls.map((call) => ({
    // Only OpenAI is known to take custom calls that it did not make.
    ...(call.custom && (reply.isOwn || !field)
      ? ({ id: call.sentId, type: "custom", custom: { name: call.name, input: call.rawArguments } } as const)
      : functionCall(call)),
    ...geminiSignature(call.signature),
    ...call.labels,
  }));
  const message = defined({
    ...(reply.blocks.find((block) => block.type === "native")?.value as object),
    role: "assistant" as const,
    content: reply.answer || (calls.length ? null : ""),
    ...(field && { [field]: reasoningOf(reply) }),
    reasoning_details: listed("reasoning_details"),
    thinking_blocks: listed("thinking_blocks"),
    ...(opaque && { reasoning_text: reasoningOf(reply), reasoning_opaque: opaque }),
    ...geminiSignature(texts.find(({ signature }) => signature)?.signature),
    ...texts.find(({ labels }) => labels?.audio)?.labels,
    tool_calls: some(calls),
  });
  const results = reply.results.map((result) => ({
    role: "tool" as const,
    tool_call_id: result.call.sentId,
    content: textOnly(result),
  }));
  return [
    message,
    ...results,
    ...picturesAfter<ChatMessage>(reply, (image) => ({
      type: "image_url",
      image_url: { url: toDataUrl(image) },
    })),
  ];
}

/** A signature that came in no list, as from Databricks or in a result stored without parts, goes in OpenRouter's. */
function listOf({ labels, signature }: Thought): unknown {
  return (
    labels?.field ?? (signature && signature.format !== COPILOT_FORMAT ? "reasoning_details" : undefined)
  );
}

function toDetail({ text, signature, labels }: Thought): Record<string, unknown> {
  const isEncrypted = signature?.kind === "encrypted";
  const { id, format } = signature ?? {};
  const detail = {
    type: isEncrypted ? "reasoning.encrypted" : "reasoning.text",
    id,
    format,
    ...(labels?.detail as object),
  };
  if (isEncrypted) return defined({ ...detail, data: signature.value });
  const key =
    labels?.field === "thinking_blocks"
      ? "thinking"
      : detail.type === "reasoning.summary"
        ? "summary"
        : "text";
  return defined({ ...detail, [key]: text, signature: signature?.value });
}

export function toMistral(reply: Reply): MistralMessage[] {
  const text = (text: string) => ({ type: "text" as const, text });
  const content = reply.blocks.flatMap((block): Exclude<MistralMessage["content"], string> => {
    if (block.type === "text") return [text(block.text)];
    if (block.type !== "reasoning") return [];
    // A signature that came in a gateway's list is another model's.
    const signature = block.labels?.field ? undefined : block.signature?.value;
    return [defined({ type: "thinking", thinking: [text(block.text)], signature })];
  });
  const toolCalls = some(reply.calls.map(functionCall));
  return [
    defined({ role: "assistant", content: thoughtsOf(reply).length ? content : reply.answer, toolCalls }),
    ...reply.results.map((result) => {
      const pictures = result.images.map((image) => ({ type: "image_url", imageUrl: toDataUrl(image) }));
      const said = markedText(result);
      const content = (pictures.length ? [...(said ? [text(said)] : []), ...pictures] : said) as string;
      return { role: "tool" as const, toolCallId: result.call.sentId, name: result.call.name, content };
    }),
  ];
}

export function toCohere(reply: Reply): CohereMessage[] {
  const content = reply.blocks.flatMap((block): NonNullable<Exclude<CohereMessage["content"], string>> => {
    if (block.type === "reasoning") return [{ type: "thinking", thinking: block.text }];
    return block.type === "text" ? [{ type: "text", text: block.text }] : [];
  });
  const toolCalls = some(reply.calls.map(functionCall));
  return [
    defined({ role: "assistant", content: some(content), toolPlan: reply.toolPlan, toolCalls }),
    ...reply.results.map((result) => ({
      role: "tool" as const,
      toolCallId: result.call.sentId,
      content: textOnly(result),
    })),
    ...picturesAfter<CohereMessage>(reply, (image) => ({
      type: "image_url",
      imageUrl: { url: toDataUrl(image) },
    })),
  ];
}

export function toOllama(reply: Reply): OllamaMessage[] {
  const calls = reply.calls.map(({ id, name, arguments: values }) =>
    defined({ id, function: { name, arguments: values } }),
  );
  return [
    defined({
      role: "assistant",
      content: reply.answer,
      thinking: reasoningOf(reply),
      tool_calls: some(calls),
    }),
    ...reply.results.map((result) =>
      defined({
        role: "tool" as const,
        tool_name: result.call.name,
        content: markedText(result),
        images: some(result.images.map(({ base64 }) => base64)),
      }),
    ),
  ];
}
