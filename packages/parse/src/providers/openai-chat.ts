// OpenAI's chat and completions, and the servers that copy them. Names in camel case are those of Mistral's SDK.
import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { parse } from "../parse.js";
import type { Turn } from "../turn/turn.js";
import type { Usage } from "../turn/types.js";
import { countOf, defined, otherFields } from "../turn/wire.js";
import { isReasoningPart, readableText, readReasoningPart, reasoningParts } from "./reasoning-parts.js";

/** The values of `stop_reason` in the logs of Inspect and evalscope. */
const STOP_REASONS = ["stop", "max_tokens", "model_length", "tool_calls", "content_filter", "unknown"];

/** Marks the signature that Copilot sends, and wants back, as `reasoning_opaque`. */
export const COPILOT_FORMAT = "reasoning_opaque";

/** What the earlier chunks of a stream held: the text of each field, and the id of the last reasoning detail. */
export type Streamed = Partial<Record<(typeof TEXT_FIELDS)[number] | "detail", string>>;

const TEXT_FIELDS = ["content", "reasoning", "reasoning_content"] as const;

/** Some servers end a stream with the whole message, of which only what is new is read. */
function newIn({ delta, message }: NonNullable<Wire>, streamed: Streamed): Wire {
  let rest: unknown = delta ?? message;
  for (const field of TEXT_FIELDS) {
    const earlier = streamed[field] ?? "";
    if (delta) streamed[field] = earlier + textOf(delta[field]);
    else if (earlier && textOf(message?.[field]).startsWith(earlier))
      rest = { ...(rest as object), [field]: textOf(message?.[field]).slice(earlier.length) };
  }
  return rest as Wire;
}

/** Reads one choice of a response or of a chunk. A completion has one shape for both, so `whole` tells. */
export function readChoice(choice: Wire, turn: Turn, whole: boolean, streamed: Streamed = {}): void {
  const message = choice && newIn(choice, streamed);
  if (message) readMessage(message, turn, !choice?.delta, streamed);
  // Mistral lists the messages of a turn in which it ran tools itself.
  const messages = message ? [] : listOf(choice?.messages);
  for (const each of messages) if (each && textOf(each.role) !== "tool") readMessage(each, turn, true, {});
  if (!message?.content) turn.content(choice?.text);

  const finish = choice?.finish_reason ?? choice?.finishReason ?? stopReasonOf(choice);
  // A whole response has ended, even where it gives no reason.
  if (finish || (choice && !choice.delta && (message || messages.length || whole))) turn.finish(finish);
}

/** vLLM's `stop_reason` is the token id or stop string that matched, so any other value says nothing. */
function stopReasonOf(choice: Wire): string | undefined {
  return STOP_REASONS.find((reason) => reason === textOf(choice?.stop_reason));
}

/** Reads what a response or chunk says of all its choices together. */
export function readChatUsage(response: Wire, chosen: Wire, turn: Turn): void {
  const usage = response?.usage ?? response?.x_groq?.usage;
  const counts = countsIn(usage);
  let shown = false;
  for (const [position, choice] of listOf(response?.choices).entries()) {
    // Other choices matter only beside a count, which in a stream is still to come.
    if (choice !== chosen && (counts.reasoningTokens || choice?.delta)) shown ||= showsReasoning(choice);
    turn.choice(choice?.index ?? position, shown);
  }
  if (usage) turn.usage(counts);
}

/** xAI and Gemini leave reasoning out of `completion_tokens`. It shows in the total, or as more than the completion. */
function countsIn(usage: Wire): Usage {
  const inputTokens = countOf(usage?.prompt_tokens ?? usage?.promptTokens);
  const completion = countOf(usage?.completion_tokens ?? usage?.completionTokens);
  const total = countOf(usage?.total_tokens ?? usage?.totalTokens);
  const reasoning = countOf(usage?.completion_tokens_details?.reasoning_tokens ?? usage?.reasoning_tokens);
  const hasTotal = total !== undefined && inputTokens !== undefined;
  const unlisted = (reasoning ?? 0) > (completion ?? Number.POSITIVE_INFINITY) ? reasoning : 0;
  const apart = hasTotal ? total - inputTokens - (completion ?? 0) : unlisted;
  if (!apart || apart < 0) return { inputTokens, outputTokens: completion, reasoningTokens: reasoning };
  // Without a count of the completion, the rest of the total may be the answer as well as reasoning.
  const reasoningTokens = reasoning || (completion === undefined ? reasoning : apart);
  return { inputTokens, outputTokens: (completion ?? 0) + apart, reasoningTokens };
}

function showsReasoning(choice: Wire): boolean {
  const message = choice?.delta ?? choice?.message;
  if (reasoningField(message)) return true;
  if (listOf(message?.reasoning_details).some((detail) => detail?.text || detail?.summary)) return true;
  if (reasoningParts(message).some(readableText)) return true;
  return parse(textOf(message?.content ?? choice?.text)).hasReasoningBlock;
}

