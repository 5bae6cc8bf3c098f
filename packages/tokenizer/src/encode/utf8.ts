const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Room after the text, for readers that take several bytes at once. */
const SPARE = 16;

/** Holds one text at a time as UTF-8, in storage that it reuses. */
export class Utf8Buffer {
  bytes = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);

  /** Returns how many of `bytes` the text takes. */
  load(text: string): number {
    this.#reserve(3 * text.length);
    return encoder.encodeInto(text, this.bytes).written;
  }

  hold(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.bytes.set(bytes);
  }

  #reserve(length: number): void {
    if (this.bytes.length >= length + SPARE) return;
    this.bytes = new Uint8Array(Math.max(length + SPARE, 2 * this.bytes.length));
    this.view = new DataView(this.bytes.buffer);
  }
}

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);
