// Words to ids. A word is looked up among the tokens, then in a cache of earlier words, and only then merged.
import { merge } from "./merge";
import { widthOf } from "./scan";
import { findWord, firstOffset, headOf, keepWord, MAX_SHORT, tailOf, VALUE } from "./word-table";

/** Longer words rarely repeat. */
const MAX_CACHED = 48;

/** The tokens that a word can be on its own. A value is the id plus one. */
let tokens = 0;
let tokensMask = 0;
/** The id of each byte, or -1 for one that is dropped. */
let byteIds = 0;
/** Whether a character that is a token is one symbol, as in SentencePiece. Otherwise each byte is. */
let hasCharacters = false;

/** A word table, and after it as much room for entries: the count of a word's ids, those ids, and its bytes. */
let cache = 0;
let cacheSize = 0;
let nextEntry = 0;
let cachedWords = 0;

export function setVocabulary(table: i32, size: i32, bytes: i32, characters: bool): void {
  tokens = table;
  tokensMask = size - 16;
  byteIds = bytes;
  hasCharacters = characters;
}

export function setCache(address: i32, size: i32): void {
  cache = address;
  cacheSize = size / 2;
  nextEntry = cache + cacheSize;
}

function tokenOf(start: i32, size: i32): i32 {
  return load<i32>(findWord(tokens, tokensMask, start, size), VALUE) - 1;
}

function mergeWord(start: i32, size: i32, out: i32): i32 {
  let end = out;
  for (let at = start; at < start + size; ) {
    const width = hasCharacters ? widthOf(load<u8>(at)) : 1;
    const token = hasCharacters ? tokenOf(at, width) : -1;
    for (let byte = 0; byte < (token < 0 ? width : 1); byte++) {
      const id = token < 0 ? load<i32>(byteIds + 4 * <i32>load<u8>(at + byte)) : token;
      store<i32>(end, id);
      end += 4 * <i32>(id >= 0);
    }
    at += width;
  }
  return merge(out, end);
}

/** With `checks`, a token is added only if merging its bytes does give it. `out` is room for doing so. */
export function addWord(start: i32, size: i32, id: i32, checks: bool, out: i32): void {
  if (checks && (mergeWord(start, size, out) !== out + 4 || load<i32>(out) !== id)) return;
  keepWord(tokens, findWord(tokens, tokensMask, start, size), start, size, id + 1);
}

function encodeWord(start: i32, size: i32, out: i32): i32 {
  const token = tokenOf(start, size);
  store<i32>(out, token);
  if (token >= 0) return out + 4;
  if (size > MAX_CACHED) return mergeWord(start, size, out);

  const slot = findWord(cache, cacheSize - 16, start, size);
  const entry = load<i32>(slot, VALUE);
  if (entry) {
    const length = load<i32>(entry);
    copy(out, entry + 4, length);
    return out + length;
  }

  const length = mergeWord(start, size, out) - out;
  const bytes = nextEntry + 4 + length;
  store<i32>(nextEntry, length);
  copy(nextEntry + 4, out, length);
  copy(bytes, start, size);
  keepWord(cache, slot, bytes, size, nextEntry);
  nextEntry = size > MAX_SHORT ? (bytes + size + 3) & ~3 : bytes;
  // It starts afresh when full, so that it follows the text when the language changes.
  if (++cachedWords === cacheSize / 24 || nextEntry > cache + 2 * cacheSize - 8 * MAX_CACHED) {
    memory.fill(cache, 0, cacheSize);
    nextEntry = cache + cacheSize;
    cachedWords = 0;
  }
  return out + length;
}

/** May copy up to 15 bytes too many. The engine's own copy is a call, which costs more than a short word does. */
function copy(to: i32, from: i32, length: i32): void {
  for (let at = 0; at < length; at += 16) v128.store(to + at, v128.load(from + at));
}

/**
 * Writes the ids of the words that `words` lists, and gives their end. `found` is room for a number for each word.
 * The first pass tries only each word's first slot, with no branch, so that its trips to memory overlap.
 */
export function encodeWords(text: i32, words: i32, wordsEnd: i32, found: i32, ids: i32): i32 {
  const table = tokens;
  const mask = tokensMask;
  for (let at = 0, start = text; words + at < wordsEnd; at += 4) {
    const end = abs(load<i32>(words + at));
    const size = min(end - start, MAX_SHORT + 1);
    const head = headOf(start, size);
    const tail = tailOf(start, size);
    const slot = table + firstOffset(head, tail, mask);
    const isSame = ((load<u64>(slot) ^ head) | <u64>(load<i32>(slot, 8) ^ tail)) === 0;
    store<i32>(found + at, load<i32>(slot, VALUE) & -(<i32>isSame));
    start = end;
  }

  let out = ids;
  for (let at = 0, start = text; words + at < wordsEnd; at += 4) {
    const end = load<i32>(words + at);
    const value = load<i32>(found + at);
    store<i32>(out, value - 1);
    if (end > 0) out = value ? out + 4 : encodeWord(start, end - start, out);
    start = abs(end);
  }
  return out;
}
