import { ThinkpackError } from "@thinkpack/core";
import { commonPrefixLength } from "@thinkpack/core/engine";
import { flattenSteps, type TokenizerJson } from "../tokenizer-json.js";
import { AddedTokens } from "./added-tokens.js";
import { createBpeEncoder } from "./bpe/encode-bpe.js";
import type { BpeTables } from "./bpe/tables.js";
import { type EncodeText, IdBuffer, type Place } from "./id-buffer.js";
import { createNormalizer, type Normalize } from "./normalizer.js";
import { plainPath } from "./plain-path.js";

export interface LocateOptions {
  /** Offsets into the text, in ascending order, to find among the tokens. */
  offsets?: readonly number[];
  /** Ranges of the text, in ascending order, that stay plain text even where they spell an added token. */
  plain?: readonly (readonly [start: number, end: number])[];
  /** The text goes on from text that is already encoded, so no space is put before it. Default: false. */
  continuation?: boolean;
}

/** Where an offset of the text falls among its tokens. */
export interface TokenBound {
  /** How many tokens lie wholly before the offset. */
  index: number;
  /** Whether the token at `index` holds text from both sides. */
  straddled: boolean;
  /** Whether the text up to the offset, encoded alone, gives exactly the first `index` ids. */
  stable: boolean;
}

/** A stretch of the text, with the marks and plain ranges that fall in it, in its own coordinates. */
interface Stretch {
  text: string;
  place: Place;
  marks: { at: number; bound: TokenBound }[];
  plain: readonly (readonly [number, number])[];
}

/** The Rust tokenizer's pipeline: added tokens, normaliser, normalised added tokens, then the model. */
export class Encoder {
  readonly fast: boolean;
  private readonly encodeText: EncodeText;
  private readonly normalize: Normalize;
  private readonly normalizeContinuation: Normalize;
  private readonly rawTokens: AddedTokens;
  private readonly normalizedTokens: AddedTokens;
  private readonly out = new IdBuffer();
  private readonly scratch = new IdBuffer();

  private readonly tokenOf: (id: number) => string;

  /** With `tables`, neither `whole` nor `tokenOf` is called, unless the kernel cannot run. */
  constructor(
    json: TokenizerJson,
    tables: BpeTables | undefined,
    whole: () => TokenizerJson,
    tokenOf: (id: number) => string,
  ) {
    const steps = flattenSteps(json.normalizer);
    this.normalize = createNormalizer(steps);
    this.normalizeContinuation = createNormalizer(steps.filter((step) => step.type !== "Prepend"));
    const tuned = tables && createBpeEncoder(tables);
    this.fast = tuned !== undefined;
    this.encodeText = tuned ?? plainPath(whole());
    this.tokenOf = tables && tuned ? (id) => spellingOf(tables, id) : tokenOf;
    const normalized = json.added_tokens.filter((token) => token.normalized ?? !token.special);
    const raw = json.added_tokens.filter((token) => !(token.normalized ?? !token.special));
    this.rawTokens = new AddedTokens(raw);
    this.normalizedTokens = new AddedTokens(
      normalized.map((token) => ({ ...token, content: this.normalize(token.content) })),
    );
  }

  locate(text: string, options: LocateOptions = {}): { ids: Int32Array; bounds: TokenBound[] } {
    const marks = (options.offsets ?? []).map((at) => ({
      at,
      bound: { index: 0, straddled: false, stable: true },
    }));
    const whole: Stretch = {
      text: text.toWellFormed(),
      place: options.continuation ? "continuation" : "start",
      marks,
      plain: options.plain ?? [],
    };
    this.out.length = 0;
    try {
      this.splitAt(this.rawTokens, whole, (raw) =>
        this.splitAt(this.normalizedTokens, this.normalized(raw), (stretch) => this.encodeStretch(stretch)),
      );
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      // The engine's regular expressions run out of stack on such a word, and the kernel out of memory on a longer one.
      const message =
        "The text holds a word too long to encode (millions of characters). Shorten or remove it.";
      throw new ThinkpackError("LIMIT_EXCEEDED", message, { cause });
    }
    return { ids: this.out.ids.slice(0, this.out.length), bounds: marks.map((mark) => mark.bound) };
  }

