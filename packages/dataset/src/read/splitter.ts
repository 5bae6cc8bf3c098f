import { recordTooLarge } from "../errors.js";
import { MAX_RECORD_BYTES } from "../limits.js";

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
