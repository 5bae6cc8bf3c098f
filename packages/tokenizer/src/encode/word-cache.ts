import type { IdBuffer } from "./id-buffer.js";

/** Longer words rarely repeat. */
const MAX_WORD_LENGTH = 64;
/** With the arena below, 5 MB in all: room for the distinct words of some 50 MB of English. */
const SLOTS = 1 << 18;
const MAX_WORDS = SLOTS / 2;
const ARENA_SIZE = 1 << 20;

/**
 * A bounded map from a word to its ids. It reads the word in place, so that a hit allocates nothing,
 * and starts afresh when full, so that it follows the text when the language changes.
 */
export class WordCache {
  /** Offsets into the arena, by hash with linear probing; 0 is a free slot. */
  private readonly slots = new Int32Array(SLOTS);
  /** Entries of the form: character count, id count, characters, ids. */
  private readonly arena = new Int32Array(ARENA_SIZE);
  private used = 1;
  private words = 0;

  constructor(private readonly encodeWord: (word: string, out: IdBuffer) => void) {}

  encode(text: string, start: number, end: number, out: IdBuffer): void {
    const length = end - start;
    if (length > MAX_WORD_LENGTH) {
      this.encodeWord(text.slice(start, end), out);
      return;
    }
    const { slots, arena } = this;
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);

    let slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    for (let entry = slots[slot] as number; entry; entry = slots[slot] as number) {
      if (arena[entry] === length) {
        let same = 0;
        while (same < length && arena[entry + 2 + same] === text.charCodeAt(start + same)) same++;
        if (same === length) {
          const first = entry + 2 + length;
          const last = first + (arena[entry + 1] as number);
          for (let at = first; at < last; at++) out.push(arena[at] as number);
          return;
        }
      }
      slot = (slot + 1) & (SLOTS - 1);
    }

    const before = out.length;
    const word = text.slice(start, end);
    this.encodeWord(word, out);
    this.store(slot, word, out.view(before));
  }

  private store(slot: number, word: string, ids: Int32Array): void {
    const { arena, used } = this;
    const size = 2 + word.length + ids.length;
    if (this.words === MAX_WORDS || used + size > ARENA_SIZE) {
      this.slots.fill(0);
      this.used = 1;
      this.words = 0;
      return;
    }
    arena[used] = word.length;
    arena[used + 1] = ids.length;
    for (let at = 0; at < word.length; at++) arena[used + 2 + at] = word.charCodeAt(at);
    arena.set(ids, used + 2 + word.length);
    this.slots[slot] = used;
    this.used += size;
    this.words++;
  }
}
