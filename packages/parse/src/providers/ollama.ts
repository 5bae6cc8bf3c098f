import { listOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { countOf } from "../turn/wire.js";

/** Ollama's own `/api/chat` and `/api/generate`. */
export function readOllama(event: NonNullable<Wire>, turn: Turn): void {
  const { message } = event;
  turn.reasoning(message?.thinking ?? event.thinking);
  turn.content(message?.content ?? event.response);
  for (const call of listOf(message?.tool_calls)) {
    turn.call({ id: call?.id, name: call?.function?.name, arguments: call?.function?.arguments });
  }
  if (listOf(message?.images).length || event.image) turn.unknown("the field", "images");
  if (event.done) {
    turn.usage({ inputTokens: countOf(event.prompt_eval_count), outputTokens: countOf(event.eval_count) });
    turn.finish(event.done_reason);
  }
}
