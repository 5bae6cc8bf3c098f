import type { Tokenizer } from "@thinkpack/tokenizer";
import { grouped, type Paint, printable } from "../terminal/text.js";

export type Ids = Int32Array | number[];

interface Span {
  trained: boolean;
  text: string;
}

/** A longer span shows only its two ends, since the bounds are what a reader checks. */
const MAX_SPAN_CHARACTERS = 600;
const MAX_SPAN_LINES = 12;

/** A row's runs of trained and of masked tokens, decoded from the very ids and labels that are written. */
export function spansOf(tokenizer: Tokenizer, inputIds: Ids, labels: Ids): Span[] {
  const isTrained = (at: number) => labels[at] === inputIds[at];
  const spans: Span[] = [];
  for (let start = 0, end = 1; end <= labels.length; end++) {
    if (end < labels.length && isTrained(end) === isTrained(start)) continue;
    // Some decoders drop a text's first space, so a run is decoded behind the token before it.
    const from = Math.max(0, start - 1);
    const before = tokenizer.decode(inputIds.slice(from, start));
    spans.push({
      trained: isTrained(start),
      text: tokenizer.decode(inputIds.slice(from, end)).slice(before.length),
    });
    start = end;
  }
  return spans;
}

/** Every line says in words whether it is trained, so that colour only adds to it. `↵` is a line feed in the row. */
export function formatSpans(spans: Span[], paint: Paint): string {
  const lines = spans.flatMap(({ trained, text }) =>
    shortened(text).map((line) =>
      paint(trained ? "green" : "dim", `  ${trained ? "trained" : "masked "} │ ${line}`),
    ),
  );
  return lines.join("\n");
}

function shortened(text: string): string[] {
  const linesOf = (part: string) => part.split(/(?<=\n)/);
  const shown = (line: string) => printable(line).replace("\n", "↵");
  if (text.length <= MAX_SPAN_CHARACTERS && linesOf(text).length <= MAX_SPAN_LINES)
    return linesOf(text).map(shown);
  const head = linesOf(text.slice(0, MAX_SPAN_CHARACTERS / 3)).slice(0, MAX_SPAN_LINES / 3);
  const tail = linesOf(text.slice(-MAX_SPAN_CHARACTERS / 3)).slice(-MAX_SPAN_LINES / 3);
  const hidden = text.length - head.join("").length - tail.join("").length;
  return [...head.map(shown), `… ${grouped(hidden)} more characters …`, ...tail.map(shown)];
}
