/** `-2147483648,` is the longest spelling. */
export const MAX_INT32_BYTES = 12;

const MINUS = 0x2d;
const HEADS = 10_000;
const TAILS = 1000;

/**
 * A number below ten million is spelled as a head (its thousands) and a tail (three digits and a comma).
 * Each fits in 32 bits, so a token id takes two stores and no loop over digits. The table holds the
 * heads, then the tails that stand alone, then the zero-padded tails that follow a head.
 */
let table: { words: Uint32Array; lengths: Uint8Array } | undefined;

function buildTable() {
  const words = new Uint32Array(HEADS + 2 * TAILS);
  const lengths = new Uint8Array(words.length);
  const set = (index: number, text: string) => {
    let word = 0;
    for (let at = text.length - 1; at >= 0; at--) word = (word << 8) | text.charCodeAt(at);
    words[index] = word;
    lengths[index] = text.length;
  };
  for (let head = 1; head < HEADS; head++) set(head, String(head));
  for (let tail = 0; tail < TAILS; tail++) {
    set(HEADS + tail, `${tail},`);
    set(HEADS + TAILS + tail, `${tail},`.padStart(4, "0"));
  }
  return { words, lengths };
}

/** Spells each value and a comma from `start` on, and returns the end. Needs {@link MAX_INT32_BYTES} per value. */
export function writeInt32Digits(view: DataView, start: number, values: Int32Array): number {
  table ??= buildTable();
  const { words, lengths } = table;
  let at = start;
  for (let index = 0; index < values.length; index++) {
    let value = values[index] as number;
    if (value < 0) {
      view.setUint8(at++, MINUS);
      value = -value;
    }
    if (value >= HEADS * TAILS) {
      for (const digit of `${value},`) view.setUint8(at++, digit.charCodeAt(0));
      continue;
    }
    const head = (value / TAILS) | 0;
    // `-head >> 31` is all ones exactly when there is a head; a branch here would be mispredicted.
    const tail = HEADS + (((0 - head) >> 31) & TAILS) + value - head * TAILS;
    view.setUint32(at, words[head] as number, true);
    at += lengths[head] as number;
    view.setUint32(at, words[tail] as number, true);
    at += lengths[tail] as number;
  }
  return at;
}