  /** Appends the added tokens of a stretch, and hands what lies between them to `onGap`. */
  private splitAt(tokens: AddedTokens, stretch: Stretch, onGap: (gap: Stretch) => void): void {
    const { text, marks, plain } = stretch;
    const { out } = this;
    let range = 0;
    const isPlain = (start: number, end: number): boolean => {
      while ((plain[range]?.[1] ?? end) <= start) range++;
      return (plain[range]?.[0] ?? end) < end;
    };
    let nextMark = 0;
    const marksBefore = (limit: number): Stretch["marks"] => {
      const first = nextMark;
      while ((marks[nextMark]?.at ?? limit) < limit) nextMark++;
      return marks.slice(first, nextMark);
    };
    const encodeGap = (start: number, end: number): void => {
      if (start === end) return;
      onGap({
        text: text.slice(start, end),
        place: start === 0 ? stretch.place : "after-token",
        marks: marksBefore(end).map(({ at, bound }) => ({ at: at - start, bound })),
        plain: plain
          .filter(([from, to]) => from < end && to > start)
          .map(([from, to]) => [from - start, to - start]),
      });
    };

    let done = 0;
    for (const match of tokens.findAll(text, isPlain)) {
      encodeGap(done, match.from);
      for (const { at, bound } of marksBefore(match.to)) {
        bound.index = out.length + (at >= match.end ? 1 : 0);
        bound.straddled = at > match.start && at < match.end;
        bound.stable &&= at === match.from || at >= match.end;
      }
      out.push(match.token.id);
      done = match.to;
    }
    encodeGap(done, text.length);
    for (const { bound } of marks.slice(nextMark)) bound.index = out.length;
  }

  private normalized(raw: Stretch): Stretch {
    const normalize = raw.place === "continuation" ? this.normalizeContinuation : this.normalize;
    const text = normalize(raw.text);
    if (text === raw.text) return raw;
    const move = (at: number, bound?: TokenBound): number => {
      const before = normalize(raw.text.slice(0, at));
      if (text.startsWith(before)) return before.length;
      // A combining mark after the offset has fused with the character before it.
      if (bound) bound.stable = false;
      return commonPrefixLength(text, before);
    };
    return {
      text,
      place: raw.place,
      marks: raw.marks.map(({ at, bound }) => ({ at: move(at, bound), bound })),
      plain: raw.plain.map(([start, end]) => [move(start), move(end)]),
    };
  }

  private encodeStretch({ text, place, marks }: Stretch): void {
    const { out, scratch, tokenOf } = this;
    const first = out.length;
    this.encodeText(text, place, out);

    for (const { at, bound } of marks) {
      bound.index = first;
      if (at === 0) continue;
      const ids = out.view(first);
      scratch.length = 0;
      this.encodeText(text.slice(0, at), place, scratch);
      let index = commonPrefixLength(ids, scratch.view());
      // From where the two encodings part, count the real tokens that still fit into the text before the mark.
      let rest = index < scratch.length ? Array.from(scratch.view(index), tokenOf).join("") : "";
      bound.stable &&= rest === "";
      while (index < ids.length && rest && rest.startsWith(tokenOf(ids[index] as number))) {
        rest = rest.slice(tokenOf(ids[index++] as number).length);
      }
      bound.index = first + index;
      bound.straddled = rest !== "";
    }
  }
}

/** A token's bytes, one character for each. It is only ever compared with other tokens. */
function spellingOf({ spellings, bounds }: BpeTables, id: number): string {
  return String.fromCharCode(...spellings.subarray(bounds[2 * id], bounds[2 * id + 1]));
}
