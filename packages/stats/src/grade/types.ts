import type { ExactNumber } from "@thinkpack/core";

type GoldValue = string | number | bigint | boolean | ExactNumber;

/** A task's right answer, or a list of answers that are all right. */
export type Gold = GoldValue | readonly GoldValue[];

export const PLACES = ["box", "marker", "whole", "prose"] as const;

export type FoundBy = (typeof PLACES)[number];

export interface Grade {
  correct: boolean;
  /** The sample's answer, spelt so that equal answers are equal text; `null` where none was found. */
  extracted?: string | null;
  /** The gold value, spelt likewise. */
  expected?: string;
  /**
   * Where the answer was found: in `\boxed{}` or the like, after a marker such as "####" or "Answer:", as the whole
   * answer text, or in unmarked prose. Absent where none was.
   */
  foundBy?: FoundBy;
}

export interface GradeOptions {
  /** What the model was asked. Where a sentence holds several numbers, those that the question gave are passed over. */
  question?: string;
}

/** A value that a grader has read. */
export interface ParsedAnswer {
  /** One spelling for equal values. */
  text: string;
  /** A second spelling that an answer also stands for, such as the decimal that it was rounded to. */
  also?: string;
}

export interface Found<Value extends ParsedAnswer = ParsedAnswer> {
  value: Value;
  foundBy: FoundBy;
}

/** How a grader reads both sides. Each gives null if it finds no value. */
export interface Reader<Value extends ParsedAnswer = ParsedAnswer> {
  answer(text: string, question?: string): Found<Value> | null;
  gold(text: string): Value | null;
  /** Default: whether the gold value's spelling is one of the answer's. */
  accepts?(gold: Value, answer: Value): boolean;
  /** What a gold value must be, to follow "it is not". */
  wants: string;
}

export const reading = (text: string | null): ParsedAnswer | null => (text === null ? null : { text });

export const found = <Value extends ParsedAnswer>(
  value: Value | null,
  foundBy: FoundBy,
): Found<Value> | null => value && { value, foundBy };
