import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { countOf, sumOf, tryJson } from "../turn/wire.js";

/** `citation` is a streamed text's source, and holds none of the text. */
const KNOWN_KEYS = ["text", "reasoningContent", "toolUse", "toolResult", "citationsContent", "citation"];

/** Bedrock's Converse API, as its SDK decodes it. */
export function createBedrockReader(turn: Turn): (event: NonNullable<Wire>) => void {
  /** The open block of a tool that Bedrock runs itself, and what has streamed of its input or result. */
  let native: { fields: Record<string, unknown>; json: string } | undefined;

  function readBlock(block: Wire, index: unknown): void {
    const { reasoningContent, toolUse, toolResult, citationsContent, text } = block ?? {};
    for (const [key, value] of Object.entries(block ?? {})) {
      if (value != null && !KNOWN_KEYS.includes(key)) turn.unknown("a block of type", key);
    }
    if (native) {
      native.json += textOf(toolUse?.input);
      if (toolResult) native.fields.content = [...listOf(native.fields.content), ...listOf(toolResult)];
    } else if (toolResult || textOf(toolUse?.type) === "server_tool_use") {
      native = { fields: { ...(toolUse ?? toolResult) }, json: "" };
      turn.native({ [toolUse ? "toolUse" : "toolResult"]: native.fields });
    } else if (toolUse) {
      turn.call({ index, id: toolUse.toolUseId, name: toolUse.name, arguments: toolUse.input });
    }
    if (reasoningContent) {
      const readable = reasoningContent.reasoningText ?? reasoningContent;
      turn.reasoned();
      turn.reasoning(readable.text);
      turn.sign("signed", readable.signature);
      turn.sign("encrypted", toBase64(reasoningContent.redactedContent));
    }
    turn.content(text);
    for (const cited of listOf(citationsContent?.content)) turn.content(cited?.text);
  }

  function endBlock(): void {
    if (native?.json) native.fields.input = tryJson(native.json) ?? {};
    native = undefined;
    turn.endBlock();
  }

  return (event) => {
    for (const [index, block] of listOf(event.output?.message?.content).entries()) {
      readBlock(block, index);
      endBlock();
    }
    const streamed = event.contentBlockStart ?? event.contentBlockDelta;
    if (streamed) readBlock(streamed.start ?? streamed.delta, streamed.contentBlockIndex);
    if (event.contentBlockStop) endBlock();

    const usage = event.usage ?? event.metadata?.usage;
    if (usage) {
      turn.usage({
        inputTokens: sumOf(usage.inputTokens, usage.cacheReadInputTokens, usage.cacheWriteInputTokens),
        outputTokens: countOf(usage.outputTokens),
      });
    }
    if (event.output || event.messageStop) turn.finish(event.stopReason ?? event.messageStop?.stopReason);
  };
}

/** The SDK gives bytes where the wire has base64. */
function toBase64(value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join(""));
}
