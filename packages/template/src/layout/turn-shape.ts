import { ThinkpackError } from "@thinkpack/core";
import { type FoundTag, stripsInline } from "./find-tag.js";
import { ANSWER, cut, FOLLOW_UP, leadingSpace, MARK, type Probe, trailingSpace } from "./probe.js";
import type { ReasoningSample } from "./reasoning-field.js";

/**
 * The fixed text of a turn:
 * `lead open afterOpen REASONING beforeClose close afterClose beforeAnswer ANSWER afterAnswer ending trailer`,
 * or without a block, `bareLead ANSWER ending trailer`.
 */
export interface TurnShape {
  lead: string;
  afterOpen: string;
  beforeClose: string;
  /** What stands between the tags when there is no reasoning. */
  emptyBlock: string;
  afterClose: string;
  beforeAnswer: string;
  afterAnswer: string;
  bareLead: string;
  ending: string;
  trailer: string;
  /** Whether a finished turn gets a block although it has no reasoning. */
  forcesBlock: boolean;
  /** Whether the template writes no end of turn, so that `ending` is the token that follows the turn. */
  lacksEndOfTurn: boolean;
  /** How a turn ends once it is history. */
  endingInHistory: string;
  /** What the generation prompt adds after the question's end, without any opener or outer white space. */
  header: string;
  /** The generation header, where the template appends it even when not asked to. */
  strayHeader: string;
  /** Whether the close tag is the token that ends any message, as in Harmony. */
  closeEndsMessages: boolean;
  /** Whether a block inside an earlier answer is shown as that turn's one block. */
  keepsInline: boolean;
  /** What follows the question when thinking is off. */
  promptWhenOff: string;
  trimAnswer(answer: string): string;
}

