import { counted, grouped, percent } from "@thinkpack/core/internal";
import type { Block, FoundTurn } from "./find-turns.js";
import type { Sequence } from "./read-sequences.js";

const noCounts = () => ({
  rows: 0,
  /** Rows whose turns could not be found, and rows in which no turn is trained. */
  unreadableRows: 0,
  untrainedRows: 0,
  /** The assistant's turns that are trained or cut off. The counts down to `thinkingOff` add up to this. */
  turns: 0,
  thoughtsTrained: 0,
  thoughtsMasked: 0,
  thoughtsCutOff: 0,
  /** Thoughts that both sides of a pair have, under a loss with no term for the chosen side alone. */
  thoughtsCancelled: 0,
  /** Thoughts that are trained without the tag that closes them. */
  thoughtsNeverClosed: 0,
  emptyBlocksTrained: 0,
  /** Empty blocks of which only the close tag is trained. */
  closeTagsTrained: 0,
  /** Turns with no thought, in which the loss starts after the place for one. */
  emptyBlocksMasked: 0,
  answersWithoutBlock: 0,
  /** Turns whose prompt switches thinking off. */
  thinkingOff: 0,
  /** Trained answers whose end of turn is masked or missing. */
  endsNotTrained: 0,
});

type Counts = ReturnType<typeof noCounts>;

export interface AuditReport extends Counts {
  verdict: "safe" | "risky" | "collapses";
  /** Why, in a sentence. */
  reason: string;
  /** The one change to make. Null where the rows are safe. */
  remedy: string | null;
  /** The first turn with each fault, with its prompt since the turn before. `fault` is the name of its count. */
  examples: { fault: keyof Counts; place: string; inputIds: number[]; labels: number[] }[];
  warnings: string[];
}

const COUNT_OF: Record<Block, keyof Counts> = {
  thoughtTrained: "thoughtsTrained",
  thoughtMasked: "thoughtsMasked",
  thoughtCutOff: "thoughtsCutOff",
  thoughtCancelled: "thoughtsCancelled",
  closeTagMasked: "thoughtsNeverClosed",
  emptyTrained: "emptyBlocksTrained",
  closeTagTrained: "closeTagsTrained",
  emptyMasked: "emptyBlocksMasked",
  missingTrained: "answersWithoutBlock",
};

const PREPARE = "Make the rows with thinkpack prepare, and have the trainer take them as they are.";

/** Each fault with its words after a count of turns, and its remedy. The worst come first. */
const FAULTS = {
  emptyBlocksTrained: ["train an empty think block, which teaches a model to stop thinking", PREPARE],
  answersWithoutBlock: [
    "train an answer with no closed think block before it, which teaches a model to skip that",
    PREPARE,
  ],
  thoughtsCutOff: [
    "end inside a thought, so no close tag or answer follows it",
    "Raise the length limit, or drop the rows that pass it.",
  ],
  thoughtsNeverClosed: [
    "train a thought and mask the tag that closes it",
    "Train the close tag wherever the thought is trained.",
  ],
  thoughtsCancelled: [
    "have the same thought on both sides of their pair, where it cancels out and so protects nothing",
    'Add an SFT term, as with loss_type=["sigmoid", "sft"] in TRL.',
  ],
  closeTagsTrained: [
    "train the close tag of an empty block, which can teach a model to close it at once",
    PREPARE,
  ],
  endsNotTrained: [
    "train an answer and not the token that ends it, so a model may not learn to stop",
    "Train the end of each turn. It is lost where a row is cut, or where the padding token is the same token.",
  ],
} satisfies Partial<Record<keyof Counts, [string, string]>>;

/**
 * Published runs collapsed with no thought on half of the records, and ours with none on 90%. Smaller shares are untested,
 * so from a fifth on we expect it, and below that call it a risk.
 */
const COLLAPSES_FROM = 0.2;
/** With thoughts on fewer turns, our models kept their reasoning and did not apply what they had learnt after it. */
const ENOUGH_THOUGHTS = 0.1;
/** A few rows that train nothing only waste time. More show that the data is not the one that was meant. */
const MANY_UNTRAINED = 0.1;

interface Tally {
  counts: Counts;
  examples: Map<keyof Counts, AuditReport["examples"][number]>;
  firstUnreadable?: string;
}

const newTally = (): Tally => ({ counts: noCounts(), examples: new Map() });

/**
 * Where a template has thinking off by default, plain data gets that prompt by accident. Such turns count as switched off
 * only beside others that switch it on, so both readings are tallied until the end.
 */
