import type { Conversation } from "@thinkpack/core";
import { createWriter } from "@thinkpack/dataset";
import { Mask, type MaskSummary, mask } from "@thinkpack/mask";
import type { Tokenizer } from "@thinkpack/tokenizer";

/** The ways to train. The first two cause collapse, and are here to be compared with. */
export const STRATEGIES = {
  "no-block": { masked: Mask.NONE },
  "empty-block": { masked: Mask.NONE },
  "mask-think": { masked: Mask.THINK },
  "mask-prompt-think": { masked: Mask.PROMPT | Mask.THINK },
  "train-close-tag": { masked: Mask.THINK, trainCloseTag: true },
  /** Trains the traces that the data has, and masks the block where it has none. */
  traces: { masked: Mask.THINK, trainReasoning: true },
};

export type Strategy = keyof typeof STRATEGIES;

interface Preparation {
  tokenizer: Tokenizer;
  strategy: Strategy;
  /** A .parquet or .jsonl file. */
  path: string;
  maxLength?: number;
}

/** Writes the rows that a trainer reads. A row that is too long is dropped, since a cut one teaches never to finish. */
export async function prepare(
  conversations: Iterable<Conversation> | AsyncIterable<Conversation>,
  { tokenizer, strategy, path, maxLength }: Preparation,
): Promise<MaskSummary> {
  async function* records() {
    for await (const conversation of conversations)
      yield strategy === "empty-block" ? withEmptyBlocks(conversation) : conversation;
  }
  let totals: MaskSummary | undefined;
  const rows = mask(records(), {
    ...STRATEGIES[strategy],
    tokenizer,
    maxLength,
    overflow: "drop",
    onSummary(summary) {
      totals = summary;
    },
  });

  const writer = await createWriter(path);
  try {
    for await (const row of rows) await writer.write(row);
    await writer.close();
  } finally {
    await writer.abort();
  }
  return totals as MaskSummary;
}

function withEmptyBlocks(conversation: Conversation): Conversation {
  const messages = conversation.messages.map((message) =>
    message.role === "assistant" ? { reasoning: "", ...message } : message,
  );
  return { ...conversation, messages };
}
