import { ggufSize } from "./files/gguf-size.js";
import { readModel, refuseRevision } from "./files/read-model.js";
import { readSampling } from "./files/read-sampling.js";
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
    if (files.templateWarning && options?.chatTemplate === undefined)
      options?.onWarning?.(files.templateWarning);
    const loadSampling = () => readSampling(source, options);
    return Object.assign(createTokenizer(files, options, files.store), { loadSampling });
  }
  refuseRevision(source, options);
  const { loadGguf } = await import("./gguf/load-gguf.js");
  return loadGguf(source, size, options);
}
