import type { TokenBound, Tokenizer } from "@thinkpack/tokenizer";
import type { Range } from "./plain-text.js";
import type { PlannedTurn } from "./plan-turns.js";

/** The ids of one row, and where its turns' section bounds fall among them. */
export interface EncodedRow {
  turns: PlannedTurn[];
  ids: Int32Array;
  /** The offset in the text up to which earlier rows have trained. */
  trainedUpTo: number;
  boundAt(offset: number): TokenBound;
}

/**
 * Encodes a chain as one row if its ids go on from turn to turn as its text does. They do not where a token merges
 * across the end of a prompt or of a turn, and there the chain is cut.
 */
export function encodeChain(
  tokenizer: Tokenizer,
  chain: PlannedTurn[],
  trainedUpTo: number,
  plain: readonly Range[],
): EncodedRow[] {
  const whole = encodeRow(tokenizer, chain, trainedUpTo, plain);
  const rows: EncodedRow[] = [];
  let first = 0;
  chain.forEach((turn, index) => {
    const isLast = index === chain.length - 1;
    if (!isLast && whole.boundAt(turn.promptEnd).stable && whole.boundAt(turn.end).stable) return;
    const previous = chain[first - 1];
    const trailer =
      previous && turn.text.startsWith(previous.trailer, previous.end) ? previous.trailer.length : 0;
    const turns = chain.slice(first, index + 1);
    rows.push(
      isLast && !previous
        ? whole
        : encodeRow(tokenizer, turns, previous ? previous.end + trailer : trainedUpTo, plain),
    );
    first = index + 1;
  });
  return rows;
}

const BOUNDS = ["promptEnd", "blockStart", "closeStart", "closeEnd", "responseStart", "end"] as const;

function encodeRow(
  tokenizer: Tokenizer,
  turns: PlannedTurn[],
  trainedUpTo: number,
  plain: readonly Range[],
): EncodedRow {
  const last = turns.at(-1) as PlannedTurn;
  const text = last.text + last.trailer;
  const wanted = new Set([trainedUpTo]);
  for (const turn of turns) for (const bound of BOUNDS) wanted.add(turn[bound]);
  const offsets = [...wanted].sort((a, b) => a - b);
  const bounds = new Map<number, TokenBound>();

  const encodePart = (start: number, end: number, tokensBefore: number): Int32Array => {
    const inside = offsets.filter((offset) => offset >= start && offset <= end);
    const located = tokenizer.locate(text.slice(start, end), {
      offsets: inside.map((offset) => offset - start),
      plain: plain
        .filter(([from]) => from >= start && from < end)
        .map(([from, to]) => [from - start, to - start]),
      continuation: start > 0,
    });
    located.bounds.forEach((bound, at) => {
      bound.index += tokensBefore;
      bounds.set(inside[at] as number, bound);
    });
    return located.ids;
  };

  let ids = encodePart(0, text.length, 0);
  if (!bounds.get(last.promptEnd)?.stable) {
    // At inference the prompt is encoded alone, so those are the ids that the model has to go on from.
    const prompt = encodePart(0, last.promptEnd, 0);
    const rest = encodePart(last.promptEnd, text.length, prompt.length);
    ids = new Int32Array(prompt.length + rest.length);
    ids.set(prompt);
    ids.set(rest, prompt.length);
  }
  return { turns, ids, trainedUpTo, boundAt: (offset) => bounds.get(offset) as TokenBound };
}
