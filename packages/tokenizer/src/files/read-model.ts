import { ThinkpackError } from "@thinkpack/core";
import { statIfPresent } from "./disk.js";
import { type ModelFiles, readFile, readFolder } from "./read-folder.js";

export type { ModelFiles };

export interface ReadModelOptions {
  /** For a Hub id: a branch, tag or commit. Default: `main`. */
  revision?: string;
  /** Called as each file starts to download. */
  onDownload?(file: string): void;
}

/** `name` or `owner/name`. The Hub forbids `--` and `..`, which keeps the cache's folder names unambiguous. */
const HUB_ID = /^(?!.*(?:--|\.\.))(?:\w[\w.-]{0,95}\/)?\w[\w.-]{0,95}$/;

/** Reads a model's tokenizer files from a folder, a path to its `tokenizer.json`, or a Hub id, in that order. */
export async function readModel(source: string, options: ReadModelOptions = {}): Promise<ModelFiles> {
  const local = statIfPresent(source);
  if (local && options.revision !== undefined) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `"${source}" is on this disk, so it has no revision. Leave that out.`,
    );
  }
  if (local) return local.isDirectory() ? readFolder(source) : readFile(source);

  if (!HUB_ID.test(source) || source.endsWith(".json")) {
    throw new ThinkpackError(
      "TOKENIZER_NOT_FOUND",
      `There is no folder or file "${source}". Check the path, or give a Hub id such as Qwen/Qwen3-8B.`,
    );
  }
  const { readHubModel } = await import("./hub/read-hub-model.js");
  try {
    return await readHubModel(source, options.revision ?? "main", options.onDownload);
  } catch (error) {
    if (!(error instanceof ThinkpackError) || error.code === "INVALID_OPTION") throw error;
    // A mistyped relative path looks like a Hub id, so every failure says how the name was taken.
    const tried = `There is no folder "${source}" in ${process.cwd()}, so it was tried as a Hub id.`;
    throw new ThinkpackError(error.code, `${tried} ${error.message}`, { cause: error.cause });
  }
}
