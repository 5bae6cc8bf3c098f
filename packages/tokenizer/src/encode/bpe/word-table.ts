import type { Utf8Buffer } from "../utf8.js";

/** A slot is four integers. A short word is its own key, in the first three: 11 bytes, and their count. */
const MAX_SHORT = 11;
export const VALUE = 3;
const LONG = 1 << 30;
const MIX = 0x9e3779b1 | 0;

/** For each length, the three masks that keep that many bytes. */
const KEEP = /* @__PURE__ */ Int32Array.from({ length: 4 * (MAX_SHORT + 1) }, (_, index) => {
  const kept = Math.min(4, Math.max(0, (index >> 2) - 4 * (index & 3)));
  return 2 ** (8 * kept) - 1;
});

/** Slots for this many entries of `width` integers, of which at most two in three will be taken. */
export const slotsFor = (entries: number, width: number): Int32Array =>
  new Int32Array(width * 2 ** Math.ceil(Math.log2(1.5 * entries + 2)));

/**
 * Finds a word in a hash table, and gives its slot, whose `VALUE` is 0 if the word is not there. That slot is then
 * ready for `keepWord`. This is the hottest code of all, so a short word is hashed and compared with no loop over its
 * bytes. Longer ones are spelt out in `store`.
 */
export function findWord(slots: Int32Array, store: Uint8Array, text: Utf8Buffer, start: number, end: number): number {
  const size = end - start;
  if (size > MAX_SHORT) return findLongWord(slots, store, text, start, size);
  const { view } = text;
  const a = view.getInt32(start, true) & (KEEP[4 * size] as number);
  const b = view.getInt32(start + 4, true) & (KEEP[4 * size + 1] as number);
  const c = (view.getInt32(start + 8, true) & (KEEP[4 * size + 2] as number)) | (size << 24);
  const mask = slots.length - 1;
  let slot = firstSlot(a ^ Math.imul(b ^ Math.imul(c, MIX), MIX), mask);
  while (((slots[slot] as number) ^ a) | ((slots[slot + 1] as number) ^ b) | ((slots[slot + 2] as number) ^ c)) {
    if (slots[slot + VALUE] === 0) break;
    slot = (slot + 4) & mask;
  }
  return slot;
}

function findLongWord(slots: Int32Array, store: Uint8Array, text: Utf8Buffer, start: number, size: number): number {
  const { bytes } = text;
  const hash = hashOf(text, start, size);
  const mask = slots.length - 1;
  for (let slot = firstSlot(hash, mask); ; slot = (slot + 4) & mask) {
    if (slots[slot + VALUE] === 0) return slot;
    if (slots[slot] !== hash || slots[slot + 2] !== (LONG | size)) continue;
    const stored = slots[slot + 1] as number;
    let same = 0;
    while (same < size && store[stored + same] === bytes[start + same]) same++;
    if (same === size) return slot;
  }
}

/** Fills the free slot that `findWord` gave. `stored` is where the store has the word, if it is a long one. */
export function keepWord(slots: Int32Array, slot: number, text: Utf8Buffer, start: number, end: number, stored: number): void {
  const size = end - start;
  if (size > MAX_SHORT) {
    slots[slot] = hashOf(text, start, size);
    slots[slot + 1] = stored;
    slots[slot + 2] = LONG | size;
    return;
  }
  for (let at = 0; at < 3; at++) slots[slot + at] = text.view.getInt32(start + 4 * at, true) & (KEEP[4 * size + at] as number);
  slots[slot + 2] = (slots[slot + 2] as number) | (size << 24);
}

function hashOf({ view }: Utf8Buffer, start: number, size: number): number {
  let hash = view.getInt32(start + size - 4, true);
  for (let at = start; at < start + size - 4; at += 4) hash = Math.imul(hash ^ (hash >>> 15), MIX) ^ view.getInt32(at, true);
  return hash;
}

/** A product's top bits are its best mixed. */
const firstSlot = (hash: number, mask: number) => (Math.imul(hash ^ (hash >>> 16), MIX) >>> Math.clz32(mask)) & mask & ~3;
