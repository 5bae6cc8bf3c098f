import { ThinkpackError } from "@thinkpack/core";
import type { ChatMessage, Dialogue } from "./layout.js";
import { cut, leadingSpace, MARK } from "./probe.js";
import { renderDialogue, renderPrompt } from "./render-dialogue.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import type { CallDialect } from "./tool-dialect.js";
import { dropEmptyBlock, type TurnShape } from "./turn-shape.js";

interface Response {
  /** Fixed text before the body. Its leading white space belongs to the block, if there is one. */
  lead: string;
  body: string;
  trailer: string;
}

/** What follows the block in the dialogue's last turn: the answer or the tool calls, and the end of the turn. */
export function writeResponse(dialogue: Dialogue, hasBlock: boolean, facts: TemplateFacts): Response {
  const { shape } = facts;
  const { content, tool_calls } = dialogue.messages.at(-1) as ChatMessage;
  if (tool_calls) return writeCalls(dialogue, hasBlock, facts);
  return {
    lead: hasBlock ? shape.afterClose + shape.beforeAnswer : shape.bareLead,
    body: shape.trimAnswer(content) + (hasBlock ? shape.afterAnswer : "") + shape.ending,
    trailer: shape.trailer,
  };
}

/** Tool calls have as many formats as there are templates, so the template writes them. */
function writeCalls(dialogue: Dialogue, hasBlock: boolean, facts: TemplateFacts): Response {
  const { on, shape, calls } = facts;
  const turn = dialogue.messages.at(-1) as ChatMessage;
  const thinking = { ...dialogue, variables: { ...dialogue.variables, ...on.variables } };
  const question = dialogue.messages.findLast(({ role }) => role === "user");
  // Some templates write a turn's header only for a conversation's first call, so a later one is written as a first.
  let written =
    renderedCalls(thinking, hasBlock, facts) ??
    (question && renderedCalls({ ...thinking, messages: [question, turn] }, hasBlock, facts));
  if (!calls || !written?.trim() || !written.includes(turn.content.trim())) {
    const problem = written?.trim()
      ? "changes the text beside this tool call"
      : "does not write this tool call after its prompt";
    throw new ThinkpackError(
      "UNVERIFIABLE",
      `The chat template ${problem}. Remove the record, or use another template.`,
    );
  }

  if (shape.strayHeader && written.endsWith(shape.strayHeader))
    written = written.slice(0, -shape.strayHeader.length);
  let body = written.trim();
  if (!body.endsWith(calls.missingEnding.trim())) body += calls.missingEnding.trimEnd();
  if (!body.endsWith(shape.ending)) body += borrowedCallEnding(calls, shape);
  if (hasBlock && shape.afterAnswer && body.endsWith(shape.ending)) {
    body = body.slice(0, -shape.ending.length) + shape.afterAnswer + shape.ending;
  }
  return { lead: leadingSpace(written), body, trailer: body.endsWith(shape.ending) ? shape.trailer : "" };
}

/** Where the template ends no last turn, calls end as they do in history, or else with the result's first token. */
export function borrowedCallEnding(calls: CallDialect, shape: TurnShape): string {
  if (!shape.lacksEndOfTurn) return "";
  return calls.betweenCallAndResult.includes(shape.ending) ? shape.ending : calls.beforeResult;
}

/** The template's text for the last turn, from the end of its block or, if it shows none there, of its header. */
function renderedCalls(dialogue: Dialogue, hasBlock: boolean, facts: TemplateFacts): string | undefined {
  const { tag, shape, calls } = facts;
  const isMarked = hasBlock && calls?.sample !== undefined;
  const turn = {
    ...(dialogue.messages.at(-1) as ChatMessage),
    reasoning: isMarked ? MARK.reasoning : undefined,
  };
  const whole = renderDialogue({ ...dialogue, messages: dialogue.messages.with(-1, turn) }, false, facts);
  if (isMarked) {
    const after = cut(whole, MARK.reasoning)?.after.trimStart();
    return after?.startsWith(tag.close) ? after.slice(tag.close.length) : undefined;
  }
  const prompt = renderPrompt(dialogue, facts);
  const header = prompt.slice(0, suppliedBlock(prompt, facts)?.start);
  if (!whole.startsWith(header)) return undefined;
  const rest = dropEmptyBlock(whole.slice(header.length), tag);
  return hasBlock ? shape.afterClose + rest.trimStart() : rest;
}
