import { ThinkpackError } from "@thinkpack/core";
import { commonPrefixLength } from "../common-prefix.js";
import type { FoundTag } from "./find-tag.js";
import type { ChatMessage, Dialogue, TurnText } from "./layout.js";
import { cut, leadingSpace, MARK, type Probe } from "./probe.js";
import type { Carrier } from "./reasoning-carrier.js";
import { restateMessages } from "./restate.js";
import type { CallDialect } from "./tool-dialect.js";
import { dropEmptyBlock, type TurnShape } from "./turn-shape.js";

export interface TemplateFacts {
  /** Has the variables that switch thinking on. */
  on: Probe;
  off: Probe;
  /** The caller's variables, which may switch it off again. */
  variables: Record<string, unknown>;
  tag: FoundTag;
  carrier: Carrier | undefined;
  calls: CallDialect | undefined;
  shape: TurnShape;
}

/** Builds a turn's text from the template's own prompt and the learnt shape. Nothing is found by searching record text. */
export class TurnWriter {
  private readonly closedProbe: string;

  constructor(readonly facts: TemplateFacts) {
    this.closedProbe = facts.off.tail([]) ?? "";
  }

  turn(dialogue: Dialogue): TurnText {
    const { tag, shape } = this.facts;
    const message = dialogue.messages.at(-1) as ChatMessage;
    const prompt = this.prompt(dialogue);
    const supplied = this.suppliedBlock(prompt);
    const hasBlock = supplied !== undefined || message.reasoning !== undefined || shape.forcesBlock;
    const response = message.tool_calls
      ? this.calls(dialogue, hasBlock)
      : this.answer(message.content, hasBlock);
    const gap = leadingSpace(response.lead);

    let text = prompt;
    let blockStart = supplied?.start ?? prompt.length;
    let closeStart = prompt.trimEnd().length - tag.close.length;
    if (supplied?.closed && message.reasoning) {
      throw new ThinkpackError(
        "UNVERIFIABLE",
        "The turn has reasoning, but its prompt has already closed the block, because thinking is switched off. " +
          "Switch it on, or remove the reasoning.",
      );
    }
    if (!hasBlock) {
      text += gap;
      blockStart = closeStart = text.length;
    } else if (!supplied?.closed) {
      if (!supplied) {
        blockStart += shape.lead.length;
        text += shape.lead + tag.open;
      }
      const inside = message.reasoning
        ? shape.afterOpen + message.reasoning + shape.beforeClose
        : shape.emptyBlock;
      // The prompt may have supplied the white space after the opener too.
      text += inside.slice(
        commonPrefixLength(leadingSpace(inside), text.slice(blockStart + tag.open.length)),
      );
      closeStart = text.length;
      text += tag.close + gap;
    }
    return {
      text: text + response.lead.slice(gap.length) + response.body,
      promptEnd: prompt.length,
      blockStart,
      closeStart,
      closeEnd: closeStart + (hasBlock ? tag.close.length : 0),
      responseStart: text.length,
      trailer: response.trailer,
    };
  }

  previousTurnEnd(dialogue: Dialogue, turn: TurnText): number {
    const { on, shape, calls } = this.facts;
    const history = dialogue.messages.slice(0, -1);
    const previous = history.findLastIndex(({ role }) => role === "assistant");
    if (previous < 0) return 0;

    // Changing the next message shows where it starts. Between the turn's end and there lies template text alone.
    const next = history.findIndex(
      ({ role }, index) => index > previous && (role === "user" || role === "tool"),
    );
    const changed = dialogue.messages.map((message, index) =>
      index === next ? { ...message, content: MARK.followUp } : message,
    );
    const limit = Math.min(
      turn.blockStart,
      commonPrefixLength(turn.text, this.prompt({ ...dialogue, messages: changed })),
    );
    const callEnding = history[previous]?.tool_calls && calls && on.trailingToken(this.callEnding(calls));
    const ends = [shape.endingInHistory, callEnding || shape.endingInHistory].map((ending) => {
      const at = turn.text.lastIndexOf(ending, limit - ending.length);
      return at < 0 ? 0 : at + ending.length;
    });
    const end = Math.max(...ends);
    // A turn with tool calls may not have ended at all, and then the last ending found is the question's.
    if (end === 0 || (history[previous]?.tool_calls && ends[1] === 0)) return limit;
    return end + (turn.text.startsWith(shape.trailer, end) ? shape.trailer.length : 0);
  }

