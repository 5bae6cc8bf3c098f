import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { copyOf, countOf, otherFields, sumOf } from "../turn/wire.js";

/** Steps of the tools that Google runs itself. They are no output, but must go back as they came. */
const SERVER_STEP = /_(?:call|result)$/;
/** An interaction that is fetched later also lists what was sent to the model. */
const SENT = ["user_input", "function_result"];

/** Gemini's Interactions API, in which a turn is a list of steps. */
export function createInteractionsReader(turn: Turn): (event: NonNullable<Wire>) => void {
  const natives = new Map<unknown, object>();
  let hasSteps = false;

  function readContent(parts: readonly Wire[], write: (text: unknown) => void): void {
    for (const part of parts)
      part?.text == null ? turn.unknown("a part of type", part?.type) : write(part.text);
  }

  function readStep(step: Wire, index: unknown): void {
    const type = textOf(step?.type);
    hasSteps = true;
    natives.delete(index);
    if (type === "thought") {
      turn.reasoned();
      readContent(listOf(step?.summary), turn.reasoning);
      turn.sign("signed", step?.signature);
    } else if (type === "model_output") {
      readContent(listOf(step?.content), turn.content);
    } else if (type === "function_call") {
      const labels = otherFields(step, "type", "id", "name", "arguments");
      turn.call({ index, id: step?.id, name: step?.name, arguments: step?.arguments, labels });
    } else if (!SENT.includes(type)) {
      if (!SERVER_STEP.test(type)) turn.unknown("a step of type", type);
      natives.set(index, turn.native({ ...step }));
    }
  }

  function readDelta(delta: Wire, index: unknown): void {
    const type = textOf(delta?.type);
    const native = natives.get(index);
    if (native) Object.assign(native, copyOf(otherFields(delta, "type")));
    else if (type === "text") turn.content(delta?.text);
    else if (type === "thought_summary") readContent([delta?.content], turn.reasoning);
    else if (type === "thought_signature") turn.sign("signed", delta?.signature);
    else if (type === "arguments_delta") turn.call({ index, arguments: delta?.arguments });
    else if (!type.includes("annotation")) turn.unknown("a delta of type", type);
  }

  function readWhole({ steps, usage, status }: NonNullable<Wire>): void {
    const all = hasSteps ? [] : listOf(steps);
    const own = all.slice(all.findLastIndex((step) => SENT.includes(textOf(step?.type))) + 1);
    for (const [index, step] of own.entries()) {
      readStep(step, index);
      turn.endBlock();
    }
    turn.usage({
      inputTokens: sumOf(usage?.total_input_tokens, usage?.total_tool_use_tokens),
      outputTokens: sumOf(usage?.total_output_tokens, usage?.total_thought_tokens),
      reasoningTokens: countOf(usage?.total_thought_tokens),
    });
    if (!["queued", "in_progress"].includes(textOf(status))) turn.finish(status);
  }

  return (event) => {
    switch (textOf(event.event_type)) {
      case "":
      case "interaction.status_update":
        return readWhole(event);
      case "interaction.completed":
        return readWhole(event.interaction ?? event);
      case "interaction.created":
        hasSteps = false;
        return turn.begin();
      case "step.start":
        return readStep(event.step, event.index);
      case "step.delta":
        return readDelta(event.delta, event.index);
      case "step.stop":
        return turn.endBlock();
    }
  };
}
