import type { TextFilter } from "./create-filter.js";

/** Formats streamed text as a Markdown quote. `end()` gives the blank line that keeps later text out of it. */
export function createQuote(): TextFilter {
  let previous = "";
  // Markdown also ends a line at a lone carriage return.
  const endsLine = (char: string) => char === "\n" || char === "\r";

  return {
    push(chunk) {
      let quoted = "";
      for (const char of chunk) {
        const startsLine = !previous || (endsLine(previous) && previous + char !== "\r\n");
        if (startsLine) quoted += endsLine(char) ? ">" : "> ";
        quoted += char;
        previous = char;
      }
      return quoted;
    },
    end() {
      if (!previous) return "";
      return previous === "\n" ? "\n" : "\n\n";
    },
  };
}
