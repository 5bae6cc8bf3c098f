import { type EncodeText, IdBuffer, type Place } from "../id-buffer.js";
import { createScan, type Scan, widthOf } from "../split/scan.js";
import { scanByEngine } from "../split/scan-by-engine.js";
import { Utf8Buffer } from "../utf8.js";
import { createMerger } from "./merges.js";
import type { BpeTables, SentencePiece } from "./tables.js";
import { findWord, keepWord, VALUE } from "./word-table.js";

export const SPACE = "▁";

/** Appends the ids of one word. `out` has room for an id at every byte. */
type EncodeWord = (text: Utf8Buffer, start: number, end: number, out: IdBuffer) => void;

/** The tuned encoder. It cuts UTF-8 into words, and looks each up among the tokens, then in a cache, and only then merges it. */
export function createBpeEncoder(tables: BpeTables): EncodeText {
  const { family, words, spellings } = tables;
  const scans =
    family.type === "sentencepiece"
      ? [scanBeforeSpaces(family)]
      : family.rules.map(({ automaton, source, keepsGaps }) =>
          automaton ? createScan(automaton, keepsGaps) : scanByEngine(source, keepsGaps),
        );
  const encodeOther = cached(createWordMerger(tables));
  const text = new Utf8Buffer();
  let [ends, spare] = [new IdBuffer(), new IdBuffer()];

  /** Each scan cuts the words of the one before. */
  function split(length: number): void {
    ends.length = 0;
    ends.push(length);
    for (const scan of scans) {
      spare.length = 0;
      spare.reserve(length + 1);
      for (let at = 0, start = 0; at < ends.length; at++) {
        const end = ends.ids[at] as number;
        if (end < 0) spare.push(end);
        else scan(text.bytes, start, end, spare);
        start = Math.abs(end);
      }
      [ends, spare] = [spare, ends];
    }
  }

  function encodeWords({ ids: list, length: count }: IdBuffer, out: IdBuffer): void {
    const { ids } = out;
    for (let at = 0, start = 0; at < count; at++) {
      const end = list[at] as number;
      if (end > 0) {
        const value = words[findWord(words, spellings, text, start, end) + VALUE] as number;
        if (value) ids[out.length++] = value - 1;
        else encodeOther(text, start, end, out);
      }
      start = Math.abs(end);
    }
  }

  return (input, place, out) => {
    const length = text.load(family.type === "sentencepiece" ? withMetaspace(input, place, family) : input);
    split(length);
    out.reserve(length);
    encodeWords(ends, out);
  };
}

function withMetaspace(input: string, place: Place, { prependScheme: scheme }: SentencePiece): string {
  const text = scheme ? input.replaceAll(" ", SPACE) : input;
  const prepends = scheme === "always" ? place !== "continuation" : scheme === "first" && place === "start";
  return prepends && !text.startsWith(SPACE) ? SPACE + text : text;
}

function scanBeforeSpaces({ joinsSpace }: SentencePiece): Scan {
  const joins = new Set(joinsSpace);
  return (bytes, from, to, ends) => {
    for (let at = from + 1; at < to; at++) {
      const isSpace = bytes[at] === 0xe2 && bytes[at + 1] === 0x96 && bytes[at + 2] === 0x81;
      if (isSpace && !joins.has(bytes[at - 1] as number)) ends.push(at);
    }
    ends.push(to);
  };
}

/** Encodes a word from its symbols. A character that is a token is one symbol in SentencePiece, and otherwise each byte is. */
export function createWordMerger(tables: BpeTables): EncodeWord {
  const { byteIds, words, spellings } = tables;
  const hasCharacters = tables.family.type === "sentencepiece";
  const merge = createMerger(tables);
  return (text, start, end, out) => {
    const { bytes } = text;
    const { ids, length: first } = out;
    let length = first;
    for (let at = start; at < end; ) {
      const next = hasCharacters ? at + widthOf(bytes[at] as number) : end;
      const value = hasCharacters ? (words[findWord(words, spellings, text, at, next) + VALUE] as number) : 0;
      if (value) ids[length++] = value - 1;
      for (; !value && at < next; at++) {
        const id = byteIds[bytes[at] as number] as number;
        if (id >= 0) ids[length++] = id;
      }
      at = next;
    }
    out.length = length;
    merge(out, first);
  };
}

/** Longer words rarely repeat. */
const MAX_CACHED_BYTES = 48;
/** With their bytes and ids, 6 MB: room for the words of several tokens in some 50 MB of English or code. */
const CACHE_SLOTS = 1 << 18;
const CACHE_WORDS = CACHE_SLOTS / 2;
const CACHE_INTS = 1 << 20;

/** Remembers words of several tokens. It starts afresh when full, so that it follows the text when the language changes. */
function cached(encodeWord: EncodeWord): EncodeWord {
  const slots = new Int32Array(4 * CACHE_SLOTS);
  /** For each word: how many ids it has, those ids, and its bytes. A slot's value is an offset into this. */
  const entries = new Int32Array(CACHE_INTS);
  const store = new Uint8Array(entries.buffer);
  let used = 1;
  let words = 0;

  return (text, start, end, out) => {
    if (end - start > MAX_CACHED_BYTES) return encodeWord(text, start, end, out);
    const slot = findWord(slots, store, text, start, end);
    const entry = slots[slot + VALUE] as number;
    const { ids, length: first } = out;
    if (entry) {
      const count = entries[entry] as number;
      for (let at = 0; at < count; at++) ids[first + at] = entries[entry + 1 + at] as number;
      out.length = first + count;
      return;
    }

    encodeWord(text, start, end, out);
    const count = out.length - first;
    const stored = 4 * (used + 1 + count);
    entries[used] = count;
    for (let at = 0; at < count; at++) entries[used + 1 + at] = ids[first + at] as number;
    for (let at = start; at < end; at++) store[stored + at - start] = text.bytes[at] as number;
    keepWord(slots, slot, text, start, end, stored);
    slots[slot + VALUE] = used;
    used = (stored + end - start + 3) >> 2;
    if (++words === CACHE_WORDS || used > CACHE_INTS - 2 * MAX_CACHED_BYTES) {
      slots.fill(0);
      used = 1;
      words = 0;
    }
  };
}
