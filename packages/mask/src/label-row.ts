import type { ChatMessage } from "@thinkpack/tokenizer";
import type { EncodedRow } from "./encode-chain.js";
import { Mask, type Settings } from "./options.js";

/** Gives each token its own id as its label where its section is trained, and `ignoreIndex` elsewhere. */
export function labelRow(
  { ids, turns, trainedUpTo, boundAt }: EncodedRow,
  messages: readonly ChatMessage[],
  settings: Settings,
): Int32Array {
  const labels = new Int32Array(ids.length).fill(settings.ignoreIndex);
  const trains = (section: number) => (settings.masked & section) === 0;
  // A token that spans a bound goes to the section painted later: the block over the prompt, the response over both.
  const paint = (start: number, end: number, trained: boolean): void => {
    const from = boundAt(start).index;
    const to = boundAt(end).index + (boundAt(end).straddled ? 1 : 0);
    if (start === end) return;
    if (trained) labels.set(ids.subarray(from, to), from);
    else labels.fill(settings.ignoreIndex, from, to);
  };

  if (trains(Mask.PROMPT)) {
    const from = boundAt(trainedUpTo).index + (boundAt(trainedUpTo).straddled ? 1 : 0);
    labels.set(ids.subarray(from), from);
  }
  for (const [index, turn] of turns.entries()) {
    const isPromptMarked = hasMarkedPrompt(messages, turn.message);
    if (isPromptMarked) {
      // The end of the turn before may share a token with this prompt, and stays that turn's.
      const before = boundAt(turns[index - 1]?.end ?? trainedUpTo);
      labels.fill(
        settings.ignoreIndex,
        before.index + (before.straddled ? 1 : 0),
        index + 1 < turns.length ? boundAt(turn.end).index : undefined,
      );
    }
    const isTrace = settings.trainReasoning && Boolean(messages[turn.message]?.reasoning?.trim());
    // The model never writes what the prompt supplies of the block, so that is trained only along with the prompt.
    const trainsSupplied = trains(Mask.PROMPT) && !isPromptMarked;
    const blockStart = trainsSupplied ? turn.blockStart : Math.max(turn.blockStart, turn.promptEnd);
    paint(blockStart, turn.responseStart, isTrace || trains(Mask.THINK));
    // A close tag that the prompt supplies is never the model's to write.
    if (settings.trainCloseTag && turn.closeStart >= turn.promptEnd)
      paint(turn.closeStart, turn.closeEnd, true);
    paint(turn.responseStart, turn.end, trains(Mask.RESPONSE));
  }
  return labels;
}

/** Whether a message since the last answer is marked against training. Templates blur where each one ends, so all of them are masked. */
function hasMarkedPrompt(messages: readonly ChatMessage[], turn: number): boolean {
  for (let index = turn - 1; index >= 0 && messages[index]?.role !== "assistant"; index--)
    if (isMarked(messages[index] as ChatMessage)) return true;
  return false;
}

/** `weight: 0` is OpenAI's mark for a message that is only context. The reader gives every layout's marks in that form. */
export const isMarked = ({ weight }: ChatMessage) => Number(weight) === 0;
