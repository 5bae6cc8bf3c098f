import type { IdBuffer } from "./id-buffer.js";

/** Longer words rarely repeat. */
const MAX_WORD_BYTES = 96;
/** With the arena below, 5 MB in all: room for the distinct words of some 20 MB of English. */
const SLOTS = 1 << 18;
const MAX_WORDS = SLOTS / 2;
const ARENA_INTS = 1 << 20;

/**
 * A bounded map from a word to its ids. It reads the word in place, so that a hit allocates nothing, and starts
 * afresh when full, so that it follows the text when the language changes. Words are UTF-8, because the engine
 * reads a byte array many times faster than a string, which has a dozen representations.
 */
export class WordCache {
  /** Offsets into the arena, by hash with linear probing; 0 is a free slot. */
  private readonly slots = new Int32Array(SLOTS);
  /** Entries of the form: byte count plus 256 times the id count, ids, bytes. */
  private readonly arena = new Int32Array(ARENA_INTS);
  private readonly arenaBytes = new Uint8Array(this.arena.buffer);
  private used = 1;
  private words = 0;

  constructor(private readonly encodeWord: (word: Uint8Array, out: IdBuffer) => void) {}

  encode(bytes: Uint8Array, start: number, end: number, out: IdBuffer): void {
    const { slots, arena, arenaBytes } = this;
    const length = end - start;
    if (length > MAX_WORD_BYTES) {
      this.encodeWord(bytes.subarray(start, end), out);
      return;
    }
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] as number), 0x01000193);

    let slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    for (let entry = slots[slot] as number; entry; entry = slots[slot] as number) {
      const counts = arena[entry] as number;
      if ((counts & 255) === length) {
        const idsEnd = entry + 1 + (counts >> 8);
        let same = 0;
        while (same < length && arenaBytes[4 * idsEnd + same] === bytes[start + same]) same++;
        if (same === length) {
          for (let at = entry + 1; at < idsEnd; at++) out.push(arena[at] as number);
          return;
        }
      }
      slot = (slot + 1) & (SLOTS - 1);
    }
    this.learn(slot, bytes.subarray(start, end), out);
  }

  private learn(slot: number, word: Uint8Array, out: IdBuffer): void {
    const before = out.length;
    this.encodeWord(word, out);
    const ids = out.view(before);
    const { used } = this;
    const size = 1 + ids.length + Math.ceil(word.length / 4);
    if (this.words === MAX_WORDS || used + size > ARENA_INTS) {
      this.slots.fill(0);
      this.used = 1;
      this.words = 0;
      return;
    }
    this.arena[used] = word.length + 256 * ids.length;
    this.arena.set(ids, used + 1);
    this.arenaBytes.set(word, 4 * (used + 1 + ids.length));
    this.slots[slot] = used;
    this.used += size;
    this.words++;
  }
}
