import { asTokenizer, type DetectOptions, learnLayout, type TokenizerLike } from "@thinkpack/tokenizer";
import { createTurnFinder } from "./find-turns.js";
import { numbersIn, readSequences } from "./read-sequences.js";

/**
 * Gives a function that takes a row of `input_ids` and `labels` that any tool made, and returns its labels with each empty
 * think block masked. The block of a turn whose message switches thinking off is what that turn teaches, and stays.
 */
export function createProtector(
  options: DetectOptions & { tokenizer: TokenizerLike },
): (row: object) => number[] {
  const tokenizer = asTokenizer(options?.tokenizer);
  const findTurns = createTurnFinder(tokenizer, learnLayout(tokenizer, options));
  return (row) => {
    const sequences = readSequences(row);
    const labels = numbersIn(row as Record<string, unknown>, "labels") as number[];
    for (const sequence of sequences)
      for (const { closed, off } of findTurns(sequence)) {
        if (!closed?.isEmpty || off === "message") continue;
        for (const at of sequence.labelAt.slice(closed.from, closed.to))
          if ((labels[at] ?? -1) >= 0) labels[at] = -100;
      }
    return labels;
  };
}
