// Cuts UTF-8 into words. A scan appends the address at which each word ends, negated if the word is to be dropped,
// and gives the new end of that list.

// As in src/encode/split/automaton.ts.
const END_COLUMN = 128;
const FIRST_CLASS_COLUMN = 129;
const MATCHED = 1;
const RESTARTS = 2;
const FLAGS = MATCHED | RESTARTS;

let transitions = 0;
let startRow = 0;
let blocks = 0;
let classes = 0;

/** The bytes of a character, by its first. */
export function widthOf(lead: i32): i32 {
  return lead < 0x80 ? 1 : clz(~lead << 24);
}

function columnBeyondAscii(at: i32, width: i32): i32 {
  let code = <i32>load<u8>(at) & (0x7f >> width);
  for (let next = 1; next < width; next++) code = (code << 6) | (load<u8>(at + next) & 0x3f);
  return FIRST_CLASS_COLUMN + <i32>load<u8>(classes + load<i32>(blocks + 4 * (code >> 8)) + (code & 0xff));
}

/** The end of the match that starts at `start`, or `start` if there is none. */
function matchAt(start: i32, to: i32): i32 {
  let end = start;
  for (let at = start, row = startRow; row !== 0; ) {
    const lead = <i32>load<u8>(at);
    const column = at === to ? END_COLUMN : lead < 0x80 ? lead : columnBeyondAscii(at, widthOf(lead));
    const entry = load<i32>(transitions + row + 4 * column);
    end = select(at, end, entry & MATCHED);
    row = select(0, entry & ~FLAGS, entry & RESTARTS);
    at += widthOf(lead);
  }
  return end;
}

/**
 * Nearly every word ends where the next begins, and the automaton then restarts by itself. So this loop has no branch
 * that depends on where words end, which a processor could not predict. It stops at the first word of any other kind.
 */
function scanRun(from: i32, to: i32, list: i32): i32 {
  const table = transitions;
  let ends = list;
  for (let at = from, row = startRow; at < to && row !== 0; ) {
    let column = <i32>load<u8>(at);
    let width = 1;
    if (column >= 0x80) {
      width = widthOf(column);
      column = columnBeyondAscii(at, width);
    }
    const entry = load<i32>(table + 4 * column + row);
    store<i32>(ends, at);
    ends += (entry & RESTARTS) << 1;
    row = entry & ~FLAGS;
    at += width;
  }
  return ends;
}

function scanWord(from: i32, to: i32, list: i32, keepsGaps: bool): i32 {
  let ends = list;
  for (let start = from; start < to; ends += 4) {
    const before = ends;
    ends = scanRun(start, to, ends);
    if (ends > before) start = load<i32>(ends - 4);

    let end = matchAt(start, to);
    const isGap = end === start;
    if (isGap) {
      do end += widthOf(load<u8>(end));
      while (end < to && matchAt(end, to) === end);
    }
    store<i32>(ends, isGap && !keepsGaps ? -end : end);
    start = end;
  }
  return ends;
}

/** Cuts each of the words that `words` lists, up to `wordsEnd`, at the matches of an automaton. */
export function scanPattern(
  text: i32,
  words: i32,
  wordsEnd: i32,
  list: i32,
  keepsGaps: bool,
  table: i32,
  firstRow: i32,
  classBlocks: i32,
  classNumbers: i32,
): i32 {
  transitions = table;
  startRow = 4 * firstRow;
  blocks = classBlocks;
  classes = classNumbers;
  let ends = list;
  for (let at = words, start = text; at < wordsEnd; at += 4) {
    const end = load<i32>(at);
    store<i32>(ends, end);
    ends = end < 0 ? ends + 4 : scanWord(start, end, ends, keepsGaps);
    start = abs(end);
  }
  return ends;
}

/** Cuts before each of SentencePiece's spaces, U+2581, unless `joins` marks the byte before it. */
export function scanBeforeSpaces(from: i32, to: i32, list: i32, joins: i32): i32 {
  let ends = list;
  for (let at = from + 1; at < to; at++) {
    store<i32>(ends, at);
    const isSpace = <i32>((load<i32>(at) & 0xffffff) === 0x8196e2);
    ends += 4 * (isSpace & ~(<i32>load<u8>(joins + <i32>load<u8>(at - 1))));
  }
  store<i32>(ends, to);
  return ends + 4;
}
