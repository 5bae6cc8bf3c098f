import { Tokenizer } from "tokenizers";

export interface RustTokenizer {
  encode(text: string, addSpecialTokens?: boolean): Promise<number[]>;
  /** Each token's id and its range in the text, in code points. */
  encodeWithOffsets(text: string): Promise<{ ids: number[]; offsets: number[][] }>;
}

/** The Rust `tokenizers` package, which defines the right ids. */
export function rustTokenizer(json: object): RustTokenizer {
  const rust = Tokenizer.fromString(JSON.stringify(json));
  return {
    encode: async (text, addSpecialTokens = false) =>
      (await rust.encode(text, null, { addSpecialTokens })).getIds(),
    async encodeWithOffsets(text) {
      const encoding = await rust.encode(text, null, { addSpecialTokens: false });
      return { ids: encoding.getIds(), offsets: encoding.getOffsets() };
    },
  };
}
