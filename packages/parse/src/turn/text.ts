import { toResult } from "../result.js";
import type { ParsedOutput, ParseEvent, ParseOptions, Parser } from "../types.js";

/** Merges a provider's reasoning field with the tags in its content, into the events of a single parser. */
export function createText(
  options: ParseOptions | undefined,
  emit: (event: ParseEvent) => void,
  createParser: (options?: ParseOptions) => Parser,
) {
  let parser = createParser(options);
  let hasContent = false;
  let hasField = false;
  let leadingSpace = "";

  /** The field's text so far, trimmed, and what follows it only if more text does. */
  let field = "";
  let tail = "";
  /** Half a surrogate pair, which waits for the other half. */
  let half = "";
  let startsBlock = true;
  /** A server may send reasoning both ways. The first to hold text streams, and the other waits for the end. */
  let leader: "field" | "content" | undefined;

  function writeField(text: string): void {
    const body = text.trimEnd();
    if (!body) {
      tail += text;
      return;
    }
    const added = startsBlock ? (field && "\n\n") + body.trimStart() : tail + body;
    field += added;
    tail = text.slice(body.length);
    startsBlock = false;
    leader ??= "field";
    if (leader === "field") emit({ type: "reasoning", text: added });
  }

  function forward(events: ParseEvent[]): void {
    for (const event of events) {
      if (event.type === "reclassify") leader = "content";
      if (event.type === "reasoning") leader ??= "content";
      if (event.type !== "reasoning" || leader === "content") emit(event);
    }
  }

  return {
    reasoning(text: string): void {
      if (!text) return;
      // Where the server took the block out, the content no longer starts inside it.
      if (!hasField && !hasContent) parser = createParser({ ...options, prefixed: false });
      hasField = true;
      const joined = half + text;
      half = /[\ud800-\udbff]/.test(joined.slice(-1)) ? joined.slice(-1) : "";
      writeField(half ? joined.slice(0, -1) : joined);
    },

    endBlock(): void {
      startsBlock = true;
    },

    content(text: string): void {
      if (hasContent) forward(parser.push(text));
      else if (!text.trim()) leadingSpace += text;
      else {
        hasContent = true;
        forward(parser.push(leadingSpace + text));
      }
    },

    /** The text alone cannot show whether a field's reasoning was cut short, so its status is never that. */
    end(): ParsedOutput {
      writeField(half);
      forward(parser.end());
      const inline = parser.result();
      if (!hasField) return inline;

      const [first, second] = leader === "field" ? [field, inline.reasoning] : [inline.reasoning, field];
      // In a stream that was cut short, either copy may be ahead.
      const rest =
        first.startsWith(second) || second.startsWith(first) ? second.slice(first.length) : `\n\n${second}`;
      if (rest) emit({ type: "reasoning", text: rest });
      const status = inline.hasTruncatedReasoning ? "truncated" : first + rest ? "valid" : "empty";
      return toResult(first + rest, inline.answer, status, inline.reasoningTag, inline.warnings);
    },

    /** Whether a close tag in the content showed that the reasoning ended. */
    hasClosedBlock(): boolean {
      const { status } = parser.result();
      return status === "valid" || status === "empty";
    },
  };
}
