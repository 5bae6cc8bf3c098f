import { FileFault } from "../errors.js";
import { PartialPiece, type Piece, type Splitter } from "./splitter.js";

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** Splits the items of one JSON array, or values that follow one another, by counting brackets outside strings. */
export class ValueSplitter implements Splitter {
  readonly #partial = new PartialPiece();
  #container: "unknown" | "none" | "open array" | "closed array" = "unknown";
  #line = 1;
  /** The line on which the current value starts; 0 between values. */
  #valueLine = 0;
  #depth = 0;
  #inString = false;
  /** The last chunk ended in a backslash, which escapes the first byte of this one. */
  #escapePending = false;
  /** The next line feed in this chunk. Remembered, or each string of a one-line file would search to the end. */
  #nextLineFeed = -1;

  *push(chunk: Buffer): Generator<Piece> {
    if (chunk.length === 0) return;
    this.#nextLineFeed = -1;
    for (let start = 0; ; ) {
      if (this.#valueLine === 0) start = this.#findValueStart(chunk, start);
      if (start === chunk.length) return;
      const end = this.#findValueEnd(chunk, start);
      if (end < 0) return this.#partial.add(chunk.subarray(start), this.#valueLine);
      yield this.#partial.finish(chunk.subarray(start, end), this.#valueLine);
      this.#valueLine = 0;
      start = end;
    }
  }

  *end(): Generator<Piece> {
    if (this.#valueLine > 0) yield this.#partial.finish(Buffer.alloc(0), this.#valueLine);
    if (this.#container === "open array") {
      const problem =
        'the JSON array is never closed, so records may be missing. Fetch the whole file, or add the final "]".';
      throw new FileFault(problem, { line: this.#line });
    }
  }

  #findValueStart(chunk: Buffer, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (byte === LINE_FEED) this.#line++;
      if (byte <= SPACE || byte === COMMA) continue;
      if (this.#container === "closed array") {
        const problem =
          "more follows the end of the JSON array. Use one array of objects, or one object on each line.";
        throw new FileFault(problem, { line: this.#line });
      }
      if (byte === OPEN_BRACKET && this.#container === "unknown") this.#container = "open array";
      else if (byte === CLOSE_BRACKET && this.#container === "open array") this.#container = "closed array";
      else {
        if (byte === OPEN_BRACE && this.#container === "unknown") this.#container = "none";
        this.#valueLine = this.#line;
        return at;
      }
    }
    return chunk.length;
  }

  /** The index after the current value, or -1 if it goes on in the next chunk. */
  #findValueEnd(chunk: Buffer, from: number): number {
    let at = this.#inString ? this.#skipString(chunk, from) : from;
    while (at < chunk.length) {
      const byte = chunk[at++];
      if (byte === SPACE) continue;
      if (byte === QUOTE) at = this.#skipString(chunk, at);
      else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) this.#depth++;
      else if (this.#depth === 0) {
        // Not an object: a scalar or stray text, which ends with its item or its line.
        const endsItem = this.#container === "open array" && (byte === COMMA || byte === CLOSE_BRACKET);
        if (endsItem || byte === LINE_FEED) return at - 1;
      } else if (byte === LINE_FEED) this.#line++;
      else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && --this.#depth === 0) return at;
    }
    return -1;
  }

  /** A line feed cannot be in a valid string, so it ends one too: a stray quote then spoils only its record. */
  #skipString(chunk: Buffer, from: number): number {
    if (this.#nextLineFeed < from) this.#nextLineFeed = indexOrLength(chunk, LINE_FEED, from);
    const start = this.#escapePending ? from + 1 : from;
    let quote = indexOrLength(chunk, QUOTE, start);
    while (quote < this.#nextLineFeed && isEscaped(chunk, start, quote))
      quote = indexOrLength(chunk, QUOTE, quote + 1);
    const end = Math.min(quote, this.#nextLineFeed);
    this.#inString = end === chunk.length;
    this.#escapePending = this.#inString && isEscaped(chunk, start, end);
    return quote < this.#nextLineFeed ? quote + 1 : end;
  }
}

function indexOrLength(chunk: Buffer, byte: number, from: number): number {
  const index = chunk.indexOf(byte, from);
  return index < 0 ? chunk.length : index;
}

function isEscaped(chunk: Buffer, start: number, index: number): boolean {
  let first = index;
  while (first > start && chunk[first - 1] === BACKSLASH) first--;
  return (index - first) % 2 === 1;
}
