import type { TurnStart } from "./layout.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";

/** Reads how far a prompt has got into the turn that it asks for, whether the template or a caller took it there. */
export function readTurnStart(
  prompt: string,
  facts: TemplateFacts,
  controlTokens: readonly string[],
): TurnStart {
  const { header, beforeAnswer } = facts.shape;
  // Harmony starts a new message before it names a channel, and a tool call has that start too.
  const choice = beforeAnswer.startsWith(header) ? beforeAnswer.slice(header.length) : beforeAnswer;
  const progress = seeded(prompt, facts, controlTokens) ?? asTemplated(prompt, facts);
  const textAnswerPrefix = facts.on.tools ? choice : "";
  return { textAnswerPrefix, rulesOutCalls: textAnswerPrefix, ...blockWriters(facts), ...progress };
}

type Progress = Pick<TurnStart, "head" | "reasoning" | "answer">;

export function blockWriters({ tag, shape }: TemplateFacts): Pick<TurnStart, "opened" | "closed"> {
  const opened = (reasoning: string) => tag.open + shape.afterOpen + reasoning;
  return {
    opened,
    closed(reasoning) {
      const block = reasoning.trim()
        ? opened(reasoning.trim()) + shape.beforeClose
        : tag.open + shape.emptyBlock;
      return block + tag.close + shape.afterClose + shape.beforeAnswer;
    },
  };
}

function asTemplated(prompt: string, facts: TemplateFacts): Progress {
  const supplied = suppliedBlock(prompt, facts);
  if (!supplied) return { head: prompt + facts.shape.lead };
  if (!supplied.close) return { head: prompt.slice(0, supplied.start), reasoning: "" };
  const skipsBlock = supplied.close.start === supplied.close.end;
  return {
    head: prompt.slice(0, skipsBlock ? -supplied.answerLead.length : supplied.start),
    reasoning: "",
    answer: "",
  };
}

/** A block with text in or after it. An opener is this turn's only if no header or control token comes after it. */
function seeded(
  prompt: string,
  facts: TemplateFacts,
  controlTokens: readonly string[],
): Progress | undefined {
  const { tag, shape } = facts;
  const start = prompt.lastIndexOf(tag.open);
  if (start < 0 || shape.promptWhenOff.endsWith(prompt.slice(start))) return undefined;

  const [inside = "", ...afterClose] = prompt.slice(start + tag.open.length).split(tag.close);
  const rest = afterClose.join(tag.close).replace(/^\s*\n|^ +/, "");
  const answer = rest.startsWith(shape.beforeAnswer) ? rest.slice(shape.beforeAnswer.length) : rest;
  const isStructure = (token: string) =>
    token.trim() !== "" && (inside.includes(token) || answer.includes(token));
  if ([shape.header, ...controlTokens].some(isStructure)) return undefined;
  // Such a close tag is also what ends a question that quotes the opener.
  if (shape.closeEndsMessages && afterClose.length && !rest.startsWith(shape.beforeAnswer)) return undefined;
  const head = prompt.slice(0, start);
  return afterClose.length
    ? { head, reasoning: inside.trim(), answer }
    : { head, reasoning: inside.trimStart() };
}
