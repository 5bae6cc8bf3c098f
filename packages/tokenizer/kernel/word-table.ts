// A hash table of words. A slot is 16 bytes: a key of 12, and a value that is 0 where the slot is free. A short word
// is its own key: 11 bytes, and their count. A longer one has its hash, the address of its bytes, and its length.

export const MAX_SHORT = 11;
export const VALUE = 12;
const LONG = 1 << 30;
const MIX: u64 = 0x9e3779b97f4a7c15;

export function headOf(start: i32, size: i32): u64 {
  return load<u64>(start) & (u64.MAX_VALUE >> (64 - 8 * min(size, 8)));
}

export function tailOf(start: i32, size: i32): i32 {
  return (load<i32>(start + 8) & ((1 << (8 * max(size - 8, 0))) - 1)) | (size << 24);
}

/** `mask` is the table's size less one slot. */
export function firstOffset(head: u64, tail: i32, mask: i32): i32 {
  return <i32>(((head + <u64>tail * MIX) * MIX) >> (32 + clz(mask))) & mask;
}

function hashOf(start: i32, size: i32): u64 {
  let hash = load<u64>(start + size - 8);
  for (let at = start; at < start + size - 8; at += 8) hash = rotl(hash * MIX, 29) ^ load<u64>(at);
  return hash;
}

function isSame(first: i32, second: i32, size: i32): bool {
  let difference = load<u64>(first + size - 8) ^ load<u64>(second + size - 8);
  for (let at = 0; at < size - 8; at += 8) difference |= load<u64>(first + at) ^ load<u64>(second + at);
  return difference === 0;
}

/** The word's slot, or the free one where it belongs. */
export function findWord(table: i32, mask: i32, start: i32, size: i32): i32 {
  const isShort = size <= MAX_SHORT;
  const head = isShort ? headOf(start, size) : hashOf(start, size);
  const tail = isShort ? tailOf(start, size) : LONG | size;
  let offset = firstOffset(head, tail, mask);
  for (; load<i32>(table + offset, VALUE) !== 0; offset = (offset + 16) & mask) {
    const slot = table + offset;
    if (load<i32>(slot, 8) !== tail || load<i32>(slot) !== <i32>head) continue;
    if (isShort ? load<u64>(slot) === head : isSame(table + load<i32>(slot, 4), start, size)) break;
  }
  return table + offset;
}

/** Fills a free slot. A long word's bytes must stay at `start`, as far from the table as they are now. */
export function keepWord(table: i32, slot: i32, start: i32, size: i32, value: i32): void {
  if (size <= MAX_SHORT) {
    store<u64>(slot, headOf(start, size));
    store<i32>(slot, tailOf(start, size), 8);
  } else {
    store<i32>(slot, <i32>hashOf(start, size));
    store<i32>(slot, start - table, 4);
    store<i32>(slot, LONG | size, 8);
  }
  store<i32>(slot, value, VALUE);
}
