import { MAX_LENGTH } from "../json/limits.js";
import type { Pattern, Stop } from "./pattern.js";

/** A piece of grammar. It yields when it needs the next chunk, so it reads as if it had the whole text. */
export type Resumable<Result> = Generator<void, Result, void>;

const SPACE = /\s*/y;

/** A position in a streamed text. It never moves back, which keeps the time linear. */
export class Cursor {
  /** The character before the position. */
  previous = "";
  #text = "";
  #at = 0;
  #ended = false;
  /** What was read since `hold`. Without a hold, what is read is passed on at once. */
  #held: string | undefined;
  #readSinceHold = 0;

  constructor(private readonly onText: (text: string) => void) {}

  /** Whether more was read since `hold` than may be held. It was then passed on as text. */
  get overflowed(): boolean {
    return this.#readSinceHold > MAX_LENGTH;
  }

  feed(chunk: string, last: boolean): void {
    this.#text = this.#text.slice(this.#at) + chunk;
    this.#at = 0;
    this.#ended = last;
  }

  /** Keeps back what is read from here on, in case it is a call. */
  hold(): void {
    this.#held = "";
    this.#readSinceHold = 0;
  }

  /** Ends the hold, and gives what it kept back. */
  claim(): string {
    const held = this.#held ?? "";
    this.#held = undefined;
    return held;
  }

  /** Ends the hold: it was text. */
  release(): void {
    const held = this.claim();
    if (held) this.onText(held);
  }

  advance(length: number): string {
    if (!length) return "";
    const text = this.#text.slice(this.#at, this.#at + length);
    this.#at += length;
    this.#readSinceHold += length;
    this.previous = text.charAt(length - 1);
    if (this.overflowed) this.release();
    if (this.#held === undefined) this.onText(text);
    else this.#held += text;
    return text;
  }

  /** The next character, or `""` at the end. */
  *peek(): Resumable<string> {
    while (this.#at === this.#text.length && !this.#ended) yield;
    return this.#text.charAt(this.#at);
  }

  /** The literal that comes next, if any does. None may be the start of another. */
  *sees(...literals: string[]): Resumable<string | undefined> {
    for (;;) {
      const found = literals.find((literal) => this.#text.startsWith(literal, this.#at));
      if (found || this.#ended) return found;
      const rest = this.#text.slice(this.#at);
      if (!literals.some((literal) => literal.length > rest.length && literal.startsWith(rest)))
        return undefined;
      yield;
    }
  }

  *take(...literals: string[]): Resumable<string | undefined> {
    const found = yield* this.sees(...literals);
    return found && this.advance(found.length);
  }

  /** Reads a run of up to `max` characters. `run` is a sticky pattern of the form `[…]*`. */
  *span(run: RegExp, max: number): Resumable<string> {
    let text = "";
    while (text.length < max && (yield* this.peek())) {
      const length = this.#measure(run, this.#text.slice(this.#at, this.#at + max - text.length), 0);
      if (!length) break;
      text += this.advance(length);
    }
    return text;
  }

  /** Reads a run of any length, and keeps none of it. `run` is sticky, and may match nothing. */
  *skip(run = SPACE): Resumable<void> {
    do this.advance(this.#measure(run, this.#text, this.#at));
    while (this.#at === this.#text.length && (yield* this.peek()));
  }

  /** The match of a pattern here, if it has one. */
  *matches(pattern: Pattern): Resumable<RegExpExecArray | null> {
    while (!this.#ended && this.#exec(pattern.unsettled)) yield;
    return this.#exec(pattern.whole);
  }

  /** Reads past a pattern, and gives what its slots hold. */
  *pass(pattern: Pattern): Resumable<Record<string, string | undefined> | undefined> {
    const match = yield* this.matches(pattern);
    if (!match) return undefined;
    this.advance(match[0].length);
    return { ...match.groups, text: match[0] };
  }

  /** Whether the text has ended in the middle of a pattern. Ask once the pattern has failed to match. */
  endsIn(pattern: Pattern): boolean {
    return this.#ended && this.#exec(pattern.unsettled) !== null;
  }

  /** Reads up to a pattern, or to the end. The text is incomplete if the cursor has overflowed. */
  *until({ first, pattern }: Stop, onPiece?: (piece: string) => void): Resumable<string> {
    let text = "";
    for (let next = yield* this.peek(); next; next = yield* this.peek()) {
      if (first.includes(next) && (yield* this.matches(pattern))) break;
      let end = this.#at + 1;
      while (end < this.#text.length && !first.includes(this.#text.charAt(end))) end++;
      const piece = this.advance(end - this.#at);
      if (this.overflowed) continue;
      text += piece;
      onPiece?.(piece);
    }
    return text;
  }

  #exec(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text);
  }

  #measure(run: RegExp, text: string, from: number): number {
    run.lastIndex = from;
    run.test(text);
    return run.lastIndex - from;
  }
}
