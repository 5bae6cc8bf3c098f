import type { SplitRule } from "../split/split-rules.js";

/** Byte-level BPE (Qwen, DeepSeek, Llama 3, gpt-oss), whose symbols are bytes. */
export interface ByteLevel {
  type: "byte-level";
  rules: SplitRule[];
}

/** SentencePiece BPE with byte fallback (Llama 2, Mistral, Gemma, Phi-3), whose symbols are characters. */
export interface SentencePiece {
  type: "sentencepiece";
  /** Set where the pre-tokenizer replaces spaces, and not the normaliser: when it puts one before a text. */
  prependScheme?: string;
  /** The last bytes of the characters that some merge joins to a following space. Before other spaces, a word ends. */
  joinsSpace: number[];
}

/** All that the tuned encoder needs of a tokenizer, in a form that can be stored and read back with no further work. */
export interface BpeTables {
  family: ByteLevel | SentencePiece;
  /** The id of each byte, or -1 for one that is dropped. */
  byteIds: Int32Array;
  /** The bytes of all tokens, and where each id's start and end. */
  spellings: Uint8Array;
  bounds: Int32Array;
  /** The kernel's hash table of the tokens that a word can be on its own. */
  words: Int32Array;
  /** Its hash table of the merges, and the id that each makes. */
  pairs: Int32Array;
  merged: Int32Array;
}
