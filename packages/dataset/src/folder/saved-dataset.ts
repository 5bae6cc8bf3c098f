// The folders that `save_to_disk` of Hugging Face's `datasets` writes.

import { readFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { isRecord } from "@thinkpack/core";
import { FileFault, listed, quote } from "../errors.js";
import type { ListedFile } from "./list-files.js";

/** Settings are small. A larger JSON file is taken for data without being parsed. */
const MAX_SETTINGS_BYTES = 2 ** 20;

/** The content of a small JSON file that is one object. */
export async function readSettings(
  root: string,
  file: ListedFile | undefined,
): Promise<Record<string, unknown> | undefined> {
  if (!file?.name.endsWith(".json") || file.size > MAX_SETTINGS_BYTES) return undefined;
  const text = await readFile(join(root, file.name), "utf8");
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses a `DatasetDict` of several splits, even if the folders of all but one are gone. */
export async function refuseDatasetDict(root: string, files: ListedFile[]): Promise<void> {
  const { splits } =
    (await readSettings(
      root,
      files.find(({ name }) => name === "dataset_dict.json"),
    )) ?? {};
  if (!Array.isArray(splits) || splits.length < 2) return;
  const choices = splits.map((split) => `"${join(root, String(split))}"`);
  throw new FileFault(
    `it is a DatasetDict of several splits, which are never mixed. Pass one of these: ${listed(choices)}.`,
  );
}

/** The shards that a folder's `state.json` lists, in its order. Undefined where it is not a saved dataset. */
export async function savedShards(
  root: string,
  folder: string,
  files: ListedFile[],
  warn: (message: string) => void,
): Promise<string[] | undefined> {
  const find = (file: string) => files.find(({ name }) => name === posix.join(folder, file));
  const stateFile = find("state.json");
  const state = await readSettings(root, stateFile);
  if (!Array.isArray(state?._data_files)) {
    if (stateFile && files.some(({ name }) => name.endsWith(".arrow")))
      throw new FileFault(`${stateFile.name} does not list the dataset's files. Save the dataset again.`);
    return undefined;
  }
  const {
    _data_files: shards,
    _indices_data_files: indices,
    _indices_files: oldIndices,
    _format_columns: shown,
  } = state;
  if ([indices, oldIndices].some((list) => Array.isArray(list) && list.length > 0)) {
    throw new FileFault(
      "it was saved with an indices mapping, which selects and orders its rows. Load it, call flatten_indices() and save it again.",
    );
  }
  // `cast_column` lists every column as shown.
  const { features } = (await readSettings(root, find("dataset_info.json"))) ?? {};
  const hidesNone = (names: unknown[]) =>
    isRecord(features) && Object.keys(features).every((name) => names.includes(name));
  if (Array.isArray(shown) && !state._output_all_columns && !hidesNone(shown))
    warn(
      `its format shows only the columns ${listed(shown.map((name) => quote(String(name))))}, but every stored column is read.`,
    );
  return shards.map((shard) => {
    const filename = String(shard?.filename);
    const file = find(filename);
    if (!file)
      throw new FileFault(`${filename}, which state.json lists, is missing. Copy or save the dataset again.`);
    return file.name;
  });
}
