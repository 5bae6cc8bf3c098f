import type { Turn } from "../turn/turn.js";
import { countOf, listOf, textOf, type Wire } from "../turn/wire.js";

/** OpenAI's Responses API. It sends everything three times: as deltas, as an item, and in the final response. */
export function createResponsesReader(turn: Turn): (event: NonNullable<Wire>) => void {
  /** The type of the current item's first delta. Of reasoning and its summary, only the first to come is read. */
  let streamedAs: string | undefined;
  let hasItems = false;

  function readItem(item: Wire, index: unknown): void {
    const type = textOf(item?.type);
    if (type === "reasoning") {
      const parts = listOf(item?.content).length ? item?.content : item?.summary;
      for (const [position, part] of streamedAs ? [] : listOf(parts).entries()) {
        if (position) turn.endBlock();
        turn.reasoning(part?.text);
      }
      if (item?.encrypted_content) turn.reasoned();
      turn.sign("encrypted", item?.encrypted_content, item);
      turn.endBlock();
    } else if (type === "message" && !streamedAs) {
      for (const part of listOf(item?.content)) {
        turn.content(part?.text);
        turn.refusal(part?.refusal);
      }
    } else if (type === "function_call") {
      turn.call({ index, id: item?.call_id, name: item?.name, arguments: streamedAs ? "" : item?.arguments });
    }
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
      turn.finish(response?.incomplete_details?.reason ?? response?.status);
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
        if (textOf(item?.type) === "function_call") turn.call({ index, id: item?.call_id, name: item?.name });
        return;
      case "response.content_part.added":
      case "response.reasoning_summary_part.added":
        return turn.endBlock();
      case "response.reasoning_summary_text.delta":
      case "response.reasoning_text.delta":
        if (streamedAs === type) turn.reasoning(delta);
        return;
      case "response.output_text.delta":
        return turn.content(delta);
      case "response.refusal.delta":
        return turn.refusal(delta);
      case "response.function_call_arguments.delta":
        return turn.call({ index, arguments: delta });
      case "response.output_item.done":
        hasItems = true;
        return readItem(item, index);
      case "response.completed":
      case "response.incomplete":
      case "response.failed":
        return readWhole(event.response);
    }
  };
}
