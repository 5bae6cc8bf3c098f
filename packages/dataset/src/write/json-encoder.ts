import type { Encoder, WriteBytes } from "./encoder.js";
import { JsonBuffer } from "./json-buffer.js";

/** Large enough that system calls cost nothing, small enough to stay in the processor's cache. */
const BLOCK_BYTES = 512 * 1024;

/** Writes JSON Lines, or one JSON array with a record on each line. */
export class JsonEncoder implements Encoder {
  // Two buffers take turns, so memory stays flat without waiting for the garbage collector.
  #filling = new JsonBuffer();
  #draining = new JsonBuffer();
  #isEmpty = true;

  constructor(
    private readonly format: "jsonl" | "json",
    private readonly writeBytes: WriteBytes,
  ) {}

  get isFull(): boolean {
    return this.#filling.length >= BLOCK_BYTES;
  }

  add(record: Record<string, unknown>): void {
    const buffer = this.#filling;
    const start = buffer.length;
    try {
      if (this.format === "json") buffer.appendAscii(this.#isEmpty ? "[\n" : ",\n");
      buffer.appendValue(record);
      if (this.format === "jsonl") buffer.appendAscii("\n");
      this.#isEmpty = false;
    } catch (error) {
      buffer.length = start;
      throw error;
    }
  }

  async flush(): Promise<void> {
    if (this.#filling.length === 0) return;
    [this.#filling, this.#draining] = [this.#draining, this.#filling];
    await this.writeBytes(this.#draining.bytes);
    this.#draining.length = 0;
  }

  async finish(): Promise<void> {
    if (this.format === "json") this.#filling.appendAscii(this.#isEmpty ? "[]\n" : "\n]\n");
    // Written even if there is nothing, since an empty gzip file still needs its header.
    await this.writeBytes(this.#filling.bytes);
  }
}
