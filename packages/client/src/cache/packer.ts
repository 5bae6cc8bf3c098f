import { randomBytes } from "node:crypto";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { mapInOrder } from "@thinkpack/core";
import { type Key, keyOfLine, parseEntry } from "./entry.js";
import { discard, MAX_OPEN_FILES, readText, withDraft } from "./files.js";
import { formatPack, MAX_PACK_ENTRIES } from "./pack-format.js";
import type { Packs } from "./packs.js";
import type { CachePaths } from "./paths.js";

/** Packs grow with the run, so that loose files never weigh much, even where a program does not close its client. */
const MIN_PACK_ENTRIES = 64;
const LOOSE_SHARE = 1 / 16;
/** A pack is put together in memory. */
const MAX_PACK_CHARACTERS = 4_000_000;

/** Moves loose entries into packs. That only saves space, so after a failure they stay where they are. */
export function createPacker(layout: CachePaths, packs: Packs, onFailure: (error: Error) => void) {
  let waiting: Key[] = [];
  let added = 0;
  let packing = Promise.resolve();

  async function writePack(lines: Map<Key, string>): Promise<void> {
    const paths = [...lines.keys()].map(layout.loosePath);
    // A loose entry that is also in a pack came later, and must not be kept. That pack was there before it was written.
    await packs.refresh();
    for (const key of lines.keys()) if (await packs.find(key)) lines.delete(key);
    if (lines.size > 0) {
      const name = `${new Date().toISOString().replace(/[-:.]/g, "")}-${randomBytes(8).toString("hex")}.jsonl`;
      // It is flushed to the disk, since the only other copies are about to go.
      const content = { text: formatPack(lines), flush: true };
      await withDraft(layout.drafts, content, (draft) => rename(draft, join(layout.packs, name)));
    }
    await Promise.all(paths.map(discard));
  }

  async function pack(keys: Key[]): Promise<void> {
    let lines = new Map<Key, string>();
    let characters = 0;
    const read = async (key: Key) => ({ key, line: await readText(layout.loosePath(key)) });
    for await (const { key, line } of mapInOrder(keys, MAX_OPEN_FILES, read)) {
      if (!line || keyOfLine(line) !== key || !parseEntry(line)) continue;
      lines.set(key, `${line.trimEnd()}\n`);
      characters += line.length;
      if (lines.size < MAX_PACK_ENTRIES && characters < MAX_PACK_CHARACTERS) continue;
      await writePack(lines);
      [lines, characters] = [new Map(), 0];
    }
    if (lines.size > 0) await writePack(lines);
  }

  function flush(): Promise<void> {
    const keys = waiting;
    waiting = [];
    packing = packing.then(() => pack(keys)).catch(onFailure);
    return packing;
  }

  return {
    flush,
    /** The caller that fills a pack waits for it, so that packing cannot fall behind. */
    async add(keys: Iterable<Key>): Promise<void> {
      for (const key of keys) {
        waiting.push(key);
        added++;
      }
      const wanted = Math.min(Math.max(MIN_PACK_ENTRIES, added * LOOSE_SHARE), MAX_PACK_ENTRIES);
      if (waiting.length >= wanted) await flush();
    },
  };
}
