import { ThinkpackError } from "@thinkpack/core";
import { commonPrefixLength } from "@thinkpack/core/engine";
import { THINKING_NAME } from "./find-tag.js";
import type { ChatMessage, Dialogue, TurnText } from "./layout.js";
import { leadingSpace } from "./probe.js";
import { renderDialogue, renderPrompt } from "./render-dialogue.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import { writeResponse } from "./write-response.js";

/** Builds a turn's text from the template's own prompt and the learnt shape. Nothing is found by searching record text. */
export function writeTurn(
  dialogue: Dialogue,
  facts: TemplateFacts,
  prompt = renderPrompt(dialogue, facts),
): TurnText {
  const { tag, shape } = facts;
  const { reasoning } = dialogue.messages.at(-1) as ChatMessage;
  const supplied = suppliedBlock(prompt, facts);
  if (!supplied) refuseOtherOpener(prompt, facts);
  const hasBlock = supplied !== undefined || reasoning !== undefined || shape.forcesBlock;
  const response = writeResponse(dialogue, hasBlock, facts);
  const gap = leadingSpace(response.lead);
  let body = response.lead.slice(gap.length) + response.body;

  let text = prompt;
  let blockStart = supplied?.start ?? prompt.length;
  let close = supplied?.close;
  if (supplied?.close) {
    if (reasoning || !body.startsWith(supplied.answerLead)) throw alreadyClosed(reasoning);
    body = body.slice(supplied.answerLead.length);
    if (gap && prompt.endsWith(tag.close) && writesGap(dialogue, gap, facts)) text += gap;
  } else if (hasBlock) {
    if (!supplied) {
      blockStart += shape.lead.length;
      text += shape.lead + tag.open;
    }
    const inside = reasoning ? shape.afterOpen + reasoning + shape.beforeClose : shape.emptyBlock;
    // The prompt may have supplied the white space after the opener too.
    text += inside.slice(commonPrefixLength(leadingSpace(inside), text.slice(blockStart + tag.open.length)));
    close = { start: text.length, end: text.length + tag.close.length };
    text += tag.close + gap;
  } else {
    text += gap;
    blockStart = text.length;
  }
  return {
    text: text + body,
    promptEnd: prompt.length,
    blockStart,
    closeStart: close?.start ?? blockStart,
    closeEnd: close?.end ?? blockStart,
    responseStart: text.length,
    trailer: response.trailer,
  };
}

/** Whether the template itself puts this white space between a prompt that has closed the block and the response. */
function writesGap(dialogue: Dialogue, gap: string, facts: TemplateFacts): boolean {
  const prompt = renderPrompt(dialogue, facts);
  const whole = renderDialogue(dialogue, false, facts);
  // A finished turn may have the close tag alone, where its prompt has both.
  const closeAlone = prompt.slice(0, suppliedBlock(prompt, facts)?.start) + facts.tag.close;
  return [prompt, closeAlone].some((start) => whole.startsWith(start + gap));
}

/** Longer than any control token, and short enough that a long prompt costs nothing. */
const PROMPT_END_LENGTH = 100;

/** A variable may make the prompt open another kind of block, inside which the turn's own would be nested. */
function refuseOtherOpener(prompt: string, { on, tag }: TemplateFacts): void {
  const token = on.trailingToken(prompt.slice(-PROMPT_END_LENGTH));
  if (!token || !THINKING_NAME.test(token) || /\/|end|no_?think/i.test(token)) return;
  throw new ThinkpackError(
    "UNVERIFIABLE",
    `The prompt opens a block with ${token}, but the template writes reasoning after ${tag.open}. ` +
      "Remove the template variable that changes the opener, or set the tag to the prompt's own.",
  );
}

function alreadyClosed(reasoning: string | undefined): ThinkpackError {
  const problem = reasoning
    ? "The turn has reasoning, but its prompt has already closed the block"
    : "The turn calls a tool, but its prompt has already begun an answer";
  return new ThinkpackError(
    "UNVERIFIABLE",
    `${problem}, because thinking is switched off. Switch it on with a template variable, or remove the record.`,
  );
}
