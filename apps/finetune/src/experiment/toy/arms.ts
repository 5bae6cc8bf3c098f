import type { Strategy } from "../../prepare.js";
import type { Arm } from "../arms.js";
import { NEW_ANSWER, NEW_STYLE } from "./task.js";

export const STRATEGY_LABELS = {
  "no-block": "No block",
  "empty-block": "Empty block, trained",
  "mask-think": "Mask.THINK",
  "mask-prompt-think": "Mask.PROMPT | Mask.THINK",
  traces: "Distilled traces",
} satisfies Partial<Record<Strategy, string>>;

export type StrategyName = keyof typeof STRATEGY_LABELS;
export const STRATEGY_NAMES = Object.keys(STRATEGY_LABELS) as StrategyName[];

export const LESSONS = { "New style": NEW_STYLE, "New answer": NEW_ANSWER };

const SHARES = { "New style": [0, 0.02, 0.05, 0.1, 0.3, 1], "New answer": [0, 0.1, 1] };

const masked = Object.entries(LESSONS).flatMap(([name, lesson]) =>
  SHARES[name as keyof typeof LESSONS].map((share): Arm => {
    const own = share === 1 ? "own thoughts on all" : `own thoughts on ${100 * share}%, the rest masked`;
    return { label: `${name}: ${share ? own : "all masked"}`, strategy: "traces", lesson, share };
  }),
);

/** The common advice: mix some reasoning data in, and train on everything. */
const mixed = (["no-block", "empty-block"] as const).map((strategy): Arm => {
  const rest = strategy === "no-block" ? "with no block" : "empty and trained";
  return {
    label: `New style: own thoughts on 10%, the rest ${rest}`,
    strategy,
    lesson: NEW_STYLE,
    share: 0.1,
  };
});

/** The ways to fine-tune with the base model's own thoughts, by the name of their adapter. */
export const OWN_THOUGHTS: Record<string, Arm> = Object.fromEntries(
  [...masked, ...mixed].map((arm, at) => [`own-${at}`, arm]),
);
