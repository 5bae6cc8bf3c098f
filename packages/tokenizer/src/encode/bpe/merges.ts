import type { IdBuffer } from "../id-buffer.js";

/** The merge rules. A slot of `pairs` is two integers, which hold the left id, the right id and the rank plus one. */
export interface MergeTables {
  pairs: Int32Array;
  /** The id that each rank makes. */
  merged: Int32Array;
}

const ID_BITS = 21;
const ID_MASK = (1 << ID_BITS) - 1;
const HALF_RANK_BITS = 32 - ID_BITS;
/** Eight times the largest vocabulary in use. Ranks may go to twice this. */
export const MAX_ID = ID_MASK - 1;
const NO_MERGE = 0x3fffffff;

function slotOf(pairs: Int32Array, left: number, right: number): number {
  const mask = pairs.length - 1;
  let slot = (Math.imul(Math.imul(left, 0x85ebca6b | 0) ^ right, 0x9e3779b1 | 0) >>> Math.clz32(mask)) & mask & ~1;
  for (; ; slot = (slot + 2) & mask) {
    const first = pairs[slot] as number;
    const second = pairs[slot + 1] as number;
    if ((((first ^ left) | (second ^ right)) & ID_MASK) === 0 || (first | second) === 0) return slot;
  }
}

export function addMerge({ pairs, merged }: MergeTables, rank: number, left: number, right: number, result: number): void {
  const slot = slotOf(pairs, left, right);
  pairs[slot] = left | ((rank + 1) << ID_BITS);
  pairs[slot + 1] = right | (((rank + 1) >> HALF_RANK_BITS) << ID_BITS);
  merged[rank] = result;
}

/**
 * Byte-pair merging, in O(n log n) for a word of any length, and with no allocation. The ranks of neighbouring pairs
 * are the leaves of a tree in which each node holds the lower of its two children.
 */
export function createMerger({ pairs, merged }: MergeTables): (out: IdBuffer, start: number) => void {
  let tree = new Int32Array(0);
  /** For each symbol, the positions of the one before and the one after. */
  let links = new Int32Array(0);

  function rankOf(left: number, right: number): number {
    const slot = slotOf(pairs, left, right);
    const rank = ((pairs[slot] as number) >>> ID_BITS) | (((pairs[slot + 1] as number) >>> ID_BITS) << HALF_RANK_BITS);
    return (rank - 1) & NO_MERGE;
  }

  function setRank(nodes: Int32Array, leaf: number, rank: number): void {
    nodes[leaf] = rank;
    for (let node = leaf, lowest = rank; node > 1; node >>= 1) {
      lowest = lower(lowest, nodes[node ^ 1] as number);
      nodes[node >> 1] = lowest;
    }
  }

  // Merges the symbols of `out` from `start` on, in place.
  return (out, start) => {
    const count = out.length - start;
    if (count < 2) return;
    const leaves = 1 << (32 - Math.clz32(count - 1));
    if (tree.length < 2 * leaves) [tree, links] = [new Int32Array(4 * leaves), new Int32Array(4 * leaves + 2)];
    const nodes = tree;
    const neighbours = links;
    const { ids } = out;

    for (let at = 0; at < count; at++) {
      neighbours[2 * at] = at - 1;
      neighbours[2 * at + 1] = at + 1;
    }
    for (let at = 0; at < leaves; at++) {
      nodes[leaves + at] = at < count - 1 ? rankOf(ids[start + at] as number, ids[start + at + 1] as number) : NO_MERGE;
    }
    for (let node = leaves - 1; node > 0; node--) nodes[node] = lower(nodes[2 * node] as number, nodes[2 * node + 1] as number);

    for (let rank = nodes[1] as number; rank !== NO_MERGE; rank = nodes[1] as number) {
      // The leftmost pair of that rank. The shift gives 1 exactly where the left child is higher.
      let leaf = 1;
      while (leaf < leaves) leaf = 2 * leaf + ((rank - (nodes[2 * leaf] as number)) >>> 31);
      const left = leaf - leaves;
      const before = neighbours[2 * left] as number;
      const right = neighbours[2 * left + 1] as number;
      const after = neighbours[2 * right + 1] as number;
      const id = merged[rank] as number;
      ids[start + left] = id;
      neighbours[2 * left + 1] = after;
      neighbours[2 * after] = left;
      const rankAfter = after < count ? rankOf(id, ids[start + after] as number) : NO_MERGE;
      if (before >= 0) setRank(nodes, leaves + before, rankOf(ids[start + before] as number, id));
      setRank(nodes, leaves + right, NO_MERGE);
      setRank(nodes, leaf, rankAfter);
    }

    let length = start;
    for (let at = 0; at < count; at = neighbours[2 * at + 1] as number) ids[length++] = ids[start + at] as number;
    out.length = length;
  };
}

/** With no branch, which would be mispredicted half of the time. */
const lower = (a: number, b: number) => (b + ((a - b) & ((a - b) >> 31))) | 0;
