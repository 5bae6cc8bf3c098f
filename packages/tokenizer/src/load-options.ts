import type { TokenizerOptions } from "./tokenizer.js";

export interface LoadOptions extends TokenizerOptions {
  /** The branch, tag or commit of a Hub model. Default: `main`. */
  revision?: string;
  /** Called with each file's name as its download starts. */
  onDownload?(file: string): void;
}
