import type { IdBuffer } from "./id-buffer.js";
import { WordCache } from "./word-cache.js";

const SPACE = 0x20;
/** A slot is eight integers, half a cache line: 15 bytes of text and their count, then up to four ids. */
const MAX_BYTES = 15;
const MAX_IDS = 4;
const SLOTS = 1 << 17;
const MAX_PIECES = SLOTS * 0.6;
const MIX = 0x9e3779b1 | 0;

/** For each length, the four masks that keep that many of 16 bytes. */
const KEEP = Int32Array.from({ length: 4 * (MAX_BYTES + 1) }, (_, index) => {
  const kept = Math.min(4, Math.max(0, (index >> 2) - 4 * (index & 3)));
  return 2 ** (8 * kept) - 1;
});

/**
 * Encodes a text piece by piece, cutting where a space follows a character that is not white space. This is the
 * hottest loop of all, and its cost is mispredicted branches and trips to memory. So a short piece is hashed and
 * compared as four integers, with no loop over its bytes, and its ids lie beside its key.
 */
export class PieceCache {
  private readonly slots = new Int32Array(8 * SLOTS);
  private pieces = 0;
  /** For the few pieces that do not fit a slot. */
  private readonly large: WordCache;

  constructor(private readonly encodePiece: (piece: Uint8Array, out: IdBuffer) => void) {
    this.large = new WordCache(encodePiece);
  }

  /** `bytes` must go on for 16 bytes past `length`. */
  encode(bytes: Uint8Array, length: number, out: IdBuffer): void {
    const { slots } = this;
    const view = new DataView(bytes.buffer);
    // A last space stops the search, which then needs no test for the end.
    bytes[length] = SPACE;
    for (let start = 0, end = 0; start < length; start = end) {
      do end = nextSpace(view, end + 1);
      while (end < length && !followsSolid(bytes, end));
      const size = end - start;
      if (size > MAX_BYTES) {
        this.large.encode(bytes, start, end, out);
        continue;
      }
      const a = view.getInt32(start, true) & (KEEP[4 * size] as number);
      const b = view.getInt32(start + 4, true) & (KEEP[4 * size + 1] as number);
      const c = view.getInt32(start + 8, true) & (KEEP[4 * size + 2] as number);
      const d = (view.getInt32(start + 12, true) & (KEEP[4 * size + 3] as number)) | (size << 24);
      const hash = Math.imul(a ^ Math.imul(b ^ Math.imul(c ^ Math.imul(d, MIX), MIX), MIX), MIX);

      let slot = 8 * (hash >>> 15);
      let tag = slots[slot + 3] as number;
      // The top four bits of the last integer count the ids.
      while (
        tag &&
        ((tag & 0x0fffffff) ^ d) |
          ((slots[slot] as number) ^ a) |
          ((slots[slot + 1] as number) ^ b) |
          ((slots[slot + 2] as number) ^ c)
      ) {
        slot = (slot + 8) & (8 * SLOTS - 1);
        tag = slots[slot + 3] as number;
      }
      if (tag >> 28) out.pushUpTo4(slots, slot + 4, tag >> 28);
      else if (tag) this.large.encode(bytes, start, end, out);
      else this.learn(slot, [a, b, c, d], bytes.subarray(start, end), out);
    }
  }

  private learn(slot: number, key: number[], piece: Uint8Array, out: IdBuffer): void {
    const { slots } = this;
    const before = out.length;
    this.encodePiece(piece, out);
    if (++this.pieces > MAX_PIECES) {
      slots.fill(0);
      this.pieces = 0;
      return;
    }
    slots.set(key, slot);
    const count = out.length - before;
    // A count of zero sends the piece to the other cache from now on.
    if (count > MAX_IDS) return;
    slots[slot + 3] = (key[3] as number) | (count << 28);
    for (let at = 0; at < count; at++) slots[slot + 4 + at] = out.ids[before + at] as number;
  }
}

/** Finds a space four bytes at a time: after the XOR, the subtraction borrows first at a byte that was one. */
function nextSpace(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const others = view.getInt32(at, true) ^ 0x20202020;
    const found = (others - 0x01010101) & ~others & 0x80808080;
    if (found) return at + ((31 - Math.clz32(found & (0 - found))) >> 3);
  }
}

/** Whether the character before is certainly not white space. A cut that is missed costs only time. */
function followsSolid(bytes: Uint8Array, at: number): boolean {
  let first = at - 1;
  while (((bytes[first] as number) & 0xc0) === 0x80) first--;
  const lead = bytes[first] as number;
  // Beyond ASCII, all white space starts with one of these bytes.
  return lead > SPACE && lead !== 0xc2 && (lead < 0xe1 || lead > 0xe3);
}
