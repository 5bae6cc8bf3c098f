/** A growing list of token ids or offsets. Typed storage spares the garbage collector millions of array slots. */
export class IdBuffer {
  ids = new Int32Array(1024);
  length = 0;

  push(id: number): void {
    this.reserve(1);
    this.ids[this.length++] = id;
  }

  /** Makes room for this many more, which may then be written to `ids` directly. */
  reserve(count: number): void {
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
