// The entry point for browsers and other runtimes without files. Node resolves to node.ts.
import { ThinkpackError } from "@thinkpack/core";
import type { LoadOptions } from "./load-options.js";
import { createTokenizer, type Tokenizer, type TokenizerFiles } from "./tokenizer.js";

export type { LoadOptions } from "./load-options.js";
export * from "./shared-exports.js";

/** Makes a tokenizer from parsed JSON. In Node, `source` may also be a model folder or a Hub id. */
export async function loadTokenizer(
  source: string | TokenizerFiles,
  options?: LoadOptions,
): Promise<Tokenizer> {
  if (typeof source !== "string") return createTokenizer(source, options);
  throw new ThinkpackError(
    "INVALID_OPTION",
    `Only Node can load ${JSON.stringify(source)} by name. Fetch its tokenizer.json and tokenizer_config.json, ` +
      "and pass them parsed, as { tokenizer, config }.",
  );
}
