/** Chunks of bytes whose start can be examined before they are consumed. */
export class ByteStream implements AsyncIterable<Buffer> {
  readonly #chunks: AsyncIterator<Buffer>;
  #head: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterable<Buffer>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /**
   * The first `length` bytes, or all that there are. `isEnough` ends the wait sooner, so that records from
   * a slow pipe are not held back.
   */
  async peek(length: number, isEnough?: (head: Buffer) => boolean): Promise<Buffer> {
    while (this.#head.length < length && !isEnough?.(this.#head)) {
      const next = await this.#chunks.next();
      if (next.done) break;
      this.#head = this.#head.length > 0 ? Buffer.concat([this.#head, next.value]) : next.value;
    }
    return this.#head.subarray(0, length);
  }

  /** Drops bytes that `peek` has returned. */
  skip(length: number): void {
    this.#head = this.#head.subarray(length);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    if (this.#head.length > 0) yield this.#head;
    for (let next = await this.#chunks.next(); !next.done; next = await this.#chunks.next()) yield next.value;
  }
}

export function startsWith(bytes: Buffer, magic: string): boolean {
  return bytes.toString("latin1", 0, magic.length) === magic;
}
