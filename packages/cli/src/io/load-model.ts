import { isMainThread } from "node:worker_threads";
import { ThinkpackError } from "@thinkpack/core";
import { loadTokenizer, type Tokenizer } from "@thinkpack/tokenizer";
import type { ModelFlags } from "../flags/flags.js";
import { say } from "../terminal/say.js";
import { pinnedDate } from "./pinned-date.js";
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
