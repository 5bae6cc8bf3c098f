import { fstatSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { FileFault, messageOf } from "../errors.js";
import { ByteStream, startsWith } from "./byte-stream.js";

/** Large enough that system calls cost nothing, small enough to be collected young. */
const CHUNK_BYTES = 128 * 1024;

export interface Source {
  /** The content, with gzip undone. */
  bytes: ByteStream;
  /** The open file, where its content can also be read out of order: not a pipe, not compressed. */
  seekable?: FileHandle;
  /** For a reader of `seekable`, whose reads `bytes` does not count. */
  reportProgress(bytesRead: number): void;
  close(): Promise<void>;
}

export async function openSource(path: string, onProgress?: (bytesRead: number) => void): Promise<Source> {
  const file = path === "-" ? undefined : await open(path);
  const close = async () => (file ? file.close() : void process.stdin.destroy());
  let furthest = 0;
  const reportProgress = (bytesRead: number) => {
    if (bytesRead > furthest) onProgress?.(bytesRead);
    furthest = Math.max(furthest, bytesRead);
  };
  try {
    const bytes = new ByteStream(countBytes(file ? readFile(file) : readStandardInput(), reportProgress));
    if (startsWith(await bytes.peek(2), "\x1f\x8b"))
      return { bytes: new ByteStream(gunzip(bytes)), reportProgress, close };
    return { bytes, seekable: (await file?.stat())?.isFile() ? file : undefined, reportProgress, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function* readFile(file: FileHandle): AsyncGenerator<Buffer> {
  for (;;) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

async function* readStandardInput(): AsyncGenerator<Buffer> {
  // Node presents a folder on standard input as an empty stream.
  if (fstatSync(0).isDirectory()) throw new FileFault("it is a folder. Name a file in it.");
  for await (const chunk of process.stdin) yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}

async function* countBytes(chunks: AsyncIterable<Buffer>, onProgress: (bytesRead: number) => void) {
  let bytesRead = 0;
  for await (const chunk of chunks) {
    bytesRead += chunk.length;
    onProgress(bytesRead);
    yield chunk;
  }
}

async function* gunzip(compressed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // A failure on either side reaches this loop, so the callback has nothing to add.
    yield* pipeline(compressed, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw error;
    throw new FileFault(
      `the gzip data is cut short or damaged (${messageOf(error)}). Download or compress the file again.`,
      { cause: error },
    );
  }
}
