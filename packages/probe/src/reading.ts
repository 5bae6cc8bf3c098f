import type { Backend, TagPair } from "@thinkpack/core";
import { asTokenizer } from "@thinkpack/tokenizer";
import { mapOn, type ProbeOptions } from "./options.js";

/** A base model's output, cut where a tuned model could part from it. The parts join up to the text of its block. */
export interface Trace {
  prompt: string;
  /** Empty where the prompt has opened the block. */
  opener: string;
  /** With the white space before it. */
  thought: string;
  /** The white space after the thought, and the close tag. */
  closer: string;
}

/** Means over the traces. All but `loss` are probabilities. */
export interface Reading {
  /** That the model opens a block. */
  opens: number;
  /** That it opens one, and does not close it at once. */
  goesOn: number;
  /** That its thought has the base model's first word. */
  startsAlike: number;
  /** That it closes the block where the base model did. */
  closes: number;
  /** Nats for each token of the base model's thoughts. */
  loss: number;
}

/** Only this many characters are scored at each end of a thought, which bounds the logits that are held at once. */
const END = 400;
/** What templates and trainers put between the tags of an empty block. */
const BLANKS = ["", "\n", "\n\n"];

/** Nothing if the text does not start with a whole thought. */
export function cutTrace(prompt: string, text: string, { open, close }: TagPair): Trace | undefined {
  const opener = text.trimStart().startsWith(open) ? text.slice(0, text.indexOf(open) + open.length) : "";
  const end = text.indexOf(close, opener.length);
  const thought = text.slice(opener.length, Math.max(0, end)).trimEnd();
  if (!thought) return undefined;
  return { prompt, opener, thought, closer: text.slice(opener.length + thought.length, end + close.length) };
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const probability = (scores: readonly number[] = []) => Math.exp(sum(scores));

/** Nothing if the backend gives no probabilities. */
export async function read(
  backend: Backend,
  traces: readonly Trace[],
  options: ProbeOptions,
): Promise<Reading | undefined> {
  const { bosToken } = asTokenizer(options.tokenizer);
  let isScored = true;

  async function score(prompt: string, ...parts: string[]): Promise<number[][]> {
    const scores = isScored
      ? await backend.score?.({ prompt, parts, bosToken, signal: options.signal })
      : undefined;
    isScored &&= scores !== undefined;
    return scores ?? [];
  }

  async function readOne({ prompt, opener, thought, closer }: Trace) {
    const [firstWord = "", lead = ""] = /^(\s*)\S{1,12}/u.exec(thought) ?? [];
    const rest = thought.slice(firstWord.length);
    const [headEnd, tailStart] = [wordEnd(rest, END), wordEnd(rest, rest.length - END)];
    const isWhole = tailStart <= headEnd;
    const ends = isWhole
      ? await score(prompt, opener, firstWord, rest, "", closer)
      : [
          ...(await score(prompt, opener, firstWord, rest.slice(0, headEnd))),
          ...(await score(
            prompt + opener + firstWord + rest.slice(0, tailStart),
            rest.slice(tailStart),
            closer,
          )),
        ];
    const [opening, start = [], head = [], tail = [], closing] = ends;
    let empty = 0;
    for (const blank of new Set([...BLANKS, lead]))
      empty += probability((await score(prompt, opener + blank + closer.trimStart()))[0]);
    const opens = probability(opening);
    const tokens = [...start, ...head, ...tail];
    return {
      opens,
      goesOn: Math.max(0, opens - empty),
      startsAlike: probability(start),
      closes: probability(closing),
      tokens,
    };
  }

  const all = await mapOn(backend, traces, readOne);
  if (!isScored || all.length === 0) return undefined;
  const mean = (name: Exclude<keyof Reading, "loss">) => sum(all.map((one) => one[name])) / all.length;
  const tokens = all.flatMap((one) => one.tokens);
  return {
    opens: mean("opens"),
    goesOn: mean("goesOn"),
    startsAlike: mean("startsAlike"),
    closes: mean("closes"),
    loss: -sum(tokens) / Math.max(1, tokens.length),
  };
}

/** A place near `at` where tokens part too: before a space, or in text that has none, between two characters. */
function wordEnd(text: string, at: number): number {
  if (at <= 0 || at >= text.length) return Math.max(0, Math.min(at, text.length));
  const space = text.slice(at, at + END / 10).search(/\S \S/);
  if (space >= 0) return at + space + 1;
  return /[\uDC00-\uDFFF]/.test(text.charAt(at)) ? at + 1 : at;
}
