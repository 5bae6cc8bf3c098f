import { ggufSize } from "./files/gguf-size.js";
import { readModel, refuseRevision } from "./files/read-model.js";
import type { LoadOptions } from "./load-options.js";
import { createTokenizer, type Tokenizer, type TokenizerFiles } from "./tokenizer.js";

export type { LoadOptions } from "./load-options.js";
export * from "./shared-exports.js";

/** Loads a tokenizer from a model folder, a GGUF file, a Hub id, or parsed JSON. */
export async function loadTokenizer(
  source: string | TokenizerFiles,
  options?: LoadOptions,
): Promise<Tokenizer> {
  if (typeof source !== "string") return createTokenizer(source, options);
  const size = ggufSize(source);
  if (size === undefined) {
    const files = await readModel(source, options);
    return createTokenizer(files, options, files.store);
  }
  refuseRevision(source, options);
  const { loadGguf } = await import("./gguf/load-gguf.js");
  return loadGguf(source, size, options);
}
