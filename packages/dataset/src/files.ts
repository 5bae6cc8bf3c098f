import { type FileHandle, open } from "node:fs/promises";
import { startDraft } from "@thinkpack/core/drafts";

/** Large enough that system calls cost nothing, small enough to be collected young. */
export const CHUNK_BYTES = 128 * 1024;

/** Opens a file without a name, which the system frees however the process ends. */
export async function openScratchFile(folder: string): Promise<FileHandle> {
  const draft = startDraft(folder);
  return open(draft.path, "wx+", 0o600).finally(draft.discard);
}

/** One system call may take only part of the bytes. */
export async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await file.write(bytes, at)).bytesWritten;
}

export async function readRange(
  file: FileHandle,
  start: number,
  end: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(end - start);
  for (let at = 0; at < bytes.length; ) {
    const { bytesRead } = await file.read(bytes, at, bytes.length - at, start + at);
    if (bytesRead === 0) throw new RangeError("the file ends too soon");
    at += bytesRead;
  }
  return bytes;
}
