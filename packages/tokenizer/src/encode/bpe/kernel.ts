import { KERNEL } from "../../../generated/kernel.js";
import type { BpeTables } from "./tables.js";

/** The functions of kernel/index.ts, where each is described. */
export interface KernelFunctions {
  addMerge(rank: number, left: number, right: number, result: number): void;
  addWord(start: number, size: number, id: number, checks: boolean, out: number): void;
  encodeWords(text: number, words: number, wordsEnd: number, found: number, ids: number): number;
  scanBeforeSpaces(from: number, to: number, list: number, joins: number): number;
  scanPattern(
    text: number,
    words: number,
    wordsEnd: number,
    list: number,
    keepsGaps: boolean,
    ...automaton: number[]
  ): number;
  setCache(address: number, size: number): void;
  setMerges(table: number, size: number, ids: number): void;
  setScratch(address: number): void;
  setVocabulary(table: number, size: number, bytes: number, characters: boolean): void;
  memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

/** The part of WebAssembly that is used here. Its types come with those of the DOM, which this package does without. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelFunctions };
};

const PAGE = 2 ** 16;
/** The kernel reads and writes up to this far past the end of what it is given. */
const SPARE = 32;
/** The least that merging a short word needs. */
const SCRATCH = 4096;

let compiled: object | undefined;

/** An instance of the kernel, with a tokenizer's tables in its memory. */
export class Kernel {
  /** Where each table stands. */
  readonly addresses: Record<"words" | "spellings" | "pairs" | "merged", number>;
  /** Views of all memory. They are replaced when it grows. */
  bytes = new Uint8Array(0);
  numbers = new Int32Array(0);
  /** The first address that is not taken. */
  top = SPARE;

  /** Undefined where WebAssembly with SIMD is not allowed, or gets no memory. */
  static start(tables: BpeTables): Kernel | undefined {
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (char) => char.charCodeAt(0)));
      return new Kernel(new WebAssembly.Instance(compiled).exports, tables);
    } catch {
      return undefined;
    }
  }

  private constructor(
    readonly run: KernelFunctions,
    { words, spellings, pairs, merged, byteIds, family }: BpeTables,
  ) {
    // A word table finds its long words at a fixed distance, so `spellings` always comes straight after it.
    const at = {
      words: this.place(words),
      spellings: this.place(spellings),
      pairs: this.place(pairs),
      merged: this.place(merged),
    };
    run.setVocabulary(at.words, words.byteLength, this.place(byteIds), family.type === "sentencepiece");
    run.setMerges(at.pairs, pairs.byteLength, at.merged);
    this.addresses = at;
  }

  /** Takes memory that is zero unless `top` has been lowered over it, and gives its address. */
  take(size: number): number {
    const address = this.top;
    this.top = Math.ceil((address + size + SPARE) / 16) * 16;
    this.run.setScratch(this.top);
    if (this.top + SCRATCH > this.bytes.length) {
      const { memory } = this.run;
      const pages = Math.ceil((this.top + SCRATCH - memory.buffer.byteLength) / PAGE);
      if (pages > 0) memory.grow(pages);
      this.refresh();
    }
    return address;
  }

  place(array: Int32Array | Uint8Array): number {
    const address = this.take(array.byteLength);
    this.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
    return address;
  }

  /** Call this after the kernel has merged, since a long word makes it grow the memory. */
  refresh(): void {
    if (this.bytes.length > 0) return;
    this.bytes = new Uint8Array(this.run.memory.buffer);
    this.numbers = new Int32Array(this.run.memory.buffer);
  }
}
