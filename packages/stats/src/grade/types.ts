import type { ExactNumber } from "@thinkpack/core";

type GoldValue = string | number | bigint | boolean | ExactNumber;

/** A task's right answer, or a list of answers that are all right. */
export type Gold = GoldValue | readonly GoldValue[];

export interface Grade {
  correct: boolean;
  /** The sample's answer, spelt so that equal answers are equal text; `null` where none was found. */
  extracted?: string | null;
  /** The gold value, spelt likewise. */
  expected?: string;
}

/** A built-in grader, a pattern whose last match is the answer, or your own judgement of an answer's text. */
export type Grader =
  "exact" | "number" | "choice" | RegExp | ((answer: string, gold: Gold) => boolean | Grade);

/** How a grader reads both sides. Each gives one spelling for equal values, or null if it finds no value. */
export interface Reader {
  answer(text: string): string | null;
  gold(text: string): string | null;
  /** What a gold value must be, to follow "it is not". */
  wants: string;
}
