import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type LocalModel, ThinkpackError } from "@thinkpack/core";

const CHUNK_BYTES = 4 * 2 ** 20;
/** A file system's clock may tick this slowly, so a file that is younger could change again and keep its times. */
const SETTLED_MS = 2000;

const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

/** Stands for a model in the cache. A copy of its files, on any path or machine, gives the same. */
export async function hashModel(model: LocalModel, cache: string): Promise<string> {
  const { files = [], contextSize, sampling, settings } = model;
  const contents: string[] = [];
  for (const file of files) contents.push(await hashFile(file, cache).catch((cause) => fail(file, cause)));
  return sha256(JSON.stringify([contents, contextSize, sampling, settings]));
}

/** Hashing gigabytes takes a while, so the result is kept under the file's change time, which no program can set back. */
async function hashFile(file: string, cache: string): Promise<string> {
  const { dev, ino, size, mtimeNs, ctimeNs, ctimeMs } = await stat(file, { bigint: true });
  const memo = join(cache, "weights", sha256([dev, ino, size, mtimeNs, ctimeNs].join()));
  const known = await readFile(memo, "utf8").catch(() => "");
  if (/^[0-9a-f]{64}$/.test(known)) return known;

  const isSettled = Date.now() - Number(ctimeMs) > SETTLED_MS;
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file, { highWaterMark: CHUNK_BYTES })) hash.update(chunk);
  const digest = hash.digest("hex");
  // A memo that is lost or cut short only costs the time again.
  if (isSettled)
    await mkdir(dirname(memo), { recursive: true })
      .then(() => writeFile(memo, digest))
      .catch(() => {});
  return digest;
}

function fail(file: string, cause: Error): never {
  const message = `Cannot read ${file} to tell its weights from others in the cache: ${cause.message}. Check the file, or run without a cache.`;
  throw new ThinkpackError("IO_FAILED", message, { cause });
}
