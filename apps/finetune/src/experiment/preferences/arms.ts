// Ways to write preference data for the toy. The chosen answer has the new style, and the rejected one is the bare digit.
import type { PairRow, PreparedRow } from "@thinkpack/prepare";
import { SETTINGS as TOY } from "../toy/settings.js";

export const SETTINGS = {
  toy: TOY,
  tuning: { steps: 200, batchSize: 16, learningRate: 3e-4, loraRank: 8 },
};

/** What `prepare` writes, and the same pairs with a thought on every one. */
export interface Material {
  pairs: PairRow[];
  labelled: PreparedRow[];
  thoughtful: PairRow[];
}

const EMPTY = "<think>\n\n</think>\n\n";
const BLOCK = /^<think>.*<\/think>\s*/s;

/** Moves each pair's thought, or puts something else in its place. */
const rewrite =
  (place: (thought: string) => [inPrompt: string, onBothSides: string]) =>
  ({ thoughtful }: Material): PairRow[] =>
    thoughtful.flatMap(({ prompt, chosen, rejected }) => {
      const thought = BLOCK.exec(chosen)?.[0];
      if (!thought) return [];
      const [inPrompt, lead] = place(thought);
      const side = (text: string) => lead + text.slice(thought.length);
      return { prompt: prompt + inPrompt, chosen: side(chosen), rejected: side(rejected) };
    });

const unpaired = (pairs: PairRow[]) =>
  pairs.flatMap(({ prompt, chosen, rejected }) => [
    { prompt, completion: chosen, label: true },
    { prompt, completion: rejected, label: false },
  ]);

const noBlock = rewrite(() => ["", ""]);
const emptyBlock = rewrite(() => ["", EMPTY]);

export const ARMS: Record<string, { label: string; rows(material: Material): object[]; hasSftTerm?: true }> =
  {
    plain: { label: "DPO: no block", rows: noBlock },
    empty: { label: "DPO: an empty block on both sides", rows: emptyBlock },
    emptySft: { label: "DPO: the same, with an SFT term", rows: emptyBlock, hasSftTerm: true },
    inPrompt: {
      label: "DPO: an own thought in the prompt, with an SFT term",
      rows: rewrite((thought) => [thought, ""]),
      hasSftTerm: true,
    },
    prepared: { label: "DPO: `prepare`'s rows, with no SFT term", rows: ({ pairs }) => pairs },
    preparedSft: {
      label: "DPO: `prepare`'s rows, with an SFT term",
      rows: ({ pairs }) => pairs,
      hasSftTerm: true,
    },
    allSft: {
      label: "DPO: the same, with a thought on every pair",
      rows: ({ thoughtful }) => thoughtful,
      hasSftTerm: true,
    },
    ktoPlain: { label: "KTO: no block", rows: (material) => unpaired(noBlock(material)) },
    ktoBoth: { label: "KTO: own thoughts on good and bad answers", rows: ({ pairs }) => unpaired(pairs) },
    ktoPrepared: { label: "KTO: `prepare`'s rows", rows: ({ labelled }) => labelled },
  };
