import type { TemplateFacts } from "./template-facts.js";

/** The part of a turn that its prompt has already written. */
export interface SuppliedBlock {
  start: number;
  /** Where the close tag stands, if the prompt is past the block. Empty where it skipped the block altogether. */
  close?: { start: number; end: number };
  /** What the prompt has also written of the tokens that lead to the answer. */
  answerLead: string;
}

/** Decided for each prompt: a template may open the block after a question and not after a tool's result. */
export function suppliedBlock(prompt: string, { tag, shape }: TemplateFacts): SuppliedBlock | undefined {
  const trimmed = prompt.trimEnd();
  if (trimmed.endsWith(tag.open)) return { start: trimmed.length - tag.open.length, answerLead: "" };

  const closeStart = trimmed.lastIndexOf(tag.close);
  const close = { start: closeStart, end: closeStart + tag.close.length };
  const answerLead = prompt.slice(close.end).trimStart();
  if (closeStart >= 0 && shape.beforeAnswer.startsWith(answerLead)) {
    const start = trimmed.lastIndexOf(tag.open, closeStart);
    const isEmpty = trimmed.slice(start + tag.open.length, closeStart).trim() === "";
    if (start >= 0 && (isEmpty || shape.promptWhenOff.endsWith(prompt.slice(start))))
      return { start, close, answerLead };
    // Any opener is in someone's message, so the close tag stands alone, unless it merely ended that message.
    if (!shape.closeEndsMessages) return { start: closeStart, close, answerLead };
  }

  if (!shape.beforeAnswer || !prompt.endsWith(shape.beforeAnswer)) return undefined;
  return {
    start: prompt.length,
    close: { start: prompt.length, end: prompt.length },
    answerLead: shape.beforeAnswer,
  };
}
