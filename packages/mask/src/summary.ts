const ZERO = {
  records: 0,
  rows: 0,
  tokens: 0,
  trainedTokens: 0,
  /** The assistant turns in the rows, those of them that hold reasoning, and those whose reasoning is in the loss. */
  turns: 0,
  turnsWithReasoning: 0,
  turnsWithTrainedReasoning: 0,
  /** Records left out because every answer is marked against training. */
  droppedMarked: 0,
  /** Rows cut to `maxLength` and kept, and the tokens that they lost. */
  truncatedRows: 0,
  truncatedTokens: 0,
  /** Those of them that were cut before any answer began. */
  truncatedBeforeAnswer: 0,
  /** Rows left out under `overflow: "drop"`. */
  droppedTooLong: 0,
  /** Rows left out because no trained token remained. */
  droppedUntrained: 0,
  /** Messages left out because no assistant turn follows them. */
  unansweredMessages: 0,
  /** Turns whose reasoning was given inside the answer. */
  inlineReasoning: 0,
  /** Spellings of special tokens in record text, under either `specialTokens` setting. */
  specialTokens: 0,
  /** Turns whose empty block is trained, which is what causes think collapse. */
  emptyBlocksTrained: 0,
  /** Blocks inside an answer, which are trained with it. */
  laterBlocksTrained: 0,
  /** Records that took so many rows, each with the history again, that little of them is trained. */
  longChatsSplit: 0,
  /** Turns with neither an answer nor a tool call. */
  emptyAnswers: 0,
  /** Turns whose reasoning or answer spells the close tag. */
  strayCloseTags: 0,
  /** Messages that the template cut, rewrote or left out. */
  alteredMessages: 0,
  /** Records with earlier reasoning that `history: "keep"` could not put into the prompt. */
  historyNotKept: 0,
  /** Records whose tool definitions the template does not show. */
  toolsNotShown: 0,
};

/** What was written, and everything that was cut, dropped or doubtful. Summaries add up field by field. */
export type MaskSummary = typeof ZERO;

const KEYS = Object.keys(ZERO) as (keyof MaskSummary)[];

/** The sum of any number of summaries; of none, a summary of zeros. */
export function sumSummaries(...summaries: MaskSummary[]): MaskSummary {
  const total = { ...ZERO };
  for (const summary of summaries) addTo(total, summary);
  return total;
}

export function addTo(total: MaskSummary, summary: MaskSummary): void {
  // A summary that an earlier release saved lacks the newer counts.
  for (const key of KEYS) if (summary[key]) total[key] += summary[key];
}
