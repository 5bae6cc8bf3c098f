import type { Turn } from "../turn/turn.js";
import { countOf, listOf, sumOf, textOf, type Wire } from "../turn/wire.js";

/** Anthropic's Messages API. */
export function createAnthropicReader(turn: Turn): (event: NonNullable<Wire>) => void {
  /** The index of the caller's tool that is open. The server's own tools stream their input in the same way. */
  let openCall: unknown;
  /** The final counts may leave out those of the cache. */
  const counts: Record<string, Wire> = {};

  function readBlock(block: Wire, index: unknown): void {
    const type = textOf(block?.type);
    openCall = type === "tool_use" ? index : undefined;
    if (type === "tool_use") {
      // A streamed call starts with an empty object, which is not yet its input.
      const input = Object.keys(block?.input ?? {}).length ? block?.input : "";
      turn.call({ index, id: block?.id, name: block?.name, arguments: input });
    } else if (type === "redacted_thinking") {
      turn.reasoned();
      turn.sign("encrypted", block?.data);
    } else {
      if (type === "thinking") turn.reasoned();
      readText(block);
    }
  }

  function readText(part: Wire): void {
    turn.reasoning(part?.thinking);
    turn.sign("signed", part?.signature);
    turn.content(part?.text);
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
        for (const [position, block] of listOf(event.content).entries()) {
          readBlock(block, position);
          turn.endBlock();
        }
        readUsage(event.usage);
        return turn.finish(event.stop_reason);
      case "message_start":
        turn.begin();
        return readUsage(event.message?.usage);
      case "content_block_start":
        return readBlock(event.content_block, index);
      case "content_block_delta":
        if (delta?.partial_json && openCall === index) turn.call({ index, arguments: delta.partial_json });
        return readText(delta);
      case "content_block_stop":
        return turn.endBlock();
      case "message_delta":
        if (delta?.stop_reason) turn.finish(delta.stop_reason);
        return readUsage(event.usage);
    }
  };
}
