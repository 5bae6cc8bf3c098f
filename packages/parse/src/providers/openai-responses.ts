import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { toFinish } from "../turn/finish.js";
import type { Turn } from "../turn/turn.js";
import { countOf } from "../turn/wire.js";

const CALL_ITEMS = ["function_call", "custom_tool_call"];
/** Items of the tools that the provider runs itself. They are no output, but must go back as they came. */
const SERVER_ITEM =
  /^(web_search_call|file_search_call|code_interpreter_call|mcp_call|mcp_list_tools|tool_search_\w+|compaction)$/;

/** OpenAI's Responses API. It sends everything three times: as deltas, as an item, and in the final response. */
export function createResponsesReader(turn: Turn): (event: NonNullable<Wire>) => void {
  /** The type of the current item's first delta. Of reasoning and its summary, only the first to come is read. */
  let streamedAs: string | undefined;
  let hasItems = false;
  let inMessage = false;
  let isCommentary = false;
  /** Servers may interleave the deltas of several calls. */
  const streamedCalls = new Set<unknown>();

  const writeText = (text: unknown) => (isCommentary ? turn.commentary(text) : turn.content(text));

  function startItem(item: Wire, index: unknown): void {
    const type = textOf(item?.type);
    inMessage = type === "message";
    isCommentary = textOf(item?.phase) === "commentary";
    if (!CALL_ITEMS.includes(type)) return;
    const { id, call_id, name, namespace } = item ?? {};
    turn.call({
      index,
      id: call_id,
      name,
      namespace,
      custom: type !== "function_call",
      labels: id ? { id } : undefined,
    });
  }

  function readItem(item: Wire, index: unknown): void {
    const type = textOf(item?.type);
    startItem(item, index);
    if (type === "reasoning") {
      const parts = listOf(item?.content).length ? item?.content : item?.summary;
      for (const [position, part] of streamedAs ? [] : listOf(parts).entries()) {
        if (position) turn.endBlock();
        turn.reasoning(part?.text);
      }
      // The item goes back as it came, and stands for its pieces before this one too.
      turn.label("reasoning", { item });
      if (item?.encrypted_content) turn.reasoned();
      turn.sign("encrypted", item?.encrypted_content, item);
    } else if (type === "message") {
      for (const part of listOf(item?.content)) {
        if ((part?.text ?? part?.refusal) == null) turn.unknown("a part of type", part?.type);
        if (streamedAs) continue;
        writeText(part?.text);
        turn.refusal(part?.refusal);
      }
      turn.label("text", { id: item?.id ?? undefined, phase: item?.phase ?? undefined });
    } else if (CALL_ITEMS.includes(type)) {
      if (!streamedCalls.delete(index)) turn.call({ index, arguments: item?.arguments ?? item?.input });
    } else {
      if (!SERVER_ITEM.test(type)) turn.unknown("an item of type", type);
      turn.native(item);
    }
    turn.endBlock();
    streamedAs = undefined;
  }

  function readWhole(response: Wire): void {
    if (!hasItems) for (const [index, item] of listOf(response?.output).entries()) readItem(item, index);
    const usage = response?.usage;
    turn.usage({
      inputTokens: countOf(usage?.input_tokens),
      outputTokens: countOf(usage?.output_tokens),
      reasoningTokens: countOf(usage?.output_tokens_details?.reasoning_tokens),
    });
    if (!["queued", "in_progress"].includes(textOf(response?.status))) {
      // A response that is incomplete for a reason of a new name is still incomplete.
      const reason = textOf(response?.incomplete_details?.reason);
      turn.finish(reason && toFinish(reason, false) !== "other" ? reason : response?.status);
    }
  }

  return (event) => {
    const { item, delta, output_index: index } = event;
    const type = textOf(event.type);
    if (type.endsWith(".delta") && delta) {
      hasItems = true;
      streamedAs ??= type;
    }
    switch (type) {
      case "":
        return readWhole(event);
      case "response.created":
        hasItems = false;
        return turn.begin();
      case "response.output_item.added":
        streamedAs = undefined;
        return startItem(item, index);
      case "response.content_part.added":
        return inMessage ? undefined : turn.endBlock();
      case "response.reasoning_summary_part.added":
        return turn.endBlock();
      case "response.reasoning_summary_text.delta":
      case "response.reasoning_text.delta":
        if (streamedAs === type) turn.reasoning(delta);
        return;
      case "response.output_text.delta":
        return writeText(delta);
      case "response.refusal.delta":
        return turn.refusal(delta);
      case "response.function_call_arguments.delta":
      case "response.custom_tool_call_input.delta":
        if (delta) streamedCalls.add(index);
        return turn.call({ index, arguments: delta });
      case "response.output_item.done":
        hasItems = true;
        return readItem(item, index);
      case "response.completed":
      case "response.incomplete":
      case "response.failed":
        return readWhole(event.response);
      case "response.audio.transcript.delta":
        return turn.content(delta);
    }
  };
}
