import { join } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import type { SourceOptions } from "../../load-options.js";
import { decodeObject } from "../decode.js";
import { readIfPresent } from "../disk.js";
import { CONFIG, TEMPLATE, TOKENIZER } from "../file-names.js";
import { type ModelFiles, readFolder } from "../read-folder.js";
import { downloadSnapshot } from "./download-snapshot.js";
import { fetchFile } from "./fetch-file.js";
import { ModelCache } from "./model-cache.js";
import { cacheFolder, offlineVariable, readConnection } from "./settings.js";

/** A revision names a file under `refs`, so no part of it may lead elsewhere. */
const REVISION_PART = /^[^.\\:\p{C}][^\\:\p{C}]*$/u;

/** Reads a model from the Hugging Face cache, downloading first what the cache does not answer for. */
export async function readHubModel(id: string, options: SourceOptions): Promise<ModelFiles> {
  const { revision = "main", onDownload, onWarning } = options;
  if (!revision.split("/").every((part) => REVISION_PART.test(part))) {
    throw new ThinkpackError("INVALID_OPTION", `The revision "${revision}" is not a branch, tag or commit.`);
  }
  const cache = new ModelCache(cacheFolder(), id);
  const commit = cache.commitOf(revision);
  const cached = commit && cache.has(commit, TOKENIZER) ? readFolder(cache.snapshot(commit)) : undefined;
  // Python may have fetched only some files. A template in the config settles nothing, since the file replaces it.
  const unknown = [CONFIG, TEMPLATE].filter((file) => !commit || !cache.knows(commit, file));
  const offline = offlineVariable();
  if (cached && (offline || unknown.length === 0)) return cached;
  if (offline) {
    throw new ThinkpackError(
      "TOKENIZER_NOT_FOUND",
      `Its revision "${revision}" is not in the cache at ${cacheFolder()}, and ${offline} forbids a download. ` +
        "Unset that for one run, or name a folder.",
    );
  }

  try {
    return readFolder(await downloadSnapshot({ ...readConnection(), id, revision, onDownload }, cache));
  } catch (error) {
    if (!cached || !(error instanceof ThinkpackError)) throw error;
    // Without the server, or with a cache that is read-only, the files at hand are the best there is.
    onWarning?.(
      `The cached copy of ${id} is used as it is, though the model may also have ${unknown.join(" and ")}. ` +
        `${error.message} HF_HUB_OFFLINE=1 skips this check.`,
    );
    return cached;
  }
}

/** A further file of a model whose tokenizer has been read. Nothing if it has none, or if that cannot be found out. */
export async function readHubFile(
  id: string,
  name: string,
  { revision = "main", onWarning }: SourceOptions,
): Promise<Buffer | undefined> {
  const cache = new ModelCache(cacheFolder(), id);
  const commit = cache.commitOf(revision);
  if (commit && cache.knows(commit, name)) return readIfPresent(join(cache.snapshot(commit), name));
  if (offlineVariable()) return undefined;
  try {
    const file = await fetchFile({ ...readConnection(), id, revision }, name);
    if (file.bytes) decodeObject(file.bytes, name);
    // The revision may have moved on, and a snapshot must hold the files of one commit.
    if (file.bytes && commit && file.commit === commit) cache.addFile(commit, name, file.bytes, file.isLfs);
    return file.bytes;
  } catch (error) {
    if (!(error instanceof ThinkpackError)) throw error;
    onWarning?.(`The ${name} of ${id} is not used. ${error.message}`);
    return undefined;
  }
}
