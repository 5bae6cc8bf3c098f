import { realpathSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { ThinkpackError } from "@thinkpack/core";
import { writeWhole } from "@thinkpack/core/drafts";

/** A small file's text. The decoder drops a byte-order mark, which would otherwise start every prompt. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** The file appears whole or not at all. Writing is synchronous, so that no signal handler runs in between. */
export function writeText(path: string, text: string): void {
  // A symbolic link stays one: the file that it leads to is replaced.
  const existing = statSync(path, { throwIfNoEntry: false });
  try {
    writeWhole(existing ? realpathSync(path) : path, (draft) =>
      writeFileSync(draft, text, { flag: "wx", flush: true, mode: existing?.mode }),
    );
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
}

export function cannotWrite(path: string, cause: unknown): ThinkpackError {
  const message = `Cannot write ${path}: ${(cause as Error).message}. Check its folder, or choose another.`;
  return new ThinkpackError("IO_FAILED", message, { cause });
}