  private prompt(dialogue: Dialogue): string {
    const variables = { ...this.facts.variables, ...dialogue.variables };
    return this.render(dialogue.messages.slice(0, -1), { ...dialogue, variables }, true);
  }

  private render(
    messages: readonly ChatMessage[],
    { tools, variables }: Dialogue,
    addGenerationPrompt: boolean,
  ): string {
    const { on, carrier, calls } = this.facts;
    return on.tokenizer.applyChatTemplate(restateMessages(messages, carrier, calls), {
      addGenerationPrompt,
      tools,
      variables: { ...on.variables, ...variables },
    });
  }

  /** Decided for each prompt: a template may open the block after a question and not after a tool's result. */
  private suppliedBlock(prompt: string): { start: number; closed: boolean } | undefined {
    const { open, close } = this.facts.tag;
    const trimmed = prompt.trimEnd();
    if (trimmed.endsWith(open)) return { start: trimmed.length - open.length, closed: false };
    if (!trimmed.endsWith(close)) return undefined;
    const closeStart = trimmed.length - close.length;
    const start = trimmed.lastIndexOf(open, closeStart);
    const isEmpty = trimmed.slice(start + open.length, closeStart).trim() === "";
    // Otherwise the close tag stands alone, and the opener that was found is in someone's message.
    const isTemplates = start >= 0 && (isEmpty || this.closedProbe.endsWith(prompt.slice(start)));
    return { start: isTemplates ? start : closeStart, closed: true };
  }

  private answer(content: string, hasBlock: boolean): Response {
    const { shape } = this.facts;
    return {
      lead: hasBlock ? shape.afterClose + shape.beforeAnswer : shape.bareLead,
      body: shape.trimAnswer(content) + (hasBlock ? shape.afterAnswer : "") + shape.ending,
      trailer: shape.trailer,
    };
  }

  /** Tool calls have as many formats as there are templates, so the template writes them. */
  private calls(dialogue: Dialogue, hasBlock: boolean): Response {
    const { on, tag, shape, calls } = this.facts;
    const history = dialogue.messages.slice(0, -1);
    const turn = dialogue.messages.at(-1) as ChatMessage;
    const thinking = {
      ...dialogue,
      variables: { ...this.facts.variables, ...dialogue.variables, ...on.variables },
    };
    const marked = hasBlock && calls?.sample !== undefined;
    const whole = this.render(
      [...history, { ...turn, reasoning: marked ? MARK.reasoning : undefined }],
      thinking,
      false,
    );

    let written: string | undefined;
    if (marked) {
      const after = cut(whole, MARK.reasoning)?.after.trimStart();
      written = after?.startsWith(tag.close) ? after.slice(tag.close.length) : undefined;
    } else {
      const prompt = this.render(history, thinking, true);
      const header = prompt.slice(0, this.suppliedBlock(prompt)?.start);
      const rest = whole.startsWith(header) ? dropEmptyBlock(whole.slice(header.length), tag) : undefined;
      written = hasBlock && rest !== undefined ? shape.afterClose + rest.trimStart() : rest;
    }
    if (!calls || !written?.trim()) {
      throw new ThinkpackError(
        "UNVERIFIABLE",
        "The chat template does not render this tool call as a continuation of its prompt. Remove the record, " +
          "or use a template that does.",
      );
    }

    if (shape.strayHeader && written.endsWith(shape.strayHeader))
      written = written.slice(0, -shape.strayHeader.length);
    let body = written.trim();
    if (!body.endsWith(calls.missingEnding.trim())) body += calls.missingEnding.trimEnd();
    if (shape.borrowsEnding) body += calls.beforeResult;
    if (hasBlock && shape.afterAnswer && body.endsWith(shape.ending)) {
      body = body.slice(0, -shape.ending.length) + shape.afterAnswer + shape.ending;
    }
    return { lead: leadingSpace(written), body, trailer: body.endsWith(shape.ending) ? shape.trailer : "" };
  }

  private callEnding(calls: CallDialect): string {
    const { shape } = this.facts;
    if (shape.borrowsEnding) return calls.ending + calls.beforeResult;
    return calls.ending.includes(shape.ending) ? shape.endingInHistory : calls.ending;
  }
}

interface Response {
  /** Fixed text before the body. Its leading white space belongs to the block, if there is one. */
  lead: string;
  body: string;
  trailer: string;
}
