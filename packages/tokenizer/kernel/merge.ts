// Byte-pair merging. A slot of `pairs` is 64 bits: the left id, the right id, and the rank plus one.

const ID_BITS = 21;
const RANK_SHIFT = 2 * ID_BITS;
const NO_MERGE = u32.MAX_VALUE;
/** Up to this many symbols, reading all ranks for each merge is quicker than keeping a tree of them. */
const MAX_SHORT = 128;
const POSITION_BITS = 7;

let pairs = 0;
let pairsMask = 0;
/** The id that each rank makes. */
let merged = 0;
/** Memory from here on is free, and grows as a long word needs. */
let scratch = 0;

export function setMerges(table: i32, size: i32, ids: i32): void {
  pairs = table;
  pairsMask = size - 8;
  merged = ids;
}

export function setScratch(address: i32): void {
  scratch = address;
}

function keyOf(left: i32, right: i32): u64 {
  return <u64>left | ((<u64>right) << ID_BITS);
}

function slotOf(key: u64): i32 {
  let offset = <i32>((key * 0x9e3779b97f4a7c15) >> (32 + clz(pairsMask))) & pairsMask;
  for (let entry = load<u64>(pairs + offset); min(entry, (entry ^ key) << (64 - RANK_SHIFT)) !== 0; ) {
    offset = (offset + 8) & pairsMask;
    entry = load<u64>(pairs + offset);
  }
  return pairs + offset;
}

export function addMerge(rank: i32, left: i32, right: i32, result: i32): void {
  const key = keyOf(left, right);
  store<u64>(slotOf(key), key | ((<u64>(rank + 1)) << RANK_SHIFT));
  store<i32>(merged + 4 * rank, result);
}

/** The rank of the symbols at two addresses, or `NO_MERGE`. */
function rankOf(left: i32, right: i32): u32 {
  return <u32>(load<u64>(slotOf(keyOf(load<i32>(left), load<i32>(right)))) >> RANK_SHIFT) - 1;
}

/** The lowest of a short word's ranks, four at a time. Each has its position below it, so that the leftmost wins. */
function lowestOf(keys: i32, count: i32): u32 {
  let lowest = v128.load(keys);
  for (let at = 4; at < count; at += 4) lowest = i32x4.min_u(lowest, v128.load(keys + 4 * at));
  lowest = i32x4.min_u(lowest, i32x4.shuffle(lowest, lowest, 2, 3, 0, 1));
  return min(<u32>i32x4.extract_lane(lowest, 0), <u32>i32x4.extract_lane(lowest, 1));
}

/** A long word's ranks are the leaves of a tree in which each node holds the lower of its two children. */
function setRank(tree: i32, leaves: i32, position: i32, rank: u32): void {
  if (leaves <= MAX_SHORT) {
    store<u32>(tree + 4 * position, (rank << POSITION_BITS) | position);
    return;
  }
  let lowest = rank;
  for (let node = leaves + position; node > 0; node >>= 1) {
    store<u32>(tree + 4 * node, lowest);
    lowest = min(lowest, load<u32>(tree + 4 * (node ^ 1)));
  }
}

/** The leftmost position of the lowest rank in a tree. */
function descend(tree: i32, leaves: i32): i32 {
  let node = 1;
  while (node < leaves) node = 2 * node + <i32>(load<u32>(tree + 8 * node) > load<u32>(tree + 4));
  return node - leaves;
}

/** Merges the symbols from `ids` to `end` in place, in O(n log n), and gives their new end. */
export function merge(ids: i32, end: i32): i32 {
  const count = (end - ids) >> 2;
  if (count < 2) return end;
  const leaves = max(4, 1 << (32 - clz(count - 1)));
  const isShort = leaves <= MAX_SHORT;
  const missingPages = <i32>((<i64>scratch + 16 * <i64>leaves + 16) >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  const tree = scratch;
  // For each symbol, the positions of the one before and the one after.
  const links = tree + 8 * leaves;

  if (isShort) v128.store(tree + 4 * ((count - 1) & ~3), i32x4.splat(NO_MERGE));
  else memory.fill(tree, 0xff, 8 * leaves);
  for (let at = 0; at < count; at++) {
    store<i32>(links + 8 * at, at - 1);
    store<i32>(links + 8 * at, at + 1, 4);
    if (at > 0) setRank(tree, leaves, at - 1, rankOf(ids + 4 * at - 4, ids + 4 * at));
  }

  for (;;) {
    const lowest = isShort ? lowestOf(tree, count) : load<u32>(tree + 4);
    if (lowest >= NO_MERGE << POSITION_BITS) break;
    const left = isShort ? <i32>lowest & (MAX_SHORT - 1) : descend(tree, leaves);
    const before = load<i32>(links + 8 * left);
    const right = load<i32>(links + 8 * left, 4);
    const after = load<i32>(links + 8 * right, 4);
    store<i32>(ids + 4 * left, load<i32>(merged + 4 * <i32>(isShort ? lowest >> POSITION_BITS : lowest)));
    store<i32>(links + 8 * left, after, 4);
    store<i32>(links + 8 * after, left);
    setRank(tree, leaves, right, NO_MERGE);
    setRank(tree, leaves, left, after < count ? rankOf(ids + 4 * left, ids + 4 * after) : NO_MERGE);
    if (before >= 0) setRank(tree, leaves, before, rankOf(ids + 4 * before, ids + 4 * left));
  }

  let out = ids;
  for (let at = 0; at < count; at = load<i32>(links + 8 * at, 4), out += 4)
    store<i32>(out, load<i32>(ids + 4 * at));
  return out;
}
