/** A growing list of token ids. Typed storage spares the garbage collector millions of array slots. */
export class IdBuffer {
  ids = new Int32Array(1024);
  length = 0;

  push(id: number): void {
    this.reserve(1);
    this.ids[this.length++] = id;
  }

  append(source: Int32Array, start: number, end: number): void {
    this.reserve(end - start);
    // A view costs as much as copying this many.
    if (end - start > 32) this.ids.set(source.subarray(start, end), this.length);
    else for (let at = start; at < end; at++) this.ids[this.length + at - start] = source[at] as number;
    this.length += end - start;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.ids.length) return;
    const grown = new Int32Array(Math.max(2 * this.ids.length, this.length + count));
    grown.set(this.view());
    this.ids = grown;
  }

  view(start = 0): Int32Array {
    return this.ids.subarray(start, this.length);
  }
}

/**
 * Encodes normalised text that holds no added token. Some tokenizers put a space before such text, and
 * `place` tells them where it stands: at the very start, after an added token, or going on from earlier text.
 */
export type EncodeText = (text: string, place: Place, out: IdBuffer) => void;

export type Place = "start" | "after-token" | "continuation";
