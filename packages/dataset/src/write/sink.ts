import type { Stats } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import { removeAbandoned, startDraft } from "@thinkpack/core/drafts";
import { writeAll } from "../files.js";
import type { WriteBytes } from "./encoder.js";

/** Where bytes go. */
export interface Sink {
  write: WriteBytes;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

/** What a path leads to. Only a regular file, or a name that is still free, can be replaced in one step. */
export type Target =
  { kind: "stdout" } | { kind: "stream"; path: string } | { kind: "file"; path: string; existing?: Stats };

export async function findTarget(path: string | undefined): Promise<Target> {
  if (path === undefined || path === "-" || path === "/dev/stdout") return { kind: "stdout" };
  // A descriptor may lead to a regular file, which the shell holds open and a rename would detach.
  if (/^\/(?:dev\/stderr|(?:dev|proc\/self)\/fd\/\d+)$/.test(path)) return { kind: "stream", path };
  const existing = await stat(path).catch(() => undefined);
  if (!existing) return { kind: "file", path };
  if (existing.isDirectory())
    throw new ThinkpackError("INVALID_OPTION", `Cannot write ${path}: it is a folder. Name a file in it.`);
  // A symbolic link stays one: the file that it leads to is replaced.
  return existing.isFile()
    ? { kind: "file", path: await realpath(path), existing }
    : { kind: "stream", path };
}

export async function openSink(target: Target): Promise<Sink> {
  if (target.kind === "stdout") return openStandardOutput();
  if (target.kind === "file") return openReplacement(target.path, target.existing);
  const stream = await open(target.path, "a");
  return {
    write: (bytes) => writeAll(stream, bytes),
    commit: () => stream.close(),
    discard: () => stream.close(),
  };
}

function openStandardOutput(): Sink {
  const { stdout } = process;
  const write: WriteBytes = (bytes) =>
    new Promise((resolve, reject) => {
      stdout.write(bytes, (error) => {
        if (!error) return resolve();
        // The stream is about to emit the same error, which would end the process if nobody listened.
        stdout.once("error", () => {});
        reject(error);
      });
    });
  return { write, commit: async () => {}, discard: async () => {} };
}

async function openReplacement(path: string, existing?: Stats): Promise<Sink> {
  await removeAbandoned(dirname(path));
  const draft = startDraft(dirname(path));
  const file = await open(draft.path, "wx", existing?.mode).catch((error) => {
    draft.discard();
    throw error;
  });
  return {
    write: (bytes) => writeAll(file, bytes),
    async commit() {
      // The umask may have narrowed the mode. Some network file systems have no modes to set.
      if (existing) await file.chmod(existing.mode).catch(() => {});
      // Without this, a power cut after the rename could leave neither the old content nor the new.
      await file.datasync();
      await file.close();
      await rename(draft.path, path);
      draft.discard();
    },
    discard: () => file.close().finally(draft.discard),
  };
}
