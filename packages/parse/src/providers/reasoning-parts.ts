// Inspect and evalscope save a chat message's reasoning as parts of its content: `{ type: "reasoning", reasoning }`.
import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";

export const isReasoningPart = (part: Wire) => textOf(part?.type) === "reasoning";

export const reasoningParts = (message: Wire) => listOf(message?.content).filter(isReasoningPart);

const bodyOf = (part: Wire) => textOf(part?.reasoning) || textOf(part?.text);

/** The body of a redacted part is ciphertext. */
export const readableText = (part: Wire) => (part?.redacted ? "" : bodyOf(part)) || summaryOf(part);

/** Databricks has a list of summaries, each of which may be signed. */
const summaryOf = (part: Wire) =>
  textOf(part?.summary) ||
  listOf(part?.summary)
    .map((piece) => textOf(piece?.text))
    .join("");
const inSummary = (part: Wire, key: string) =>
  listOf(part?.summary)
    .map((piece) => piece?.[key])
    .find(Boolean);

export function readReasoningPart(part: Wire, turn: Turn, whole: boolean): void {
  const text = readableText(part);
  const signature = part?.signature || inSummary(part, "signature");
  const ciphertext = part?.redacted ? bodyOf(part) : inSummary(part, "data");
  const isRedacted = Boolean(part?.redacted || ciphertext);
  if (isRedacted) turn.redacted();
  else if (signature) turn.reasoned();
  // Inspect makes an empty part of an empty block. White space is how a reasoning field says the same.
  const isEmptyBlock = whole && !text && !isRedacted && !signature;
  turn.reasoning(isEmptyBlock ? "\n" : text);
  if (isRedacted) turn.sign("encrypted", ciphertext);
  else turn.sign("signed", signature);
  // In a stream, a part is only a piece of its block.
  if (whole) turn.endBlock();
}
