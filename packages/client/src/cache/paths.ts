import { join, resolve } from "node:path";
import type { Key } from "./entry.js";

export type CachePaths = ReturnType<typeof cachePathsOf>;

/** Where things are in a cache's folder. */
export function cachePathsOf(folder: string) {
  const [version1, loose] = [resolve(folder, "v1"), resolve(folder, "v2", "loose")];
  return {
    loose,
    packs: resolve(folder, "v2", "packs"),
    drafts: resolve(folder, "v2", "tmp"),
    version1,
    loosePath: (key: Key) => join(loose, `${key}.json`),
    keyOfLoose: (name: string): Key | undefined => /^[\da-f]{64}(?=\.json$)/.exec(name)?.[0],
    version1Path: (key: Key) => join(version1, key.slice(0, 2), `${key.slice(2)}.json`),
  };
}
