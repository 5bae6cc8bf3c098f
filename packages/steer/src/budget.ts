import { type TagPair, ThinkpackError } from "@thinkpack/core";
import { checkInsideBlock } from "./prefix.js";

export interface BudgetOptions {
  /** The most tokens that the model may spend thinking. Then the block is closed, and `maxTokens` is the answer's alone. */
  budget?: number;
  /** What ends a thought that reaches the budget. */
  wrapUp?: string;
  /** The fewest thinking tokens: until then, a close tag is replaced by `wait`. */
  minThinking?: number;
  /** Default: `"Wait"`. */
  wait?: string;
  /** How often a thought may be extended, by `wait` or by the model reopening its block. Default: 8. */
  maxRounds?: number;
}

export type Budget = Required<BudgetOptions>;

export function resolveBudget(options: BudgetOptions, tag: TagPair): Budget {
  const { budget = Number.POSITIVE_INFINITY, minThinking = 0, maxRounds = 8, wait = "Wait" } = options;
  const { wrapUp = "I have thought enough, and will now answer from what I have." } = options;
  for (const [option, value] of Object.entries({ budget, minThinking, maxRounds })) {
    if (value >= 0 && Math.floor(value) === value && (option === "budget" || Number.isFinite(value)))
      continue;
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name(option)} is ${value}, but must be a whole number, 0 or more.`,
    );
  }
  if (minThinking > budget) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name("minThinking")} (${minThinking}) exceeds ${name("budget")} (${budget}). Lower it.`,
    );
  }
  checkInsideBlock("wrapUp", wrapUp, tag);
  checkInsideBlock("wait", wait, tag);
  return { budget, wrapUp, minThinking, wait, maxRounds };
}
