import type { EncodeText, Place } from "../id-buffer.js";
import { scanByEngine } from "../split/scan-by-engine.js";
import type { SplitRule } from "../split/split-rules.js";
import { Kernel } from "./kernel.js";
import type { BpeTables, SentencePiece } from "./tables.js";

export const SPACE = "▁";

/** Room for the words of several tokens in some 50 MB of English or code. */
const CACHE_BYTES = 8 * 2 ** 20;

/** Cuts the words of a text that one list holds into the words of another, and gives the end of that. All are addresses. */
type Scan = (text: number, words: number, wordsEnd: number, list: number) => number;

/** The tuned encoder. Undefined where its kernel cannot run. */
export function createBpeEncoder(tables: BpeTables): EncodeText | undefined {
  const kernel = Kernel.start(tables);
  if (!kernel) return undefined;
  const { family } = tables;
  const { run } = kernel;
  const scans =
    family.type === "sentencepiece"
      ? [spaceScan(kernel, family)]
      : family.rules.map((rule) => ruleScan(kernel, rule));
  run.setCache(kernel.take(CACHE_BYTES), CACHE_BYTES);
  const encoder = new TextEncoder();
  const text = kernel.top;

  return (given, place, out) => {
    const input = family.type === "sentencepiece" ? withMetaspace(given, place, family) : given;
    if (!input) return;
    kernel.top = text;
    kernel.take(3 * input.length);
    const length = encoder.encodeInto(input, kernel.bytes.subarray(text, kernel.top)).written;
    // Each list has room for a word, or an id, at every byte.
    kernel.top = text;
    kernel.take(length);
    let words = kernel.take(4 * length);
    let spare = kernel.take(4 * length);
    const ids = kernel.take(4 * length);

    kernel.numbers[words / 4] = text + length;
    let wordsEnd = words + 4;
    for (const scan of scans) {
      wordsEnd = scan(text, words, wordsEnd, spare);
      [words, spare] = [spare, words];
    }
    try {
      const idsEnd = run.encodeWords(text, words, wordsEnd, spare, ids);
      kernel.refresh();
      out.append(kernel.numbers, ids / 4, idsEnd / 4);
    } catch (cause) {
      throw new RangeError("The kernel has run out of memory.", { cause });
    }
  };
}

function ruleScan(kernel: Kernel, { automaton, source, keepsGaps }: SplitRule): Scan {
  if (automaton) {
    const { transitions, startRow, blocks, classes } = automaton;
    const [table, classBlocks, classNumbers] = [transitions, blocks, classes].map((array) =>
      kernel.place(array),
    ) as [number, number, number];
    return (text, words, wordsEnd, list) =>
      kernel.run.scanPattern(
        text,
        words,
        wordsEnd,
        list,
        keepsGaps,
        table,
        startRow,
        classBlocks,
        classNumbers,
      );
  }
  const scan = scanByEngine(source, keepsGaps);
  return (text, words, wordsEnd, list) => {
    const { bytes, numbers } = kernel;
    let [start, count] = [text, list / 4];
    for (const end of numbers.subarray(words / 4, wordsEnd / 4)) {
      for (const cut of end < 0 ? [end] : scan(bytes, start, end)) numbers[count++] = cut;
      start = Math.abs(end);
    }
    return 4 * count;
  };
}

function spaceScan(kernel: Kernel, { joinsSpace }: SentencePiece): Scan {
  const joins = kernel.place(
    Uint8Array.from({ length: 256 }, (_, byte) => Number(joinsSpace.includes(byte))),
  );
  return (text, words, _, list) =>
    kernel.run.scanBeforeSpaces(text, kernel.numbers[words / 4] as number, list, joins);
}

function withMetaspace(input: string, place: Place, { prependScheme: scheme }: SentencePiece): string {
  const text = scheme ? input.replaceAll(" ", SPACE) : input;
  const prepends = scheme === "always" ? place !== "continuation" : scheme === "first" && place === "start";
  return prepends && !text.startsWith(SPACE) ? SPACE + text : text;
}
