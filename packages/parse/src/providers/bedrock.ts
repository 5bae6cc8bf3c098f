import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { copyOf, countOf, otherFields, sumOf, toBase64, tryJson } from "../turn/wire.js";

/** `citation` is a streamed text's source, and holds none of the text. */
const KNOWN_KEYS = ["text", "reasoningContent", "toolUse", "toolResult", "citationsContent", "citation"];

/** Bedrock's Converse API, as its SDK decodes it. */
export function createBedrockReader(turn: Turn): (event: NonNullable<Wire>) => void {
  /** The open blocks of tools that Bedrock runs itself, by index, and what has streamed of their input or result. */
  const natives = new Map<unknown, { fields: Record<string, unknown>; json: string }>();

  function readBlock(block: Wire, index: unknown): void {
    const { reasoningContent, toolUse, toolResult, citationsContent, text } = block ?? {};
    for (const [key, value] of Object.entries(block ?? {})) {
      if (value != null && !KNOWN_KEYS.includes(key)) turn.unknown("a block of type", key);
    }
    const native = natives.get(index);
    if (native) {
      native.json += textOf(toolUse?.input);
      if (toolResult)
        native.fields.content = [...listOf(native.fields.content), ...copyOf(listOf(toolResult))];
    } else if (toolResult || textOf(toolUse?.type) === "server_tool_use") {
      const key = toolUse ? "toolUse" : "toolResult";
      const fields = turn.native({ [key]: { ...(toolUse ?? toolResult) } })[key] as Record<string, unknown>;
      natives.set(index, { fields, json: "" });
    } else if (toolUse) {
      const labels = otherFields(toolUse, "toolUseId", "name", "input");
      turn.call({ index, id: toolUse.toolUseId, name: toolUse.name, arguments: toolUse.input, labels });
    }
    if (reasoningContent) {
      const readable = reasoningContent.reasoningText ?? reasoningContent;
      turn.reasoned();
      turn.reasoning(readable.text);
      turn.sign("signed", readable.signature);
      // The SDK gives bytes where the wire has base64.
      const redacted: unknown = reasoningContent.redactedContent;
      turn.sign("encrypted", redacted instanceof Uint8Array ? toBase64(redacted) : redacted);
    }
    turn.content(text);
    for (const cited of listOf(citationsContent?.content)) turn.content(cited?.text);
  }

  function endBlock(index: unknown): void {
    const native = natives.get(index);
    if (native?.json) native.fields.input = tryJson(native.json) ?? {};
    natives.delete(index);
    turn.endBlock();
  }

  return (event) => {
    for (const [index, block] of listOf(event.output?.message?.content).entries()) {
      readBlock(block, index);
      endBlock(index);
    }
    const streamed = event.contentBlockStart ?? event.contentBlockDelta;
    if (streamed) readBlock(streamed.start ?? streamed.delta, streamed.contentBlockIndex);
    if (event.contentBlockStop) endBlock(event.contentBlockStop.contentBlockIndex);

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
