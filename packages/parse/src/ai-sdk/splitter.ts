import type { ToolEvent } from "../tools/extract-tool-calls.js";
import type { ResponseToolCall } from "../turn/types.js";
import type { ParsedOutput } from "../types.js";

/** A part of an AI SDK result or stream. */
export interface Part {
  type: string;
  id?: string;
  text?: string;
  delta?: string;
  providerMetadata?: unknown;
  toolCallId?: string;
  toolName?: string;
  input?: string;
  finishReason?: { unified: string; raw?: string };
}

/** A parser of reasoning, or one of calls too. */
export interface RunParser {
  push(chunk: string): ToolEvent[];
  end(): ToolEvent[];
  result(): ParsedOutput;
}

type PartType = "reasoning" | "text";

const STARTS = new Set(["text", "text-start", "reasoning", "reasoning-start"]);

export interface PartWriter {
  /** Takes a part that is not text, unchanged. */
  pass(part: Part): void;
  start(type: PartType): void;
  write(type: PartType, text: string): void;
  end(type: PartType, metadata: Pick<Part, "providerMetadata">): void;
  /** `mayBeDraft` says that nothing has shown the text around the call to be an answer. */
  call(call: ResponseToolCall, mayBeDraft: boolean): void;
}

/** Rewrites each run of text parts as reasoning and text. One parser reads a run, so a tag may span its parts. */
export function createSplitter(
  startParser: (prefixed: boolean | undefined) => RunParser,
  opensBlock: boolean | undefined,
  writer: PartWriter,
) {
  let prefixed = opensBlock;
  let parser: RunParser | undefined;
  let open: PartType | undefined;
  let providerMetadata: unknown;
  /** The SDK cannot take text back, so text that may yet be reclassified waits here. */
  let doubtful: string | undefined;
  /** Where the provider's parts ended in that text, and what each carried. */
  const breaks: { at: number; metadata: unknown }[] = [];

  function write(type: PartType, text: string): void {
    if (open !== type) {
      endPart();
      writer.start(type);
      open = type;
    }
    writer.write(type, text);
  }

  function endPart(metadata = providerMetadata): void {
    if (open) writer.end(open, open === "text" && metadata ? { providerMetadata: metadata } : {});
    open = undefined;
  }

  function settle(type: PartType): void {
    if (doubtful === undefined) return;
    let from = 0;
    for (const { at, metadata } of type === "text" ? breaks : []) {
      if (at > from) write(type, doubtful.slice(from, at));
      endPart(metadata ?? null);
      from = at;
    }
    const rest = type === "reasoning" ? doubtful.trimStart() : doubtful.slice(from);
    if (rest) write(type, rest);
    doubtful = undefined;
  }

  /** Each of the provider's parts stays a part, since its metadata must go back with its own text. */
  function breakText(): void {
    if (doubtful) breaks.push({ at: doubtful.length, metadata: providerMetadata });
    else if (open === "text") endPart();
    providerMetadata = undefined;
  }

  function forward(events: ToolEvent[]): void {
    for (const event of events) {
      if (event.type === "reclassify") settle("reasoning");
      else if (event.type === "tool-call")
        writer.call(event.call, doubtful !== undefined && !parser?.result().hasReasoningBlock);
      else if (event.type === "answer" && doubtful !== undefined) doubtful += event.text;
      else {
        settle("text");
        write(event.type === "answer" ? "text" : "reasoning", event.text);
      }
    }
  }

  function readText(text: string): void {
    if (!parser) {
      parser = startParser(prefixed);
      doubtful = prefixed == null ? "" : undefined;
      // The prompt can have opened only the first run.
      prefixed = false;
    }
    const undecided = doubtful === "";
    forward(parser.push(text));
    // An empty block gives no event, but it too ends the doubt.
    if (undecided && doubtful && parser.result().hasReasoningBlock) settle("text");
  }

  function flush(): void {
    if (parser) forward(parser.end());
    settle("text");
    endPart();
    parser = providerMetadata = undefined;
  }

  function read(part: Part): void {
    if (parser && STARTS.has(part.type)) breakText();
    if (part.type.startsWith("text")) {
      providerMetadata = part.providerMetadata ?? providerMetadata;
      const text = part.delta ?? part.text;
      if (text) readText(text);
      return;
    }
    // Where the provider took the block out, the text no longer starts inside it.
    if (part.type.startsWith("reasoning")) prefixed = false;
    if (/^(tool-|file$|error$)/.test(part.type)) {
      // A block stays open across such a part, or the rest of it would pass for the answer.
      if (parser?.result().hasTruncatedReasoning) endPart();
      else flush();
    }
    writer.pass(part);
  }

  return { read, flush };
}
