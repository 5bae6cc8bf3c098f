import { ThinkpackError } from "@thinkpack/core";
import { CONFIG, TEMPLATE, TOKENIZER } from "../file-names.js";
import { type ModelFiles, readFolder } from "../read-folder.js";
import { downloadSnapshot } from "./download-snapshot.js";
import { fetchFile, type RemoteFile } from "./fetch-file.js";
import { ModelCache } from "./model-cache.js";
import { cacheFolder, offlineVariable, type Remote, readConnection } from "./settings.js";

/** A revision names a file under `refs`, so no part of it may lead elsewhere. */
const REVISION_PART = /^[^.\\:\p{C}][^\\:\p{C}]*$/u;

/** Reads a model from the Hugging Face cache, downloading it first if it is not there. */
export async function readHubModel(
  id: string,
  revision: string,
  onDownload: Remote["onDownload"],
): Promise<ModelFiles> {
  if (!revision.split("/").every((part) => REVISION_PART.test(part))) {
    throw new ThinkpackError("INVALID_OPTION", `The revision "${revision}" is not a branch, tag or commit.`);
  }
  const cache = new ModelCache(cacheFolder(), id);
  const commit = cache.commitOf(revision);
  const cached = commit && cache.has(commit, TOKENIZER) ? readFolder(cache.snapshot(commit)) : undefined;
  if (commit && cached && isComplete(cache, commit, cached)) return cached;

  const offline = offlineVariable();
  if (offline) {
    if (cached) return cached;
    throw new ThinkpackError(
      "TOKENIZER_NOT_FOUND",
      `Its revision "${revision}" is not in the cache at ${cacheFolder()}, and ${offline} forbids a download. ` +
        "Unset that for one run, or name a folder.",
    );
  }

  const remote = { ...readConnection(), id, revision, onDownload };
  let config: RemoteFile;
  try {
    config = await fetchFile(remote, CONFIG);
  } catch (error) {
    // Without the server, the files at hand are the best there is, as they are offline.
    if (cached && error instanceof ThinkpackError) return cached;
    throw error;
  }
  return readFolder(await downloadSnapshot(remote, cache, config));
}

/**
 * Python fetches files one at a time and need not mark the missing ones. So a snapshot with a template is
 * taken as it is, and one without only if the Hub has said that there is none.
 */
function isComplete(cache: ModelCache, commit: string, { config }: ModelFiles): boolean {
  const hasConfig = cache.has(commit, CONFIG) || cache.lacks(commit, CONFIG);
  const template = config.chat_template;
  const hasDefault = Array.isArray(template)
    ? template.some(({ name }) => name === "default")
    : Boolean(template);
  return hasConfig && (hasDefault || cache.lacks(commit, TEMPLATE));
}
