import type { TemplateTrap } from "@thinkpack/core";
import { stripsInline } from "./find-tag.js";
import { ANSWER, FOLLOW_UP, MARK, type Probe, QUESTION } from "./probe.js";
import type { TemplateFacts } from "./template-facts.js";

/** What the template does that would spoil training data or prompts made without thinkpack, or that thinkpack cannot mend. */
export function findTraps(
  byDefault: Probe,
  facts: TemplateFacts,
  { rendersCalls, alwaysThinks }: { rendersCalls: boolean; alwaysThinks: boolean },
): TemplateTrap[] {
  const { on, tag, reasoningField, shape } = facts;
  const prompt = on.prompt() ?? "";
  const beforeQuestion = prompt.slice(0, prompt.lastIndexOf(MARK.question));
  const inHistory =
    reasoningField && on.tail([reasoningField.attach(ANSWER, MARK.reasoning), FOLLOW_UP], true);
  const wrapper = /<(response|answer)>.*<\/\1>/s.exec(beforeQuestion)?.[1];
  const added = on.tokenizer.addedTokens.map((token) => token.content);
  const { source, variables } = on.tokenizer.chatTemplate();

  const checks: [code: string, applies: unknown, message: string][] = [
    [
      "thinking-not-default",
      byDefault.prompt() !== prompt,
      `Thinking is not switched on by default. Rows are made with ${JSON.stringify(on.variables)}; serve the model with the same.`,
    ],
    [
      "thinking-only",
      alwaysThinks,
      "The prompt opens the block, and the template has no thinking switch. A model tuned on masked empty blocks may " +
        "stop closing the block. prepare prevents that, by training the model's own thoughts.",
    ],
    [
      "strips-reasoning",
      !reasoningField && stripsInline(on, tag, false),
      "The template deletes reasoning even from the turn being trained, so its own rendering teaches the model to skip it.",
    ],
    [
      "strips-history",
      reasoningField ? !inHistory?.includes(MARK.reasoning) : stripsInline(on, tag, true),
      "The template deletes reasoning from earlier turns, so a conversation needs a row for each turn.",
    ],
    [
      "forces-empty-block",
      shape.forcesBlock,
      "The template gives an answer without reasoning an empty block. Training on that block teaches the model to stop thinking.",
    ],
    [
      "prompt-quotes-tags",
      beforeQuestion.includes(tag.open) ||
        (!on.tail([])?.includes(tag.close) && beforeQuestion.includes(tag.close)),
      "The default system prompt quotes the tags, which misleads any tool that searches for them.",
    ],
    [
      "no-end-of-turn",
      shape.lacksEndOfTurn,
      `The template writes nothing after the last answer. Rows end in ${shape.ending.trim()}, so that the model learns to stop.`,
    ],
    [
      "answer-wrapper",
      wrapper && !shape.beforeAnswer.includes(`<${wrapper}>`),
      `The prompt asks for answers inside <${wrapper}>, which the template does not write. Put it in your answers if you want it trained.`,
    ],
    [
      "ignores-system",
      !on.render([{ role: "system", content: MARK.system }, QUESTION], true)?.includes(MARK.system),
      "The template drops or refuses system messages.",
    ],
    [
      "no-tool-calls",
      !rendersCalls,
      "The template does not render tool calls, so records that have them are refused.",
    ],
    [
      "prints-date",
      variables.has("strftime_now") || source.includes("strftime_now("),
      "The template can print the current date, so rows made on different days may differ.",
    ],
    [
      "end-of-turn-not-a-token",
      !added.some((token) => token.trim() && shape.ending.includes(token)),
      `${shape.ending.trim()} is not a token of this vocabulary. Check that the template and the tokenizer belong together.`,
    ],
  ];
  return checks.filter(([, applies]) => applies).map(([code, , message]) => ({ code, message }));
}
