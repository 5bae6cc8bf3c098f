// Preference data teaches by its chosen answers, and by how they differ from the rejected ones.
import { isRecord } from "@thinkpack/core";
import { commonPrefixLength } from "@thinkpack/core/engine";
import type { Tokenizer } from "@thinkpack/tokenizer";
import type { Block, FoundTurn } from "./find-turns.js";
import type { Sequence } from "./read-sequences.js";

export interface Found {
  sequence: Sequence;
  turns: FoundTurn[];
}

const CANCELLED: Partial<Record<Block, Block>> = {
  emptyTrained: "emptyMasked",
  thoughtTrained: "thoughtCancelled",
};

/** A loss on the difference of two sides teaches nothing about a block that they share. */
export function cancelSharedBlock(chosen: Found | undefined, rejected: Found | undefined): void {
  const turn = chosen?.turns.at(-1);
  const shared = chosen?.sequence.ids.slice(0, turn?.closed?.to);
  if (turn?.closed && shared?.every((id, at) => id === rejected?.sequence.ids[at]))
    turn.block = CANCELLED[turn.block] ?? turn.block;
}

/**
 * Gives ids and labels for a rendered `prompt` with its `chosen` answer or `completion`, as TRL tokenizes them. An
 * answer that is labelled bad trains nothing here. Any other record is given back as it is.
 */
export function tokenizeTexts(record: unknown, tokenizer: Tokenizer, header: string): unknown {
  if (!isRecord(record) || "input_ids" in record) return record;
  const { prompt, chosen, completion = chosen, label } = record;
  if (typeof prompt !== "string" || typeof completion !== "string" || !prompt.includes(header.trim()))
    return record;
  const encode = (text: string) => Array.from(tokenizer.encode(text, { addSpecialTokens: true }));
  const ids = encode(prompt + completion);
  const start = label === false ? ids.length : commonPrefixLength(encode(prompt), ids);
  return { input_ids: ids, labels: ids.map((id, at) => (at < start ? -100 : id)) };
}
