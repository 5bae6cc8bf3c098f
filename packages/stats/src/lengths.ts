import type { LengthSummary } from "./types.js";

/** How many texts have each length, shortest first. */
export type Lengths = [length: number, texts: number][];

/** Exact, unlike a sketch, and still bounded: there are no more entries than the longest text is long. */
export class LengthCounter {
  readonly #texts = new Map<number, number>();

  add(length: number, texts = 1): void {
    this.#texts.set(length, (this.#texts.get(length) ?? 0) + texts);
  }

  list(): Lengths {
    return [...this.#texts].sort(([a], [b]) => a - b);
  }
}

const SURROGATE_PAIR = /[\u{10000}-\u{10ffff}]/gu;

/** Code points, as Python's `len` counts them. */
export function countCharacters(text: string): number {
  let characters = text.length;
  while (SURROGATE_PAIR.test(text)) characters--;
  return characters;
}

export function summarizeLengths(lengths: Lengths): LengthSummary {
  const count = lengths.reduce((sum, [, texts]) => sum + texts, 0);
  const lengthAt = (rank: number): number => {
    let seen = 0;
    for (const [length, texts] of lengths) {
      seen += texts;
      if (seen > rank) return length;
    }
    return 0;
  };
  // Interpolates between ranks, as NumPy does by default. Whole percents keep the rank free of rounding.
  const percentile = (percent: number): number => {
    const position = (count - 1) * percent;
    const [below, above] = [lengthAt(Math.floor(position / 100)), lengthAt(Math.ceil(position / 100))];
    return (100 * below + (above - below) * (position % 100)) / 100;
  };
  const mean = lengths.reduce((sum, [length, texts]) => sum + length * texts, 0) / count;
  return { mean, median: percentile(50), p95: percentile(95) };
}
