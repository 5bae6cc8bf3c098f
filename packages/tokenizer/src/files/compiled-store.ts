import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { endianness, homedir } from "node:os";
import { join } from "node:path";
import { writeWhole } from "@thinkpack/core/drafts";
import type { Compiled, CompiledStore } from "../tokenizer.js";

/** Raise this with any change to what `compileBpe` gives. A test holds the two together. */
const COMPILED_VERSION = 1;
/** A smaller tokenizer compiles about as quickly as its compiled form is read. */
const MIN_BYTES = 2 ** 20;
/** Each takes 5 to 25 MB. */
const MAX_FILES = 16;
const OUR_FILE = /^[\da-f]{64}\.bpe$|^\.thinkpack-.*\.tmp$/;

const CHECKSUM_BYTES = 32;
const HEADER_START = CHECKSUM_BYTES + 4;
const ARRAYS = { Int32Array, Uint8Array };
const aligned = (offset: number) => Math.ceil(offset / 8) * 8;
const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes);

/**
 * The compiled form of the `tokenizer.json` with these bytes, in the user's cache folder. It only saves time, so no
 * failure to read or write it is an error.
 */
export function openCompiledStore(source: Buffer): CompiledStore | undefined {
  const folder = source.length >= MIN_BYTES && attempt(cacheFolder);
  if (!folder) return undefined;
  // Character classes come from the engine's Unicode data.
  const key = sha256(source)
    .update(`${COMPILED_VERSION} ${process.versions.unicode} ${endianness()}`)
    .digest("hex");
  const path = join(folder, `${key}.bpe`);
  return {
    found: attempt(() => unpack(readFileSync(path), key)),
    save(compiled) {
      attempt(() => {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        writeWhole(path, (draft) => writeFileSync(draft, pack(compiled, key), { flag: "wx" }));
        removeOldest(folder);
      });
    },
  };
}

function cacheFolder(): string | undefined {
  const { THINKPACK_TOKENIZER_CACHE: named, XDG_CACHE_HOME: caches } = process.env;
  return named === "off"
    ? undefined
    : named || join(caches || join(homedir(), ".cache"), "thinkpack", "tokenizers");
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => OUR_FILE.test(name))
    .map((name) => ({ path: join(folder, name), time: statSync(join(folder, name)).mtimeMs }));
  for (const { path } of files.sort((a, b) => b.time - a.time).slice(MAX_FILES))
    rmSync(path, { force: true });
}

/** A checksum of the rest and the key, the header's length, the header as JSON, and the arrays that it points to. */
function pack(compiled: Compiled, key: string): Buffer {
  const arrays: [offset: number, bytes: Uint8Array][] = [];
  let length = 0;
  const header = JSON.stringify(compiled, (_, value) => {
    if (!(value instanceof Int32Array || value instanceof Uint8Array)) return value;
    const offset = length;
    arrays.push([offset, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]);
    length = aligned(offset + value.byteLength);
    return { $array: [value.constructor.name, offset, value.length] };
  });
  const start = aligned(HEADER_START + Buffer.byteLength(header));
  const file = Buffer.alloc(start + length);
  file.writeUInt32LE(file.write(header, HEADER_START), CHECKSUM_BYTES);
  for (const [offset, bytes] of arrays) file.set(bytes, start + offset);
  file.set(checksumOf(file, key));
  return file;
}

function unpack(file: Buffer, key: string): Compiled | undefined {
  if (!checksumOf(file, key).equals(file.subarray(0, CHECKSUM_BYTES))) return undefined;
  const end = HEADER_START + file.readUInt32LE(CHECKSUM_BYTES);
  const revive = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(revive);
    if (!("$array" in value))
      return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, revive(field)]));
    const [type, offset, length] = value.$array as [keyof typeof ARRAYS, number, number];
    return new ARRAYS[type](file.buffer as ArrayBuffer, file.byteOffset + aligned(end) + offset, length);
  };
  const { json, tables } = JSON.parse(file.toString("utf8", HEADER_START, end));
  return { json, tables: revive(tables) as Compiled["tables"] };
}

const checksumOf = (file: Buffer, key: string) => sha256(file.subarray(CHECKSUM_BYTES)).update(key).digest();
