// A file appears whole or not at all: it is written as a draft, which then takes its name in one step. For Node only.
import { createHash, randomUUID } from "node:crypto";
import { readFileSync, readlinkSync, renameSync, rmSync } from "node:fs";
import { opendir, rm } from "node:fs/promises";
import { hostname, networkInterfaces } from "node:os";
import { dirname, join } from "node:path";

const NAME = /^\.thinkpack-([0-9a-f]{16})-(\d+)-[a-z0-9]+\.tmp$/;

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true, recursive: true });
}

/** A free name in a folder. What is still under it is removed by `discard`, or else when the process exits. */
export function startDraft(folder: string): { path: string; discard(): void } {
  // The name says which process writes the file, so that a later run can tell whether that process is gone.
  const path = join(
    folder,
    `.thinkpack-${machineId()}-${process.pid}-${randomUUID().replaceAll("-", "")}.tmp`,
  );
  if (unfinished.add(path).size === 1) process.on("exit", removeUnfinished);
  return {
    path,
    discard() {
      if (unfinished.delete(path) && unfinished.size === 0) process.off("exit", removeUnfinished);
      try {
        rmSync(path, { force: true, recursive: true });
      } catch {
        // Trouble in cleaning up must not hide the error that led here.
      }
    },
  };
}

/** `create` makes the file under a draft's name, in a `folder` that must be on the same disk. */
export function writeWhole(path: string, create: (draft: string) => void, folder = dirname(path)): void {
  const draft = startDraft(folder);
  try {
    create(draft.path);
    renameSync(draft.path, path);
  } finally {
    draft.discard();
  }
}

/**
 * Removes the drafts that killed runs of this machine left in a folder. Another machine's are never touched:
 * its processes cannot be seen from here, and a file's age proves nothing, since a run may be slow or suspended.
 */
export async function removeAbandoned(folder: string): Promise<void> {
  try {
    for await (const { name } of await opendir(folder, { bufferSize: 1024 })) {
      const [, machine, pid] = NAME.exec(name) ?? [];
      // Another user's file may not be ours to remove.
      if (machine === machineId() && isGone(Number(pid)))
        await rm(join(folder, name), { recursive: true }).catch(() => {});
    }
  } catch {
    // A folder that can be written need not be one that can be listed.
  }
}

function isGone(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

let id: string | undefined;

/** Equal for two processes only if they mean the same by a process id. Cloned machines and containers can share a host name. */
function machineId(): string {
  id ??= createHash("sha256").update(`${hostname()} ${processIdScope()}`).digest("hex").slice(0, 16);
  return id;
}

function processIdScope(): string {
  try {
    if (process.platform === "linux")
      return readFileSync("/proc/sys/kernel/random/boot_id", "utf8") + readlinkSync("/proc/self/ns/pid");
    const addresses = Object.values(networkInterfaces()).flatMap((list = []) => list.map(({ mac }) => mac));
    return [...new Set(addresses)].sort().join();
  } catch {
    // A scope that cannot be established is shared with nobody.
    return String(Math.random());
  }
}
