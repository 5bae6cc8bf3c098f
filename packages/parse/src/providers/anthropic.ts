import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { countOf, sumOf, tryJson } from "../turn/wire.js";

/** Blocks of what Anthropic's servers do on their own. They are no output, but must go back as they came. */
const SERVER_BLOCK = /^(server_tool_use|mcp_tool_use|\w+_tool_result|container_upload|compaction)$/;
const DELTAS = /^(text|thinking|signature|input_json|citations|compaction)_delta$/;

/** Anthropic's Messages API. */
export function createAnthropicReader(turn: Turn): (event: NonNullable<Wire>) => void {
  /** The index of the caller's tool that is open. The server's own tools stream their input in the same way. */
  let openCall: unknown;
  let native: { block: Record<string, unknown>; json: string } | undefined;
  let citations: Wire[] = [];
  /** The final counts may leave out those of the cache. */
  const counts: Record<string, Wire> = {};

  function readBlock(block: Wire, index: unknown): void {
    const type = textOf(block?.type);
    openCall = type === "tool_use" ? index : undefined;
    if (type === "tool_use") {
      // A streamed call starts with an empty object, which is not yet its input.
      const input = Object.keys(block?.input ?? {}).length ? block?.input : "";
      const labels = block?.caller ? { caller: block.caller } : undefined;
      turn.call({ index, id: block?.id, name: block?.name, arguments: input, labels });
    } else if (type === "redacted_thinking") {
      turn.reasoned();
      turn.sign("encrypted", block?.data);
    } else if (type === "thinking" || type === "text") {
      if (type === "thinking") turn.reasoned();
      citations = [...listOf(block?.citations)];
      readText(block);
    } else {
      if (!SERVER_BLOCK.test(type)) turn.unknown("a block of type", type);
      native = { block: { ...block }, json: "" };
      turn.native(native.block);
    }
  }

  function readText(part: Wire): void {
    turn.reasoning(part?.thinking);
    turn.sign("signed", part?.signature);
    turn.content(part?.text);
  }

  function readDelta(delta: Wire, index: unknown): void {
    if (delta?.type && !DELTAS.test(textOf(delta.type))) turn.unknown("a delta of type", delta.type);
    if (delta?.citation) citations.push(delta.citation);
    if (delta?.partial_json && openCall === index) turn.call({ index, arguments: delta.partial_json });
    readText(delta);
    if (!native) return;
    native.json += textOf(delta?.partial_json);
    if (delta?.content) native.block.content = textOf(native.block.content) + textOf(delta.content);
  }

  function endBlock(): void {
    if (native?.json) native.block.input = tryJson(native.json) ?? {};
    if (citations.length) turn.label("text", { citations });
    native = undefined;
    citations = [];
    turn.endBlock();
  }

  function readMessage(message: Wire): void {
    for (const [position, block] of listOf(message?.content).entries()) {
      readBlock(block, position);
      endBlock();
    }
    readUsage(message?.usage);
  }

  function readUsage(usage: Wire): void {
    for (const [key, count] of Object.entries(usage ?? {})) counts[key] = count ?? counts[key];
    turn.usage({
      inputTokens: sumOf(
        counts.input_tokens,
        counts.cache_creation_input_tokens,
        counts.cache_read_input_tokens,
      ),
      outputTokens: countOf(counts.output_tokens),
      reasoningTokens: countOf(usage?.output_tokens_details?.thinking_tokens),
    });
  }

  return (event) => {
    const { delta, index } = event;
    switch (textOf(event.type)) {
      case "message":
        readMessage(event);
        return turn.finish(event.stop_reason);
      case "message_start":
        turn.begin();
        // With calls from code, the first event holds the whole message.
        readMessage(event.message);
        return event.message?.stop_reason ? turn.finish(event.message.stop_reason) : undefined;
      case "content_block_start":
        return readBlock(event.content_block, index);
      case "content_block_delta":
        return readDelta(delta, index);
      case "content_block_stop":
        return endBlock();
      case "message_delta":
        if (delta?.stop_reason) turn.finish(delta.stop_reason);
        return readUsage(event.usage);
    }
  };
}