/** The fields of a message that are read, and those that hold no output. */
const KNOWN_FIELDS = new Set(
  `role content refusal audio tool_calls toolCalls function_call reasoning reasoning_content reasoning_text reasoning_details
  reasoning_opaque thinking_blocks extra_content annotations name id index prefix channel token_ids metadata source model
  provider_specific_fields executed_tools parsed`.split(/\s+/),
);
/** Parts that hold a source or a marker, and none of the output. */
const SILENT_PARTS = ["text", "thinking", "reference", "tool_reference", "refusal"];

const reasoningField = (message: Wire) =>
  textOf(message?.reasoning_content) || textOf(message?.reasoning) || textOf(message?.reasoning_text);

/** Gemini's signature, under the name of whichever gateway passed it on. */
function thoughtSignature(holder: Wire): Wire {
  const places = [
    ...Object.values(holder?.extra_content ?? {}),
    holder?.provider_specific_fields,
    holder?.function,
    holder,
  ];
  return places.map((place) => place?.thought_signature).find(Boolean);
}

function readMessage(message: NonNullable<Wire>, turn: Turn, whole: boolean, streamed: Streamed): void {
  for (const field in message) {
    if (KNOWN_FIELDS.has(field) || !holdsData(message[field])) continue;
    turn.unknown("the field", field);
    turn.keep(field, message[field]);
  }
  readReasoning(message, turn, whole, streamed);
  turn.content(message.content);
  for (const part of listOf(message.content)) {
    if (isReasoningPart(part)) continue;
    if (part?.text == null && !SILENT_PARTS.includes(textOf(part?.type)))
      turn.unknown("a part of type", part?.type);
    turn.reasoning(part?.thinking);
    for (const thought of listOf(part?.thinking)) turn.reasoning(thought?.text);
    turn.sign("signed", part?.signature);
    turn.content(part?.text);
    turn.refusal(part?.refusal);
  }
  if (!message.content) turn.content(message.audio?.transcript);
  if (message.audio?.id) turn.label("text", { audio: { id: message.audio.id } });
  if (message.extra_content) turn.signText(thoughtSignature(message));
  turn.refusal(message.refusal);

  for (const [position, call] of listOf(message.tool_calls ?? message.toolCalls).entries()) {
    const { function: native, custom, type } = call ?? {};
    if (type && !native && !custom && !["function", "custom"].includes(textOf(type))) {
      turn.unknown("a call of type", type);
      continue;
    }
    turn.call({
      index: whole ? position : call?.index,
      // Mistral's SDK fills in a missing id with this word.
      id: textOf(call?.id) === "null" ? undefined : call?.id,
      name: (native ?? custom)?.name,
      arguments: native?.arguments ?? custom?.input,
      custom: Boolean(custom && !native),
      signature: thoughtSignature(call),
      labels: otherFields(call, "index", "id", "type", "function", "custom"),
    });
  }
  const legacy = message.function_call;
  if (legacy) turn.call({ name: legacy.name, arguments: legacy.arguments });
}

const holdsData = (value: unknown) =>
  typeof value === "object" ? Object.keys(value ?? {}).length > 0 : typeof value === "string" && value !== "";

/** Servers that send several of these fields send the same text in each. */
function readReasoning(message: NonNullable<Wire>, turn: Turn, whole: boolean, streamed: Streamed): void {
  const parts = reasoningParts(message);
  for (const part of parts) readReasoningPart(part, turn, whole);
  if (parts.some(readableText)) return;

  const field = reasoningField(message);
  // OpenRouter's details, or LiteLLM's copy of Anthropic's blocks.
  const listName = listOf(message.reasoning_details).length ? "reasoning_details" : "thinking_blocks";
  const details = listOf(message[listName]);
  const texts = details.map(
    (detail) => textOf(detail?.text) || textOf(detail?.summary) || textOf(detail?.thinking),
  );
  // The details show which text each signature covers, so they are read where they hold all of it.
  const useDetails = !field || texts.join("") === field;
  if (!useDetails) turn.reasoning(field);

  for (const [position, detail] of details.entries()) {
    const { type, id, format, index, signature, data } = detail ?? {};
    const text = texts[position] as string;
    if (id && textOf(id) !== (streamed.detail ?? textOf(id))) turn.endPart();
    if (id) streamed.detail = textOf(id);
    // LiteLLM's last piece may repeat the whole block beside its signature.
    if (useDetails && !(signature && !field && turn.isBlock(text))) turn.reasoning(text);
    if (!text && !signature && !data) continue;
    if (signature || data) turn.reasoned();
    // Ciphertext is a detail of its own, beside the summary that comes before it.
    if (data) turn.endPart();
    turn.label("reasoning", { field: listName, detail: defined({ type, id, format, index }) });
    turn.sign("signed", signature, detail);
    turn.sign("encrypted", data, detail);
    if (whole) turn.endPart();
  }
  if (message.reasoning_opaque) {
    turn.reasoned();
    turn.sign("signed", message.reasoning_opaque, { format: COPILOT_FORMAT });
  }
}
