import { createHash } from "node:crypto";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import { writeWhole } from "@thinkpack/core/drafts";
import { listFolder, readIfPresent, statIfPresent } from "../disk.js";

const COMMIT = /^[0-9a-f]{40}$/;

/** A commit's name becomes a folder's, so one from a server or a ref is used only if it is a plain word. */
export function asCommit(text: string | null | undefined): string | undefined {
  return text && /^\w{1,64}$/.test(text) ? text : undefined;
}

/** One model's folder in the cache that Python's huggingface_hub keeps. */
export class ModelCache {
  private readonly root: string;

  constructor(cacheFolder: string, id: string) {
    this.root = join(cacheFolder, `models--${id.replace("/", "--")}`);
  }

  commitOf(revision: string): string | undefined {
    if (COMMIT.test(revision)) return revision;
    return asCommit(
      readIfPresent(join(this.root, "refs", revision))
        ?.toString()
        .trim(),
    );
  }

  snapshot(commit: string): string {
    return join(this.root, "snapshots", commit);
  }

  has(commit: string, file: string): boolean {
    return statIfPresent(join(this.snapshot(commit), file)) !== undefined;
  }

  hasSnapshot(commit: string): boolean {
    return listFolder(this.snapshot(commit)).length > 0;
  }

  /** Whether the cache holds the file, or the Hub's answer that the commit has none. */
  knows(commit: string, file: string): boolean {
    return this.has(commit, file) || statIfPresent(join(this.root, ".no_exist", commit, file)) !== undefined;
  }

  addFile(commit: string, file: string, bytes: Buffer, isLfs: boolean): void {
    const blob = join(this.root, "blobs", blobName(bytes, isLfs));
    const path = join(this.snapshot(commit), file);
    this.write(blob, bytes);
    this.place(path, (draft) => {
      try {
        symlinkSync(relative(dirname(path), blob), draft);
      } catch {
        // Windows and some mounted drives refuse links. Python falls back to a copy too.
        writeFileSync(draft, bytes, { flush: true });
      }
    });
  }

  markMissing(commit: string, file: string): void {
    this.write(join(this.root, ".no_exist", commit, file), "");
  }

  setRef(revision: string, commit: string): void {
    if (!COMMIT.test(revision)) this.write(join(this.root, "refs", revision), commit);
  }

  private write(path: string, content: Buffer | string): void {
    this.place(path, (draft) => writeFileSync(draft, content, { flush: true }));
  }

  /** Makes a file appear whole or not at all, so that processes can share the cache without locks. */
  private place(path: string, create: (draft: string) => void): void {
    // Drafts stay out of the folders that Python scans for refs and snapshots.
    const drafts = join(this.root, "blobs");
    try {
      for (const folder of [drafts, dirname(path)]) mkdirSync(folder, { recursive: true });
      writeWhole(path, create, drafts);
    } catch (cause) {
      throw new ThinkpackError(
        "IO_FAILED",
        `Cannot write ${path} (${(cause as NodeJS.ErrnoException).code}). Set HF_HUB_CACHE to a writable folder with room.`,
        { cause },
      );
    }
  }
}

/** The ETag that the Hub gives such a file. Computing it keeps a server from choosing the name. */
function blobName(bytes: Buffer, isLfs: boolean): string {
  const hash = isLfs ? createHash("sha256") : createHash("sha1").update(`blob ${bytes.length}\0`);
  return hash.update(bytes).digest("hex");
}
