import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { ThinkpackError } from "@thinkpack/core";
import { loadTokenizer, type Tokenizer } from "@thinkpack/tokenizer";
import type { ModelFlags } from "../flags/flags.js";
import { say } from "../terminal/say.js";
import { readText } from "./text-files.js";

/** All that another thread needs to load the same tokenizer, printing the same date. */
export interface ModelSource {
  source: string;
  revision?: string;
  chatTemplate?: string;
  now: Date;
}

export async function modelSource({ tokenizer, revision, chatTemplate }: ModelFlags): Promise<ModelSource> {
  return {
    source: tokenizer,
    revision,
    chatTemplate: chatTemplate && (await readTemplate(chatTemplate)),
    now: new Date(),
  };
}

export function loadModel({ source, ...options }: ModelSource): Promise<Tokenizer> {
  return loadTokenizer(source, {
    ...options,
    onDownload: (file) => say.note(`Downloading ${file} of ${source}`),
    // Workers load what the main thread has loaded, and it has given the warnings.
    onWarning: isMainThread ? say.warning : undefined,
  });
}

/** The tokenizer of a command that runs a model, which is that model's own unless `--tokenizer` names another. */
export async function loadPinned(flags: Partial<ModelFlags> & { model?: string; cache?: string | false }) {
  const { tokenizer = flags.model as string, cache } = flags;
  const source = await modelSource({ ...flags, tokenizer });
  return loadModel(cache ? { ...source, now: await pinnedDate(cache) } : source).catch((cause) => {
    if (flags.tokenizer !== undefined || !(cause instanceof ThinkpackError)) throw cause;
    const message = `${cause.message} The tokenizer was taken from --model. If it is elsewhere, add --tokenizer.`;
    throw new ThinkpackError(cause.code, message, { cause });
  });
}

function readTemplate(path: string): Promise<string> {
  return readText(path).catch((cause) => {
    const message = `Cannot read the chat template ${path}: ${cause.message}. Give a Jinja file saved as UTF-8.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  });
}

/**
 * The time at which a cache was first used. A template that prints the date is always given this one, or the prompts
 * of a run that resumes after midnight would match nothing in the cache.
 */
async function pinnedDate(cache: string): Promise<Date> {
  const path = join(cache, "date.txt");
  try {
    await mkdir(cache, { recursive: true });
    await writeFile(path, `${new Date().toISOString()}\n`, { flag: "wx" }).catch((error) => {
      if (error.code !== "EEXIST") throw error;
    });
    const date = new Date((await readFile(path, "utf8")).trim());
    // Another shard may have made the file a moment ago, and not yet have written to it.
    return Number.isNaN(date.getTime()) ? new Date() : date;
  } catch (cause) {
    const message = `Cannot use the cache ${cache}: ${(cause as Error).message}. Choose another folder with --cache.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  }
}
