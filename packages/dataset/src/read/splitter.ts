import { recordTooLarge } from "../errors.js";
import { MAX_RECORD_BYTES } from "../limits.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Splits JSON Lines. A line break always ends a row, so a broken row never takes the next one with it. */
export class LineSplitter implements Splitter {
  readonly #partial = new PartialPiece();
  readonly #lineEnd: number;
  #line = 1;

  /** `sample` is the start of the file, which shows whether its lines end in a bare carriage return. */
  constructor(sample: Buffer) {
    const hasBareReturns = !sample.includes(LINE_FEED) && sample.includes("}\r") && sample.includes("\r{");
    this.#lineEnd = hasBareReturns ? CARRIAGE_RETURN : LINE_FEED;
  }

  *push(chunk: Buffer): Generator<Piece> {
    let start = 0;
    for (let end = chunk.indexOf(this.#lineEnd); end >= 0; end = chunk.indexOf(this.#lineEnd, start)) {
      yield this.#partial.finish(chunk.subarray(start, end), this.#line++);
      start = end + 1;
    }
    this.#partial.add(chunk.subarray(start), this.#line);
  }

  *end(): Generator<Piece> {
    yield this.#partial.finish(Buffer.alloc(0), this.#line);
  }
}

/** The bytes of one JSON value, and the line on which they start. */
export interface Piece {
  bytes: Buffer;
  line: number;
}

/** Cuts a stream of UTF-8 into pieces without decoding or parsing it. */
export interface Splitter {
  push(chunk: Buffer): Iterable<Piece>;
  end(): Iterable<Piece>;
}

/** The parts of a piece that spans chunks. They are joined once, which keeps a huge record linear. */
export class PartialPiece {
  #parts: Buffer[] = [];
  #length = 0;

  add(part: Buffer, line: number): void {
    this.#length += part.length;
    if (this.#length > MAX_RECORD_BYTES) throw recordTooLarge(line);
    this.#parts.push(part);
  }

  finish(last: Buffer, line: number): Piece {
    if (this.#parts.length === 0) return { bytes: last, line };
    this.add(last, line);
    const bytes = Buffer.concat(this.#parts, this.#length);
    this.#parts = [];
    this.#length = 0;
    return { bytes, line };
  }
}
