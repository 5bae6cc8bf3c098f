import type { IdBuffer } from "../id-buffer.js";
import { type Automaton, END_COLUMN, FIRST_CLASS_COLUMN, MATCHED, RESTARTS } from "./automaton.js";
import { BLOCK_BITS } from "./character-classes.js";

/**
 * Cuts a stretch of UTF-8 into words, and appends where each ends. A word that is to be dropped has its end negated.
 * `ends` has room for a word at every byte.
 */
export type Scan = (bytes: Uint8Array, from: number, to: number, ends: IdBuffer) => void;

/** The bytes of a character, by its first. */
export const widthOf = (lead: number): number => (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] as number;
  if (lead < 0x80) return lead;
  const second = (bytes[at + 1] as number) & 0x3f;
  if (lead < 0xe0) return ((lead & 0x1f) << 6) | second;
  const third = (bytes[at + 2] as number) & 0x3f;
  if (lead < 0xf0) return ((lead & 0x0f) << 12) | (second << 6) | third;
  return ((lead & 0x07) << 18) | (second << 12) | (third << 6) | ((bytes[at + 3] as number) & 0x3f);
}

/** `keepsGaps` says whether the text between matches is a word too. */
export function createScan({ transitions, startRow, blocks, classes }: Automaton, keepsGaps: boolean): Scan {
  function columnOf(bytes: Uint8Array, at: number): number {
    const code = codePointAt(bytes, at);
    const block = blocks[code >> BLOCK_BITS] as number;
    return FIRST_CLASS_COLUMN + (classes[block + (code & ((1 << BLOCK_BITS) - 1))] as number);
  }

  /** The end of the match that starts at `start`, or `start` if there is none. */
  function matchAt(bytes: Uint8Array, start: number, to: number): number {
    let end = start;
    for (let at = start, row = startRow; row !== 0; ) {
      const lead = bytes[at] as number;
      const entry = transitions[row + (at === to ? END_COLUMN : lead < 0x80 ? lead : columnOf(bytes, at))] as number;
      if (entry & MATCHED) end = at;
      row = entry & RESTARTS ? 0 : entry >> 2;
      at += widthOf(lead);
    }
    return end;
  }

  /**
   * Nearly every word ends where the next begins, and the automaton then restarts by itself. So this loop has no branch
   * that depends on where words end, which a processor could not predict. It stops at the first word of any other kind.
   */
  function scanRun(bytes: Uint8Array, from: number, to: number, ends: IdBuffer): void {
    const list = ends.ids;
    const table = transitions;
    let count = ends.length;
    for (let at = from, row = startRow; at < to && row !== 0; ) {
      let column = bytes[at] as number;
      list[count] = at;
      if (column < 0x80) {
        at++;
      } else {
        const width = widthOf(column);
        column = columnOf(bytes, at);
        at += width;
      }
      const entry = table[row + column] as number;
      count += (entry & RESTARTS) >> 1;
      row = entry >> 2;
    }
    ends.length = count;
  }

  return (bytes, from, to, ends) => {
    for (let start = from; start < to; ) {
      const before = ends.length;
      scanRun(bytes, start, to, ends);
      if (ends.length > before) start = ends.ids[ends.length - 1] as number;

      let end = matchAt(bytes, start, to);
      const isGap = end === start;
      if (isGap) {
        do end += widthOf(bytes[end] as number);
        while (end < to && matchAt(bytes, end, to) === end);
      }
      ends.ids[ends.length++] = isGap && !keepsGaps ? -end : end;
      start = end;
    }
  };
}
