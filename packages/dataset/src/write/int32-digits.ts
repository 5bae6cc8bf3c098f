/** `-2147483648,` is the longest spelling. */
export const MAX_INT32_BYTES = 12;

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
export function writeInt32Digits(bytes: Uint8Array, start: number, values: Int32Array): number {
  table ??= buildTable();
  const { words, lengths } = table;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const count = values.length;
  let at = start;
  for (let index = 0; index < count; index++) {
    const value = values[index] as number;
    const first = at;
    if (value >= 0 && value < HEADS * TAILS) {
      const head = (value / TAILS) | 0;
      // The shift gives all ones exactly when there is a head; a branch here would be mispredicted.
      const tail = HEADS + (((0 - head) >> 31) & TAILS) + value - head * TAILS;
      view.setUint32(at, words[head] as number, true);
      at += lengths[head] as number;
      view.setUint32(at, words[tail] as number, true);
      at += lengths[tail] as number;
    } else at = writeDigitsSlowly(bytes, at, value);

    // Attention masks and ignored labels are long runs of one value, which are copied, not spelled.
    if (index + 1 < count && values[index + 1] === value) {
      const runStart = index;
      while (index + 1 < count && values[index + 1] === value) index++;
      at = repeat(bytes, first, at, index - runStart + 1);
    }
  }
  return at;
}

function writeDigitsSlowly(bytes: Uint8Array, start: number, value: number): number {
  const text = `${value},`;
  for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
  return start + text.length;
}

/** Makes the bytes from `start` to `end` occur `times` in a row, doubling them at each step. */
function repeat(bytes: Uint8Array, start: number, end: number, times: number): number {
  const total = (end - start) * times;
  for (let done = end - start; done < total; done *= 2) {
    bytes.copyWithin(start + done, start, start + Math.min(done, total - done));
  }
  return start + total;
}
