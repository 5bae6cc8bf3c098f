import { createBlockScanner } from "./block-scanner.js";
import { type FilterOptions, resolveTags } from "./tags.js";

/** Rewrites one streamed text. What it returns joins up to the same text, however the input was cut. */
export interface TextFilter {
  /** Reads the next piece, and returns the text that it settles, which may be none. */
  push(chunk: string): string;
  /** Ends the input, and returns the rest. */
  end(): string;
}

/** Removes named XML blocks, with their contents, from a stream. A block that never closes runs to the end. */
export function createFilter(options?: FilterOptions): TextFilter {
  let kept = "";
  const scan = createBlockScanner(resolveTags(options), {
    onText(text) {
      kept += text;
    },
  });

  function read(chunk: string, last: boolean): string {
    kept = "";
    scan(chunk, last);
    return kept;
  }

  return { push: (chunk) => read(chunk, false), end: () => read("", true) };
}

/** Removes named XML blocks, with their contents, from a whole text. */
export function filterText(text: string, options?: FilterOptions): string {
  const filter = createFilter(options);
  return filter.push(text) + filter.end();
}
