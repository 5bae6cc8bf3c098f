import { fstatSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { unzstd } from "../compression/zstd.js";
import { FileFault, messageOf } from "../errors.js";
import { CHUNK_BYTES, openScratchFile, writeAll } from "../files.js";
import { ByteStream } from "./byte-stream.js";
import type { RowBatches } from "./row.js";

/** Each kind of compression by its first bytes. Zstandard may start with a skippable frame, as pzstd's does. */
const COMPRESSIONS = [
  { magic: /^1f8b/, decompress: gunzip },
  { magic: /^(?:28b52ffd|5.2a4d18)/, decompress: unzstd },
];

export interface Source {
  /** The content, decompressed. */
  bytes: ByteStream;
  /** The open file, where its content can also be read out of order: not a pipe, not compressed. */
  seekable?: FileHandle;
  /** For a reader of `seekable`, whose reads `bytes` does not count. */
  reportProgress(bytesRead: number): void;
  close(): Promise<void>;
}

export async function openSource(path: string, onProgress?: (bytesRead: number) => void): Promise<Source> {
  const file = path === "-" ? undefined : await open(path);
  let decompressed: AsyncGenerator<Buffer> | undefined;
  const close = async () => {
    // Zstandard's window lies outside the garbage collector's reach, so a reader that stops early must free it.
    await decompressed?.return(undefined);
    await (file ? file.close() : process.stdin.destroy());
  };
  let furthest = 0;
  const reportProgress = (bytesRead: number) => {
    if (bytesRead > furthest) onProgress?.(bytesRead);
    furthest = Math.max(furthest, bytesRead);
  };
  try {
    const bytes = new ByteStream(countBytes(file ? readFile(file) : readStandardInput(), reportProgress));
    const head = (await bytes.peek(4)).toString("hex");
    decompressed = COMPRESSIONS.find(({ magic }) => magic.test(head))?.decompress(bytes);
    if (decompressed) return { bytes: new ByteStream(decompressed), reportProgress, close };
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
  // Without `bigint`, a pipe's result lingers where Node's `realpath` looks, and imports stop following links.
  if (fstatSync(0, { bigint: true }).isDirectory())
    throw new FileFault('it is a folder. Give its path in place of "-".');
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

/**
 * Runs a reader of a format whose index is at the end of the file. A pipe or compressed content has to be stored
 * before any of it can be read, and its progress has been counted by then.
 */
export async function* withRandomAccess(
  source: Source,
  read: (file: FileHandle, reportProgress: Source["reportProgress"]) => RowBatches,
): RowBatches {
  if (source.seekable) return yield* read(source.seekable, source.reportProgress);
  const copy = await openScratchFile(tmpdir());
  try {
    for await (const chunk of source.bytes) await writeAll(copy, chunk);
    yield* read(copy, () => {});
  } finally {
    await copy.close();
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
