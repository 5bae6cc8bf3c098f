import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { copyOf, countOf, otherFields, sumOf, tryJson } from "../turn/wire.js";

/** Blocks of what Anthropic's servers do on their own. They are no output, but must go back as they came. */
const SERVER_BLOCK = /^(server_tool_use|mcp_tool_use|\w+_tool_result|container_upload|compaction|fallback)$/;
const DELTAS = /^(text|thinking|signature|input_json|citations|compaction)_delta$/;
/** The last two are added by the SDK's helpers. */
const READ = ["type", "text", "citations", "thinking", "signature", "data", "parsed", "parsed_output"];

/** A block that is not text. Those of several indexes may be open at once. */
type Open = { isCall: true } | { isCall: false; block: Record<string, unknown>; json: string };

/** Anthropic's Messages API. */
export function createAnthropicReader(turn: Turn) {
  const open = new Map<unknown, Open>();
  let citations: Wire[] = [];
  /** The message of `message_start`, which waits because the SDK's helper fills it with the blocks that then stream too. */
  let opening: { content: Wire[]; stopReason: Wire } | undefined;
  /** The final counts may leave out those of the cache. */
  const counts: Record<string, Wire> = {};

  function readBlock(block: Wire, index: unknown): void {
    const type = textOf(block?.type);
    open.delete(index);
    if (type === "tool_use") {
      open.set(index, { isCall: true });
      // A streamed call starts with an empty object, which is not yet its input.
      const input = Object.keys(block?.input ?? {}).length ? block?.input : "";
      const labels = otherFields(block, "type", "id", "name", "input");
      turn.call({ index, id: block?.id, name: block?.name, arguments: input, labels });
    } else if (type === "redacted_thinking" || type === "thinking" || type === "text") {
      if (type !== "text") turn.reasoned();
      turn.label(type === "text" ? "text" : "reasoning", otherFields(block, ...READ));
      turn.sign("encrypted", block?.data);
      citations = copyOf([...listOf(block?.citations)]);
      readText(block);
    } else {
      if (!SERVER_BLOCK.test(type)) turn.unknown("a block of type", type);
      if (type === "fallback")
        turn.refuseCalls("The model that made this call declined, and another took over.");
      open.set(index, { isCall: false, block: turn.native({ ...block }), json: "" });
    }
  }

  function readText(part: Wire): void {
    turn.reasoning(part?.thinking);
    turn.sign("signed", part?.signature);
    turn.content(part?.text);
  }

  function readDelta(delta: Wire, index: unknown): void {
    if (delta?.type && !DELTAS.test(textOf(delta.type))) turn.unknown("a delta of type", delta.type);
    if (delta?.citation) citations.push(copyOf(delta.citation));
    readText(delta);
    const target = open.get(index);
    if (target?.isCall !== false) {
      // Arguments that belong to no block make a call with no name, and so are not lost in silence.
      if (delta?.partial_json) turn.call({ index, arguments: delta.partial_json });
      return;
    }
    target.json += textOf(delta?.partial_json);
    if (delta?.content) target.block.content = textOf(target.block.content) + textOf(delta.content);
    Object.assign(target.block, copyOf(otherFields(delta, "type", "partial_json", "content")));
  }

  function endBlock(index: unknown): void {
    const ended = open.get(index);
    if (ended?.isCall) turn.call({ index, hasEnded: true });
    if (ended?.isCall === false && ended.json) ended.block.input = tryJson(ended.json) ?? {};
    if (ended) return;
    if (citations.length) turn.label("text", { citations });
    citations = [];
    turn.endBlock();
  }

  function readBlocks(blocks: readonly Wire[]): void {
    for (const [position, block] of blocks.entries()) {
      readBlock(block, position);
      endBlock(position);
    }
  }

  /** Reads the opening's blocks before the first that streams. With calls from code, none streams, and it is the whole message. */
  function readOpening(firstStreamed?: number): void {
    if (!opening) return;
    const { content, stopReason } = opening;
    opening = undefined;
    readBlocks(content.slice(0, firstStreamed));
    if (stopReason && firstStreamed === undefined) turn.finish(stopReason);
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

  function read(event: NonNullable<Wire>) {
    const { delta, index, message } = event;
    const type = textOf(event.type);
    readOpening(type.startsWith("content_block") ? (countOf(index) ?? 0) : undefined);
    switch (type) {
      case "message":
        readBlocks(listOf(event.content));
        readUsage(event.usage);
        return turn.finish(event.stop_reason);
      case "message_start":
        turn.begin();
        open.clear();
        opening = { content: copyOf([...listOf(message?.content)]), stopReason: message?.stop_reason };
        return readUsage(message?.usage);
      case "content_block_start":
        return readBlock(event.content_block, index);
      case "content_block_delta":
        return readDelta(delta, index);
      case "content_block_stop":
        return endBlock(index);
      case "message_delta":
        if (delta?.stop_reason) turn.finish(delta.stop_reason);
        return readUsage(event.usage);
    }
  }
  return { read, end: () => readOpening() };
}
