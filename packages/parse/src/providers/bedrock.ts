import type { Turn } from "../turn/turn.js";
import { countOf, listOf, sumOf, type Wire } from "../turn/wire.js";

/** Bedrock's Converse API, as its SDK decodes it. */
export function readBedrock(event: NonNullable<Wire>, turn: Turn): void {
  for (const [index, block] of listOf(event.output?.message?.content).entries()) {
    readBlock(block, index, turn);
    turn.endBlock();
  }
  const streamed = event.contentBlockStart ?? event.contentBlockDelta;
  if (streamed) readBlock(streamed.start ?? streamed.delta, streamed.contentBlockIndex, turn);
  if (event.contentBlockStop) turn.endBlock();

  const usage = event.usage ?? event.metadata?.usage;
  if (usage) {
    turn.usage({
      inputTokens: sumOf(usage.inputTokens, usage.cacheReadInputTokens, usage.cacheWriteInputTokens),
      outputTokens: countOf(usage.outputTokens),
    });
  }
  if (event.output || event.messageStop) turn.finish(event.stopReason ?? event.messageStop?.stopReason);
}

function readBlock(block: Wire, index: unknown, turn: Turn): void {
  const { reasoningContent, toolUse, text } = block ?? {};
  if (reasoningContent) {
    const readable = reasoningContent.reasoningText ?? reasoningContent;
    turn.reasoned();
    turn.reasoning(readable.text);
    turn.sign("signed", readable.signature);
    turn.sign("encrypted", toBase64(reasoningContent.redactedContent));
  }
  if (toolUse) turn.call({ index, id: toolUse.toolUseId, name: toolUse.name, arguments: toolUse.input });
  turn.content(text);
}

/** The SDK gives bytes where the wire has base64. */
function toBase64(value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join(""));
}
