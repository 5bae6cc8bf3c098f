import { categorizeAsRust } from "../unicode.js";
import { fromUtf8 } from "../utf8.js";
import { type Scan, widthOf } from "./scan.js";

/** Scans with the engine's regular expressions, for a pattern that no automaton can run. It is several times slower. */
export function scanByEngine(source: string, keepsGaps: boolean): Scan {
  const pattern = new RegExp(source, "ug");
  return (bytes, from, to, ends) => {
    const text = categorizeAsRust(fromUtf8(bytes.subarray(from, to)));
    let [unit, byte] = [0, from];
    function cutAt(offset: number, isKept: boolean): void {
      if (offset === unit) return;
      while (unit < offset) {
        const width = widthOf(bytes[byte] as number);
        byte += width;
        unit += width === 4 ? 2 : 1;
      }
      ends.ids[ends.length++] = isKept ? byte : -byte;
    }
    for (const { 0: match, index } of text.matchAll(pattern)) {
      cutAt(index, keepsGaps);
      cutAt(index + match.length, true);
    }
    cutAt(text.length, keepsGaps);
  };
}
