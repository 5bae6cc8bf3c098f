import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { usage } from "../errors.js";
import { flagName } from "../flags/flag-names.js";
import { caller } from "../python/caller.js";

/**
 * An output's path without its ending, for files that go beside it. Undefined where the output is no such file, or is
 * a Python function's, whose folder is removed after the call.
 */
export function stemOf(output: string | undefined): string | undefined {
  return caller.pipe ? undefined : output?.match(/^(.+?)\.\w+(\.gz)?$/)?.[1];
}

/** The path, numbered where a file already has it. */
export function freePath(stem: string, ending: string): string {
  let path = stem + ending;
  for (let copy = 2; existsSync(path); copy++) path = `${stem}-${copy}${ending}`;
  return path;
}

/** The flags of the running command that name a file to write. */
let writingFlags: readonly string[] = [];

export function setWritingFlags(keys: readonly string[]): void {
  writingFlags = keys;
}

export const isStream = (path: string) => path === "-" || path.startsWith("/dev/");

/** The endings of outputs that a folder's reader takes for data. It knows rejects by their names. */
const SHARD_ENDING = /(?<!\.rejected(?:-traces)?)\.(?:jsonl?|ndjson|csv|tsv|parquet)(?:\.gz)?$/i;

/** Refuses a run in which one file would replace an input, join an input's shards, or replace another output. */
export function checkPaths(files: readonly string[], flags: object): void {
  const uses = new Map(files.map((file) => [identify(file), "an input"]));
  for (const flag of writingFlags) {
    const path = (flags as Record<string, string | undefined>)[flag];
    if (path === undefined || isStream(path)) continue;
    const use = uses.get(identify(path));
    if (use)
      throw usage(`${flagName(flag)} ${path} is also ${use}, and would replace it. Choose another file.`);
    uses.set(identify(path), flagName(flag));
    refuseAmongShards(files, path, `${flagName(flag)} ${path}`);
  }
  // Where the system can tell, this leads to the file into which the shell redirects the output.
  refuseAmongShards(files, "/dev/stdout", "Standard output");
}

function refuseAmongShards(files: readonly string[], path: string, subject: string): void {
  const output = identify(path);
  const input =
    SHARD_ENDING.test(output) && files.find((file) => file !== "-" && covers(identify(file), output));
  if (input)
    throw usage(
      `${subject} is inside the input ${input}, and would be read as one of its shards. Write it elsewhere.`,
    );
}

/** Whether a path is within a folder, or matches a pattern such as `data/train-*`. */
function covers(input: string, path: string): boolean {
  const [start = "", end] = input.split("*");
  if (end === undefined) return path.startsWith(input + sep);
  return dirname(path) === dirname(input) && path.startsWith(start) && path.endsWith(end);
}

function identify(path: string): string {
  try {
    // Once Node's own version has met a pipe, it stops following links, and later imports fail under pnpm.
    return realpathSync.native(path);
  } catch {
    // A file that does not exist yet may still be in a folder that a link leads to.
    const absolute = resolve(path);
    return dirname(absolute) === absolute ? absolute : join(identify(dirname(absolute)), basename(absolute));
  }
}

export function rejectedTracesPath({
  rejectedTraces,
  output,
}: {
  rejectedTraces?: string;
  output?: string;
}): string | undefined {
  const stem = stemOf(output);
  return rejectedTraces ?? (stem && `${stem}.rejected-traces.jsonl`);
}
