import { readModel } from "./files/read-model.js";
import type { LoadOptions } from "./load-options.js";
import { createTokenizer, type Tokenizer, type TokenizerFiles } from "./tokenizer.js";

export type { LoadOptions } from "./load-options.js";
export * from "./shared-exports.js";

/** Loads a tokenizer from a model folder, a Hub id, or parsed JSON. */
export async function loadTokenizer(
  source: string | TokenizerFiles,
  options?: LoadOptions,
): Promise<Tokenizer> {
  return createTokenizer(typeof source === "string" ? await readModel(source, options) : source, options);
}
