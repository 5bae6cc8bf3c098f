import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import { usage } from "../errors.js";

/** A small file's text. The decoder drops a byte-order mark, which would otherwise start every prompt. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** Fails before a long run, not after it. */
export function checkWritable(path: string, flag: string, example: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (path !== "" && path !== "-" && statSync(path, { throwIfNoEntry: false })?.isFile() !== false) return;
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
  throw usage(`${flag} "${path}" is not a file. Name one, such as ${example}.`);
}

/** The file appears whole or not at all. Writing is synchronous, so that no signal handler runs in between. */
export function writeText(path: string, text: string): void {
  // A symbolic link stays one: the file that it leads to is replaced.
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.thinkpack-${process.pid}-${Date.now()}.tmp`);
  try {
    writeFileSync(temporary, text, { flag: "wx", flush: true, mode: existing?.mode });
    renameSync(temporary, target);
  } catch (cause) {
    rmSync(temporary, { force: true });
    throw cannotWrite(path, cause);
  }
}

function cannotWrite(path: string, cause: unknown): ThinkpackError {
  const message = `Cannot write ${path}: ${(cause as Error).message}. Check its folder, or choose another.`;
  return new ThinkpackError("IO_FAILED", message, { cause });
}
