import { stat } from "node:fs/promises";
import { basename, dirname, join, posix } from "node:path";
import { explainReadError, FileFault, listed } from "../errors.js";
import { type Format, formatByName } from "../read/detect-format.js";
import { checkShards, refuseSplitsAndConfigs } from "./check-shards.js";
import { readCard } from "./dataset-card.js";
import { type ListedFile, listFiles } from "./list-files.js";
import { groupBy, isData, matcherOf, mayBeEmpty, seriesOf } from "./names.js";
import { readSettings, refuseDatasetDict, savedShards } from "./saved-dataset.js";

export interface Shard {
  path: string;
  size: number;
  mayBeEmpty?: boolean;
}

const SAVED_SETTINGS = /(?:^|\/)(?:state|dataset_dict)\.json$/;

/** The shards of a folder or a pattern, in the order of reading. Undefined for any other path. */
export async function findShards(
  path: string,
  format: Format | undefined,
  warn: (message: string) => void,
): Promise<Shard[] | undefined> {
  const info = path === "-" ? undefined : await stat(path).catch(() => undefined);
  const isPattern = !info && basename(path).split("*").length === 2;
  if (!isPattern && !info?.isDirectory()) return undefined;
  try {
    const root = isPattern ? dirname(path) : path;
    const files = await listFiles(root, isPattern ? matcherOf(basename(path)) : undefined);
    const names = await chooseShards(root, files, format, warn);
    const chosen = new Set(names);
    const others = files
      .map(({ name }) => name)
      .filter((name) => !chosen.has(name) && !SAVED_SETTINGS.test(name));
    if (names.length === 0) {
      throw new FileFault(
        `${isPattern ? "it matches no data file" : "it is a folder without data files"}. ` +
          (others.length > 0
            ? `To read one of ${listed(others)}, name it.`
            : "Check the path, and the step that wrote the data."),
      );
    }
    if (others.length > 0) warn(`these files are not shards, and are passed over: ${listed(others)}.`);
    const sizes = new Map(files.map(({ name, size }) => [name, size]));
    const hasBytes = names.some((name) => sizes.get(name));
    return names.map((name) => ({
      path: join(root, name),
      size: sizes.get(name) ?? 0,
      mayBeEmpty: hasBytes && mayBeEmpty(name),
    }));
  } catch (error) {
    throw explainReadError(error, path);
  }
}

async function chooseShards(
  root: string,
  files: ListedFile[],
  format: Format | undefined,
  warn: (message: string) => void,
): Promise<string[]> {
  await refuseDatasetDict(root, files);
  const saved = await savedShards(root, ".", files, warn);
  if (saved) return saved;

  const card = await readCard(root);
  const candidates = files.filter(({ name }) => isData(name) && !SAVED_SETTINGS.test(name));
  const declared = candidates.map(({ name }) => name).filter(card.names);
  const data = declared.length > 0 ? declared : await withoutSettings(root, candidates);
  const ofFormat = data.filter((name) => format && formatByName(name) === format);
  const names = ofFormat.length > 0 ? ofFormat : data;
  if (names[0] === undefined) return [];
  refuseSplitsAndConfigs(root, names);
  const savedBelow = await savedShards(root, posix.dirname(names[0]), files, warn);
  if (savedBelow) return savedBelow;
  checkShards(root, names, card.hasSubsets, warn);
  return names;
}

/** Leaves out files such as `config.json`: one object, in a file of no series, where there is other data. */
async function withoutSettings(root: string, files: ListedFile[]): Promise<string[]> {
  const all = files.map(({ name }) => name);
  const series = groupBy(all, seriesOf);
  const data: string[] = [];
  for (const file of files) {
    const isAlone = series.get(seriesOf(file.name))?.length === 1;
    if (!isAlone || !(await readSettings(root, file))) data.push(file.name);
  }
  return data.length > 0 ? data : all;
}
