import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { countOf } from "../turn/wire.js";

/** Cohere's chat v2. Names in camel case are those of its SDK. */
export function readCohere(event: NonNullable<Wire>, turn: Turn): void {
  const { message, usage, finish_reason, finishReason } = event.delta ?? event;
  // A stream sends one object where a whole response has a list.
  const each = (value: Wire) => (Array.isArray(value) ? listOf(value) : value ? [value] : []);

  for (const part of each(message?.content)) {
    if (part?.type && !["text", "thinking"].includes(textOf(part.type)))
      turn.unknown("a part of type", part.type);
    turn.reasoning(part?.thinking);
    turn.content(part?.text);
    if (!event.delta) turn.endBlock();
  }
  if (textOf(event.type) === "content-end") turn.endBlock();

  turn.toolPlan(message?.tool_plan ?? message?.toolPlan);
  for (const [position, call] of each(message?.tool_calls ?? message?.toolCalls).entries()) {
    const { name, arguments: json } = call?.function ?? {};
    turn.call({ index: event.index ?? position, id: call?.id, name, arguments: json });
  }

  const tokens = usage?.tokens;
  if (tokens) {
    turn.usage({
      inputTokens: countOf(tokens.input_tokens ?? tokens.inputTokens),
      outputTokens: countOf(tokens.output_tokens ?? tokens.outputTokens),
    });
  }
  if (finish_reason ?? finishReason) turn.finish(finish_reason ?? finishReason);
}
