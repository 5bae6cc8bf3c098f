import { commonPrefixLength } from "@thinkpack/core/engine";
import type { ChatMessage, Dialogue, TurnText } from "./layout.js";
import { leadingSpace, MARK } from "./probe.js";
import type { TemplateFacts } from "./template-facts.js";
import type { CallDialect } from "./tool-dialect.js";
import { borrowedCallEnding } from "./write-response.js";

/** Where, in a turn's prompt, the assistant turn before it has ended. Changing a message shows where it stands. */
export function previousTurnEnd(
  dialogue: Dialogue,
  turn: TurnText,
  facts: TemplateFacts,
  promptOf: (dialogue: Dialogue) => string,
): number {
  const { on, shape, calls } = facts;
  const { messages } = dialogue;
  const previous = messages.slice(0, -1).findLastIndex(({ role }) => role === "assistant");
  if (previous < 0) return 0;
  const firstChange = (index: number, content: string): number => {
    const changed = messages.with(index, { ...(messages[index] as ChatMessage), content });
    return Math.min(
      turn.blockStart,
      commonPrefixLength(turn.text, promptOf({ ...dialogue, messages: changed })),
    );
  };
  const pastTrailer = (end: number) =>
    end + (turn.text.startsWith(shape.trailer, end) ? shape.trailer.length : 0);

  const { content, tool_calls } = messages[previous] as ChatMessage;
  if (!tool_calls || !calls) {
    const textEnd = firstChange(previous, content + MARK.followUp);
    const answerEnd =
      textEnd + (turn.text.startsWith(shape.afterAnswer, textEnd) ? shape.afterAnswer.length : 0);
    const at = answerEnd + leadingSpace(turn.text.slice(answerEnd, turn.blockStart)).length;
    const ending = shape.endingInHistory.trimStart();
    return turn.text.startsWith(ending, at) ? pastTrailer(at + ending.length) : answerEnd;
  }

  // Only template text lies between the calls' end and the start of the next message.
  const { role } = messages[previous + 1] as ChatMessage;
  const nextStart =
    role === "tool" || role === "user" ? firstChange(previous + 1, MARK.followUp) : turn.blockStart;
  const ending = on.trailingToken(callEnding(calls, facts));
  const at = ending ? turn.text.lastIndexOf(ending, nextStart - ending.length) : -1;
  // A template that leaves the ending out would have the search find an earlier turn's.
  return ending && at >= 0 && !calls.missingEnding.trim() ? pastTrailer(at + ending.length) : nextStart;
}

function callEnding(calls: CallDialect, { shape }: TemplateFacts): string {
  if (shape.lacksEndOfTurn) return calls.ending + borrowedCallEnding(calls, shape);
  return calls.ending.includes(shape.ending) ? shape.endingInHistory : calls.ending;
}
