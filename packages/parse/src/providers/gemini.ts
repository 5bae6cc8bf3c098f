import type { Turn } from "../turn/turn.js";
import { countOf, listOf, sumOf, textOf, type Wire } from "../turn/wire.js";
import type { Choose } from "./choose.js";
import { createPartialArguments } from "./partial-arguments.js";

/** Gemini's `generateContent`, on Google AI and on Vertex. Chunks and whole responses have one shape. */
export function createGeminiReader(turn: Turn, choose: Choose): (event: NonNullable<Wire>) => void {
  let partial = createPartialArguments();

  function readCall(call: NonNullable<Wire>, signature: Wire): void {
    if (call.name) partial = createPartialArguments();
    for (const piece of listOf(call.partialArgs)) partial.add(piece);
    const whole = call.willContinue ? undefined : (call.args ?? partial.value);
    turn.call({ id: call.id, name: call.name, arguments: whole, signature });
  }

  return (event) => {
    const candidate = choose(event.candidates);
    for (const part of listOf(candidate?.content?.parts)) {
      if (part?.functionCall) {
        readCall(part.functionCall, part.thoughtSignature);
        continue;
      }
      if (part?.thought) turn.reasoning(part.text);
      else turn.content(part?.text);
      turn.sign("signed", part?.thoughtSignature);
    }

    for (const [position, each] of listOf(event.candidates).entries()) {
      const shows = listOf(each?.content?.parts).some((part) => part?.thought && part.text);
      turn.choice(each?.index ?? position, shows);
    }

    const usage = event.usageMetadata;
    turn.usage({
      inputTokens: countOf(usage?.promptTokenCount),
      outputTokens: sumOf(usage?.candidatesTokenCount, usage?.thoughtsTokenCount),
      reasoningTokens: countOf(usage?.thoughtsTokenCount),
    });
    const finish = textOf(candidate?.finishReason ?? event.promptFeedback?.blockReason);
    if (finish) turn.finish(finish);
  };
}
