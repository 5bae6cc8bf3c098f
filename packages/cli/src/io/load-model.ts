import { readFile } from "node:fs/promises";
import { ThinkpackError } from "@thinkpack/core";
import { loadTokenizer, type Tokenizer } from "@thinkpack/tokenizer";
import type { ModelFlags } from "../flags.js";
import { say } from "../terminal/say.js";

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
  });
}

async function readTemplate(path: string): Promise<string> {
  try {
    const bytes = await readFile(path);
    // The decoder drops a byte-order mark, which would otherwise start every prompt.
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const message = `Cannot read the chat template ${path}: ${(cause as Error).message}. Give a Jinja file saved as UTF-8.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  }
}
