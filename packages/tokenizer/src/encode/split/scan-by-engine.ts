import { categorizeAsRust } from "../unicode.js";
import { fromUtf8, widthOf } from "../utf8.js";

/** Scans with the engine's regular expressions, for a pattern that no automaton can run. It is several times slower. */
export function scanByEngine(source: string, keepsGaps: boolean) {
  const pattern = new RegExp(source, "ug");
  // Gives where each word ends, negated for one that is dropped.
  return (bytes: Uint8Array, from: number, to: number): number[] => {
    const ends: number[] = [];
    const text = categorizeAsRust(fromUtf8(bytes.subarray(from, to)));
    let [unit, byte] = [0, from];
    function cutAt(offset: number, isKept: boolean): void {
      if (offset === unit) return;
      while (unit < offset) {
        const width = widthOf(bytes[byte] as number);
        byte += width;
        unit += width === 4 ? 2 : 1;
      }
      ends.push(isKept ? byte : -byte);
    }
    for (const { 0: match, index } of text.matchAll(pattern)) {
      cutAt(index, keepsGaps);
      cutAt(index + match.length, true);
    }
    cutAt(text.length, keepsGaps);
    return ends;
  };
}
