/** A growing list of token ids. Typed storage spares the garbage collector millions of array slots. */
export class IdBuffer {
  ids = new Int32Array(1024);
  length = 0;

  push(id: number): void {
    if (this.length === this.ids.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.ids);
      this.ids = grown;
    }
    this.ids[this.length++] = id;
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