export function createTally(isOffByDefault: boolean) {
  const [onPurpose, byAccident] = [newTally(), newTally()] as const;
  let isEverOn = !isOffByDefault;

  function addTurn(
    { counts, examples }: Tally,
    turn: FoundTurn,
    isOff: boolean,
    sequence: Sequence,
    place: string,
  ) {
    const kind = isOff && turn.block !== "thoughtCutOff" ? "thinkingOff" : COUNT_OF[turn.block];
    counts.turns++;
    for (const name of turn.lacksEnd ? [kind, "endsNotTrained" as const] : [kind]) {
      counts[name]++;
      if (!(name in FAULTS) || examples.has(name)) continue;
      const inputIds = sequence.ids.slice(turn.from, turn.to);
      const labels = inputIds.map((id, at) => (sequence.trained[turn.from + at] ? id : -100));
      examples.set(name, { fault: name, place, inputIds, labels });
    }
  }

  return {
    addRow(found: { sequence: Sequence; turns: FoundTurn[] }[], place: string): void {
      const isTrained = found.some(({ turns }) => turns.some((turn) => turn.isTrained));
      for (const { counts } of [onPurpose, byAccident]) {
        counts.rows++;
        if (!isTrained) counts.untrainedRows++;
      }
      for (const { sequence, turns } of found) {
        for (const turn of turns.filter(({ isTrained, block }) => isTrained || block === "thoughtCutOff")) {
          isEverOn ||= turn.off === undefined;
          addTurn(onPurpose, turn, turn.off !== undefined, sequence, place);
          addTurn(byAccident, turn, turn.off === "message", sequence, place);
        }
      }
    },
    addUnreadable(why: string): void {
      for (const tally of [onPurpose, byAccident]) {
        tally.counts.rows++;
        tally.counts.unreadableRows++;
        tally.firstUnreadable ??= why;
      }
    },
    read: () => (isEverOn ? onPurpose : byAccident),
  };
}

export function judge(
  { counts, examples, firstUnreadable }: Tally,
  warnings: readonly string[],
): AuditReport {
  const { rows, turns, unreadableRows, thoughtsTrained, emptyBlocksTrained, answersWithoutBlock } = counts;
  const thinking = turns - counts.thinkingOff;
  const of = (count: number) => `${grouped(count)} of ${grouped(turns)} turns`;
  const unread =
    firstUnreadable && `${grouped(unreadableRows)} of ${counted(rows, "row")} could not be read.`;

  const faults = (Object.keys(FAULTS) as (keyof typeof FAULTS)[]).filter((name) => counts[name] > 0);
  const [worst] = answersWithoutBlock > emptyBlocksTrained ? (["answersWithoutBlock"] as const) : faults;
  const fault = worst && [`${of(counts[worst])} ${FAULTS[worst][0]}.`, FAULTS[worst][1]];
  const collapses = thinking > 0 && emptyBlocksTrained + answersWithoutBlock >= COLLAPSES_FROM * thinking;
  const risks = [
    collapses && fault,
    unread && [unread, `One is ${firstUnreadable}`],
    fault,
    turns === 0 && [
      rows ? "No turn is trained." : "There are no rows.",
      "Give the rows that the trainer gets, with their labels.",
    ],
    counts.untrainedRows > MANY_UNTRAINED * rows && [
      `${grouped(counts.untrainedRows)} of ${counted(rows, "row")} train nothing.`,
      "If they are cut before their answers, raise the length limit. Otherwise, check what masks them.",
    ],
    thoughtsTrained === 0 && [
      "No thought is trained, and a mask alone can lose the reasoning or the lesson.",
      PREPARE,
    ],
    thoughtsTrained < ENOUGH_THOUGHTS * thinking && [
      `Only ${percent(thoughtsTrained / thinking)} of the turns train a thought, so a model may not apply its lesson after reasoning.`,
      PREPARE,
    ],
  ];
  const [
    reason = `${of(thoughtsTrained)} train a thought, and none teaches a model to skip it.`,
    remedy = null,
  ] = risks.find(Array.isArray) ?? [];

  return {
    verdict: collapses ? "collapses" : remedy ? "risky" : "safe",
    reason,
    remedy,
    ...counts,
    examples: faults.flatMap((name) => examples.get(name) ?? []),
    warnings: [...warnings, ...(collapses && unread ? [`${unread} One is ${firstUnreadable}`] : [])],
  };
}