/** `native` shows reasoning on an ordinary turn; `onCall` shows it on a turn with tool calls. */
export function learnTurnShape(
  on: Probe,
  off: Probe,
  tag: FoundTag,
  samples: { native?: ReasoningSample; onCall?: ReasoningSample },
): TurnShape {
  const prompt = on.tail([]);
  const plain = cut(on.tail([ANSWER]), MARK.answer);
  if (prompt === undefined || !plain) {
    throw new ThinkpackError(
      "UNVERIFIABLE",
      "The chat template does not render a user's question and the assistant's answer. Check that it is a chat template.",
    );
  }
  const header = cut(prompt, tag.open)?.before ?? endingClose(prompt, tag)?.before ?? prompt;
  const afterHeader = (text: string) => (text.startsWith(header) ? text.slice(header.length) : "");
  const bareLead = dropEmptyBlock(afterHeader(plain.before), tag);

  const { native } = samples;
  const between = cut(native?.after, MARK.answer)?.before.trimStart().slice(tag.close.length);
  const spacing = learnSpacing(tag, prompt, [plain.before, off.tail([]) ?? ""], native ?? samples.onCall);
  const wrapper = (between ?? bareLead).trimStart();
  const shownGap = between === undefined ? spacing.afterClose : leadingSpace(between);
  const forcesBlock = afterHeader(plain.before)
    .trimStart()
    .replace(tag.open, "")
    .trimStart()
    .startsWith(tag.close);
  const blockHeader = cut(native?.before ?? plain.before, tag.open)?.before;

  return {
    ...spacing,
    lead: blockHeader === undefined ? leadingSpace(bareLead) : afterHeader(blockHeader),
    afterClose: shownGap ?? (tag.answerClose !== undefined ? "\n" : /^[<[]/.test(wrapper) ? "" : "\n\n"),
    beforeAnswer: wrapper,
    afterAnswer: tag.answerClose ? `\n${tag.answerClose}` : "",
    bareLead,
    forcesBlock,
    keepsInline: !native && !forcesBlock && !wrapper && !stripsInline(on, tag, true),
    ...learnEnding(on, header, plain.after),
    closeEndsMessages: prompt.trimStart().startsWith(tag.close),
    promptWhenOff: off.tail([]) ?? "",
    trimAnswer: learnTrimming(on),
  };
}

/** A close tag at the very end, and not at the start: the same token may also have ended the question. */
function endingClose(header: string, { close }: FoundTag) {
  const parts = header.trimEnd().endsWith(close) ? cut(header, close) : undefined;
  return parts?.before.trim() ? parts : undefined;
}

/** Removes an empty block, or one of its tags alone, from the start of what a template wrote for a turn. */
export function dropEmptyBlock(text: string, { open, close }: FoundTag): string {
  let rest = text;
  for (const delimiter of [open, close]) {
    if (rest.trimStart().startsWith(delimiter)) rest = rest.trimStart().slice(delimiter.length).trimStart();
  }
  return rest;
}

/** White space in and after the block: as the template writes it wherever it shows it, else as most models do. */
function learnSpacing(tag: FoundTag, prompt: string, headers: string[], sample: ReasoningSample | undefined) {
  const closed = headers.flatMap((header) => endingClose(header, tag) ?? []);
  const empty = closed
    .map(({ before }) => cut(before, tag.open)?.after)
    .find((inside) => inside?.trim() === "");
  const supplied = cut(prompt, tag.open)?.after;
  const fromPrompt = supplied?.trim() === "" ? supplied : undefined;

  const shown = sample && trailingSpace(sample.before);
  const afterOpen = shown?.startsWith(fromPrompt ?? "") ? shown : (fromPrompt ?? empty?.slice(0, 1) ?? "\n");
  const fitsPrompt = empty?.startsWith(afterOpen) ? empty : undefined;
  const beforeClose = sample
    ? leadingSpace(sample.after)
    : (fitsPrompt?.slice(afterOpen.length) ?? afterOpen);
  const afterClose = closed[0] && leadingSpace(closed[0].after);
  return { afterOpen, beforeClose, emptyBlock: fitsPrompt ?? afterOpen + beforeClose, afterClose };
}

function learnEnding(probe: Probe, header: string, afterAnswer: string) {
  const generationHeader = header.trimStart().slice(probe.leadingToken(header)?.length ?? 0);
  const strayHeader =
    generationHeader.trim() && afterAnswer.endsWith(generationHeader) ? generationHeader : "";
  const written = afterAnswer.slice(0, afterAnswer.length - strayHeader.length);
  const own = written.trimEnd();

  const toNextUser =
    cut(cut(probe.tail([ANSWER, FOLLOW_UP], true), MARK.followUp)?.before, MARK.answer)?.after ?? "";
  const nextToken = probe.leadingToken(toNextUser);
  const ending = own || (nextToken ? leadingSpace(toNextUser) + nextToken : probe.tokenizer.eosToken);
  if (!ending) {
    throw new ThinkpackError(
      "UNVERIFIABLE",
      "Nothing ends the assistant's turn in this chat template, and the tokenizer has no eos_token, so a model " +
        "could not learn to stop. Add an end-of-turn token to the template.",
    );
  }
  return {
    ending,
    trailer: own ? trailingSpace(written) : "",
    lacksEndOfTurn: !own,
    endingInHistory: toNextUser.startsWith(ending) ? ending : (nextToken ?? ending),
    strayHeader,
    header: generationHeader.trim() || header.trim(),
  };
}

/** An answer is trimmed just as far as the template trims it, so that ids equal those of the template's own rendering. */
function learnTrimming(probe: Probe): TurnShape["trimAnswer"] {
  const padded = cut(probe.tail([{ ...ANSWER, content: `\n\t\n${MARK.answer}\n\t\n` }]), MARK.answer);
  const plain = cut(probe.tail([ANSWER]), MARK.answer);
  if (!padded || !plain) return (answer) => answer;
  const keptBefore = padded.before.length - plain.before.length;
  const keptAfter = padded.after.length - plain.after.length;
  return (answer) => {
    let start = keptBefore === 0 ? leadingSpace(answer).length : 0;
    let end = keptAfter === 0 ? answer.trimEnd().length : answer.length;
    while (keptBefore === 2 && answer[start] === "\n") start++;
    while (keptAfter === 2 && answer[end - 1] === "\n") end--;
    return answer.slice(start, end);
  };
}
