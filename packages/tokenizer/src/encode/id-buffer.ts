/** A growing list of token ids. Typed storage spares the garbage collector millions of array slots. */
export class IdBuffer {
  ids = new Int32Array(1024);
  length = 0;

  push(id: number): void {
    if (this.length === this.ids.length) this.grow();
    this.ids[this.length++] = id;
  }

  /** Copies four ids and keeps `count` of them, which is cheaper than a loop whose length cannot be predicted. */
  pushUpTo4(source: Int32Array, start: number, count: number): void {
    if (this.length + 4 > this.ids.length) this.grow();
    const { ids, length } = this;
    ids[length] = source[start] as number;
    ids[length + 1] = source[start + 1] as number;
    ids[length + 2] = source[start + 2] as number;
    ids[length + 3] = source[start + 3] as number;
    this.length = length + count;
  }

  private grow(): void {
    const grown = new Int32Array(this.ids.length * 2);
    grown.set(this.ids);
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
