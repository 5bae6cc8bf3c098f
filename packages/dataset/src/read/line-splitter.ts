import { PartialPiece, type Piece, type Splitter } from "./splitter.js";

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
