import { ThinkpackError } from "@thinkpack/core";
import type { ModelJson } from "../tokenizer-json.js";
import type { IdBuffer } from "./id-buffer.js";
import { MinHeap } from "./min-heap.js";

/** A heap entry is `rank * POSITIONS + position`: lowest rank first, leftmost among equals. */
const POSITIONS = 2 ** 30;
const ABSORBED = -1;

export type TokenId = (token: string) => number | undefined;

/** Both spellings of a merge in `tokenizer.json`: `["a", "b"]` and the older `"a b"`. */
export function mergeParts(merge: string | [string, string]): [string, string] {
  if (typeof merge !== "string") return merge;
  const space = merge.indexOf(" ");
  return [merge.slice(0, space), merge.slice(space + 1)];
}

/** Byte-pair merging on integers, in O(n log n) for a word of any length. */
export class Merges {
  /** Ranks plus one, by hash of the pair with linear probing; 0 is a free slot. */
  private readonly slots: Int32Array;
  /** For each rank: left id, right id, merged id. */
  private readonly rules: Int32Array;
  private readonly heap = new MinHeap();

  constructor(merges: NonNullable<ModelJson["merges"]>, idOf: TokenId) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * merges.length + 1)));
    this.rules = new Int32Array(3 * merges.length);
    merges.forEach((merge, rank) => {
      const parts = mergeParts(merge);
      const left = idOf(parts[0]);
      const right = idOf(parts[1]);
      const merged = idOf(parts[0] + parts[1]);
      if (left === undefined || right === undefined || merged === undefined) {
        throw new ThinkpackError(
          "TOKENIZER_INVALID",
          `tokenizer.json merges ${JSON.stringify(merge)}, which is not in its vocabulary. Get the file again.`,
        );
      }
      this.slots[this.slotOf(left, right)] = rank + 1;
      this.rules[3 * rank] = left;
      this.rules[3 * rank + 1] = right;
      this.rules[3 * rank + 2] = merged;
    });
  }

  /** Merges a word's symbols, which it overwrites, and appends the resulting ids. */
  apply(symbols: number[], out: IdBuffer): void {
    const { heap } = this;
    const next = symbols.map((_, at) => at + 1);
    const previous = symbols.map((_, at) => at - 1);
    const rankAt = (left: number): number => {
      const right = next[left] as number;
      if (right === symbols.length) return -1;
      return (this.slots[this.slotOf(symbols[left] as number, symbols[right] as number)] as number) - 1;
    };
    const offer = (left: number): void => {
      const rank = left < 0 ? -1 : rankAt(left);
      if (rank >= 0) heap.push(rank * POSITIONS + left);
    };

    for (let at = 0; at < symbols.length; at++) offer(at);
    for (let entry = heap.pop(); entry !== undefined; entry = heap.pop()) {
      const rank = Math.floor(entry / POSITIONS);
      const left = entry - rank * POSITIONS;
      // An earlier merge may have changed either side since this pair was offered.
      if (rankAt(left) !== rank) continue;
      const right = next[left] as number;
      const following = next[right] as number;
      symbols[left] = this.rules[3 * rank + 2] as number;
      symbols[right] = ABSORBED;
      next[left] = following;
      if (following < symbols.length) previous[following] = left;
      offer(previous[left] as number);
      offer(left);
    }
    for (const id of symbols) if (id !== ABSORBED) out.push(id);
  }

  private slotOf(left: number, right: number): number {
    const { slots, rules } = this;
    const hash = Math.imul(left, 0x9e3779b1) ^ Math.imul(right, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const rule = 3 * ((slots[slot] as number) - 1);
      if (rule < 0 || (rules[rule] === left && rules[rule + 1] === right)) return slot;
    }
  }
}
