import { readFile } from "node:fs";
import { link, open, readdir, rename, stat, unlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { startDraft } from "@thinkpack/core/drafts";

/** A run may ask for all of its rows at once, and a process can open only so many files. */
export const MAX_OPEN_FILES = 16;
/** A write takes moments, so a draft this old was left by a killed process. */
const STALE_DRAFT_MS = 3_600_000;
/** How file systems without hard links refuse one: exFAT, some SMB shares, and mounted buckets. */
const NO_LINKS = ["EPERM", "ENOTSUP", "EOPNOTSUPP", "ENOSYS", "EISDIR"];

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? "";

/** For `catch`. NFS says `ESTALE` of a file that another machine has just removed. */
export function ignoreMissing(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ESTALE") throw error;
}

// On Node 20, the `readFile` of `fs/promises` takes much more CPU time for a small file.
const readWhole = promisify(readFile);

export const readText = (path: string) => readWhole(path, "utf8").catch(ignoreMissing);

export const list = async (folder: string) => (await readdir(folder).catch(ignoreMissing)) ?? [];

/** For files that only take up space, and that another process may remove first. */
export const discard = (path: string) => unlink(path).catch(() => {});

/** Gives fewer bytes where the file ends sooner. */
export async function readRange(path: string, start: number, length: number) {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length) {
      const { bytesRead } = await file.read(buffer, filled, length - filled, start + filled);
      if (!bytesRead) break;
      filled += bytesRead;
    }
    return buffer.subarray(0, filled);
  } finally {
    await file.close();
  }
}

/** Writes a file under a name of its own, for `publish` to give it its real one, so that nobody reads a part of it. */
export async function withDraft<Result>(
  drafts: string,
  { text, flush = false }: { text: string; flush?: boolean },
  publish: (draft: string) => Promise<Result>,
): Promise<Result> {
  const draft = startDraft(drafts);
  try {
    await writeFile(draft.path, text, { flush });
    return await publish(draft.path);
  } finally {
    draft.discard();
  }
}

/** Gives a draft a name unless the name is taken. Of several processes that link at once, one succeeds, on NFS too. */
export async function claim(draft: string, path: string): Promise<boolean> {
  try {
    await link(draft, path);
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    if (!NO_LINKS.includes(codeOf(error))) throw error;
    if (await stat(path).catch(ignoreMissing)) return false;
    await rename(draft, path);
  }
  return true;
}

export async function discardStaleDrafts(drafts: string): Promise<void> {
  for (const name of await list(drafts)) {
    const status = await stat(join(drafts, name)).catch(ignoreMissing);
    if (status && Date.now() - status.mtimeMs > STALE_DRAFT_MS) await discard(join(drafts, name));
  }
}
