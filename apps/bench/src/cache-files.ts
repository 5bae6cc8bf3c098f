import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** What `du` reports, folders included. */
export function bytesOnDisk(folder: string): number {
  const names = ["", ...readdirSync(folder, { recursive: true, encoding: "utf8" })];
  return names.reduce((sum, name) => sum + 512 * statSync(join(folder, name)).blocks, 0);
}

/** The entries of a cache whose runs all finished, read as docs/reference/formats.md describes them. */
function* entriesIn(cache: string): Generator<{ key: string; result: object }> {
  const packs = join(cache, "v2", "packs");
  for (const name of readdirSync(packs))
    for (const line of readFileSync(join(packs, name), "utf8").split("\n").slice(1, -1))
      yield JSON.parse(line);
}

/** The size of the results alone as JSON, without keys, latencies or indexes. */
export function bytesOfResults(cache: string): number {
  let bytes = 0;
  for (const { result } of entriesIn(cache)) bytes += Buffer.byteLength(JSON.stringify(result));
  return bytes;
}
