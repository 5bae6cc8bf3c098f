import { ThinkpackError } from "@thinkpack/core";
import type { ChatMessage } from "./layout.js";
import { ANSWER, MARK, QUESTION } from "./probe.js";
import { type TemplateFacts, TurnWriter } from "./turn-writer.js";

/**
 * Holds the learnt shape against the template. Where the template can write a whole turn that goes on from its own
 * prompt, a turn built from the shape must be that same text. Anywhere, the answer must appear just once.
 */
export function verifyShape(facts: TemplateFacts): void {
  const { on, carrier, shape } = facts;
  const prompt = on.prompt() ?? "";
  const reasoning = prompt.trimEnd().endsWith(facts.tag.close) ? "" : MARK.reasoning;
  const messages = [QUESTION, { ...ANSWER, reasoning }] as ChatMessage[];
  const { text, trailer } = new TurnWriter(facts).turn({ messages, tools: on.tools });
  const built = shape.borrowsEnding
    ? text.slice(0, -shape.ending.length)
    : text + trailer + shape.strayHeader;
  const own = carrier && reasoning ? on.render([QUESTION, carrier.attach(ANSWER, reasoning)]) : undefined;

  const differs = own?.startsWith(prompt) && own.trimEnd() !== built.trimEnd();
  if (!differs && built.split(MARK.answer).length === 2) return;
  const afterPrompt = (turn: string) => JSON.stringify(turn.slice(prompt.length));
  throw new ThinkpackError(
    "UNVERIFIABLE",
    `The layout of this chat template could not be learnt: a probe turn came out as ${afterPrompt(built)}` +
      `${own ? `, where the template writes ${afterPrompt(own)}` : ""}. Use a template that writes the block, ` +
      "then the answer, then the end of the turn.",
  );
}
