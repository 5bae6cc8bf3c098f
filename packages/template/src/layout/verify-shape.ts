import { ThinkpackError } from "@thinkpack/core";
import type { ChatMessage } from "./layout.js";
import { ANSWER, cut, MARK, QUESTION } from "./probe.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import { writeTurn } from "./write-turn.js";

/**
 * Holds the learnt shape against the template. Where the template can write a whole turn that goes on from its own
 * prompt, a turn built from the shape must be that same text. Anywhere, the answer and the opener must not appear twice.
 */
export function verifyShape(facts: TemplateFacts): void {
  const { on, reasoningField, shape } = facts;
  const prompt = on.prompt() ?? "";
  const reasoning = suppliedBlock(prompt, facts)?.close ? "" : MARK.reasoning;
  const messages = [QUESTION, { ...ANSWER, reasoning }] as ChatMessage[];
  const { text, trailer } = writeTurn({ messages, tools: on.tools }, facts);
  const built = shape.borrowsEnding
    ? text.slice(0, -shape.ending.length)
    : text + trailer + shape.strayHeader;
  const own =
    reasoningField && reasoning ? on.render([QUESTION, reasoningField.attach(ANSWER, reasoning)]) : undefined;

  const differs = own?.startsWith(prompt) && own.trimEnd() !== built.trimEnd();
  const count = (part: string) => (cut(built, MARK.question)?.after ?? "").split(part).length - 1;
  if (!differs && count(MARK.answer) === 1 && count(facts.tag.open) <= 1) return;
  const afterPrompt = (turn: string) => JSON.stringify(turn.slice(prompt.length));
  throw new ThinkpackError(
    "UNVERIFIABLE",
    `The layout of this chat template could not be learnt: a probe turn came out as ${afterPrompt(built)}` +
      `${own ? `, where the template writes ${afterPrompt(own)}` : ""}. Use a template that writes the block, ` +
      "then the answer, then the end of the turn.",
  );
}
