import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { toFinish } from "../turn/finish.js";
import type { Turn } from "../turn/turn.js";
import { countOf, otherFields } from "../turn/wire.js";
import { createItems } from "./responses-items.js";

const CALL_ITEMS = ["function_call", "custom_tool_call"];
/** Built-in tools that the caller runs. Each item is a call to the tool that its type names. */
const CLIENT_ITEMS = ["apply_patch_call", "local_shell_call", "shell_call", "computer_call"];
/** What says how an item was made, and is not sent back. The last is added by the SDK's helpers. */
const BOOKKEEPING = ["type", "status", "created_by", "parsed_arguments"];
/** Items of the tools that the provider runs itself. They are no output, but must go back as they came. */
const SERVER_ITEM =
  /^(web_search_call|file_search_call|code_interpreter_call|mcp_call|mcp_list_tools|tool_search_\w+|shell_call(_output)?|compaction)$/;

/** OpenAI's Responses API. It sends everything three times: as deltas, as an item, and in the final response. */
export function createResponsesReader(turn: Turn): (event: NonNullable<Wire>) => void {
  let items = createItems(turn);
  let hasItems = false;
  /** The event before, which a gateway may send twice. */
  let previous: unknown[] = [];

  const writeText = (item: Wire, text: unknown) =>
    textOf(item?.phase) === "commentary" ? turn.commentary(text) : turn.content(text);
  const labelMessage = (item: Wire) =>
    turn.label("text", otherFields(item, ...BOOKKEEPING, "role", "content"));

  /** Says whether the item is a call. Some servers send its arguments only in the item, or only in the final response. */
  function readCall(item: Wire, index: unknown, isFinal: boolean): boolean {
    const { call_id: id, name, namespace, environment, status } = item ?? {};
    const type = textOf(item?.type);
    const piece = { index, id, isFinal, isUnfinished: !isFinal || textOf(status) === "incomplete" };
    if (CALL_ITEMS.includes(type)) {
      const labels = otherFields(item, ...BOOKKEEPING, "call_id", "name", "namespace", "arguments", "input");
      const given = item?.arguments ?? item?.input;
      turn.call({
        ...piece,
        name,
        namespace,
        custom: type !== "function_call",
        arguments: isFinal ? given : undefined,
        labels,
      });
      return true;
    }
    if (!CLIENT_ITEMS.includes(type) || textOf(environment?.type).startsWith("container")) return false;
    const values = isFinal ? otherFields(item, ...BOOKKEEPING, "id", "call_id", "caller") : undefined;
    turn.call({
      ...piece,
      name: type.replace(/_call$/, ""),
      arguments: values,
      labels: { item },
    });
    return true;
  }

  function readItem(item: Wire, index: unknown): void {
    const type = textOf(item?.type);
    const streamedAs = items.close(type, item?.id, countOf(index))?.streamedAs;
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
        writeText(item, part?.text);
        turn.refusal(part?.refusal);
      }
      labelMessage(item);
    } else if (!readCall(item, index, true)) {
      const waits = textOf(item?.execution) === "client";
      if (waits || !SERVER_ITEM.test(type)) turn.unknown("an item of type", type);
      turn.native(item);
    }
    turn.endBlock();
  }

  function readDelta(kind: "reasoning" | "message", event: NonNullable<Wire>): void {
    const { delta } = event;
    if (!delta) return;
    const type = textOf(event.type);
    const open = items.resume(kind, event.item_id, event.output_index);
    // A message that is cut off never gets its final labels.
    if (kind === "message" && !open.streamedAs) labelMessage(open.item);
    open.streamedAs ??= type;
    if (type === "response.refusal.delta") turn.refusal(delta);
    else if (kind === "message") writeText(open.item, delta);
    else if (open.streamedAs === type) turn.reasoning(delta);
  }

  function readWhole(response: Wire, type: string): void {
    const isStreamed = hasItems;
    for (const [index, item] of listOf(response?.output).entries()) {
      // After a stream, a call is known by its id, since its position here may not be the index that it streamed under.
      if (!isStreamed) readItem(item, type === "" ? index : undefined);
      else if (items.isAwaited(textOf(item?.type), item?.id)) readItem(item, undefined);
      else if (item?.call_id) readCall(item, undefined, true);
    }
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
    const { item, delta } = event;
    const index = event.output_index ?? event.item_id ?? item?.id;
    const type = textOf(event.type);
    const identity = [event.sequence_number, type, index, delta];
    if (event.sequence_number && identity.every((part, at) => part === previous[at])) return;
    previous = identity;
    if (type.endsWith(".delta") && delta) hasItems = true;
    switch (type) {
      case "":
        return readWhole(event, type);
      case "response.created":
        hasItems = false;
        items = createItems(turn);
        return turn.begin();
      case "response.output_item.added":
        items.add(item, event.output_index);
        return void readCall(item, index, false);
      case "response.content_part.added":
        return items.isInMessage() ? undefined : turn.endBlock();
      case "response.reasoning_summary_part.added":
        return turn.endBlock();
      case "response.reasoning_summary_text.delta":
      case "response.reasoning_text.delta":
        return readDelta("reasoning", event);
      case "response.output_text.delta":
      case "response.audio.transcript.delta":
      case "response.refusal.delta":
        return readDelta("message", event);
      case "response.function_call_arguments.delta":
      case "response.custom_tool_call_input.delta":
        return turn.call({ index, arguments: delta, ...(delta && { isUnfinished: false }) });
      case "response.function_call_arguments.done":
      case "response.custom_tool_call_input.done":
        return turn.call({
          index,
          arguments: event.arguments ?? event.input,
          isFinal: true,
          isUnfinished: false,
        });
      case "response.output_item.done":
        hasItems = true;
        return readItem(item, index);
      case "response.completed":
      case "response.incomplete":
      case "response.failed":
        return readWhole(event.response, type);
    }
  };
}
