const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Room after the text, for readers that take several bytes at once. */
const SPARE = 16;

/** Holds one text at a time as UTF-8, in storage that it reuses. */
export class Utf8Buffer {
  bytes = new Uint8Array(1024);

  /** Returns how many of `bytes` the text takes. */
  load(text: string): number {
    if (this.bytes.length < 3 * text.length + SPARE) this.bytes = new Uint8Array(4 * text.length + SPARE);
    return encoder.encodeInto(text, this.bytes).written;
  }
}

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);
