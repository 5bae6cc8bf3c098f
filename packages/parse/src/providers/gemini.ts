import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import { countOf, otherFields, sumOf } from "../turn/wire.js";
import type { Choose } from "./choose.js";
import { createPartialArguments } from "./partial-arguments.js";

const TEXT_KEYS = ["text", "thought", "thoughtSignature", "partMetadata"];
/** Parts of the tools that Google runs itself. They are no output, but must go back as they came. */
const SERVER_KEYS = ["executableCode", "codeExecutionResult", "toolCall", "toolResponse"];

/** Gemini's `generateContent`, on Google AI and on Vertex. Chunks and whole responses have one shape. */
export function createGeminiReader(turn: Turn, choose: Choose): (event: NonNullable<Wire>) => void {
  let partial = createPartialArguments();

  function readCall(call: NonNullable<Wire>, part: NonNullable<Wire>): void {
    if (call.name) partial = createPartialArguments();
    for (const piece of listOf(call.partialArgs)) partial.add(piece);
    const whole = call.willContinue ? undefined : (call.args ?? partial.value);
    const isUnfinished = Boolean(call.willContinue);
    const labels = otherFields(part, "functionCall", "text", "thought", "thoughtSignature");
    turn.call({
      id: call.id,
      name: call.name,
      arguments: whole,
      isUnfinished,
      hasEnded: !isUnfinished,
      signature: part.thoughtSignature,
      labels,
    });
  }

  function readPart(part: NonNullable<Wire>): void {
    const { functionCall, text, thought, thoughtSignature } = part;
    const other = Object.keys(part).find((key) => part[key] != null && !TEXT_KEYS.includes(key));
    if (functionCall) {
      readCall(functionCall, part);
    } else if (other && text == null) {
      if (!SERVER_KEYS.includes(other)) turn.unknown("a part of type", other);
      turn.native(part);
    } else if (thought) {
      turn.reasoning(text);
      turn.sign("signed", thoughtSignature);
    } else {
      turn.content(text);
      turn.signText(thoughtSignature);
    }
  }

  return (event) => {
    const candidate = choose(event.candidates);
    for (const part of listOf(candidate?.content?.parts)) {
      if (part) readPart(part);
    }

    for (const [position, each] of listOf(event.candidates).entries()) {
      const shows = listOf(each?.content?.parts).some((part) => part?.thought && part.text);
      turn.choice(each?.index ?? position, shows);
    }

    const usage = event.usageMetadata;
    turn.usage({
      inputTokens: sumOf(usage?.promptTokenCount, usage?.toolUsePromptTokenCount),
      outputTokens: sumOf(usage?.candidatesTokenCount, usage?.thoughtsTokenCount),
      reasoningTokens: countOf(usage?.thoughtsTokenCount),
    });
    // Whatever its reason, a prompt that was blocked was filtered.
    const blocked = textOf(event.promptFeedback?.blockReason);
    const finish = textOf(candidate?.finishReason) || blocked;
    if (blocked) turn.filtered();
    if (finish) turn.finish(finish);
  };
}
