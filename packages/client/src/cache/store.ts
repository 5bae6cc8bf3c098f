import { constants } from "node:fs";
import { access, mkdir, rename } from "node:fs/promises";
import { type Entry, type Key, parseEntry, toLine } from "./entry.js";
import { claim, discard, discardStaleDrafts, list, readText, withDraft } from "./files.js";
import { createPacker } from "./packer.js";
import { openPacks } from "./packs.js";
import { cachePathsOf } from "./paths.js";

/**
 * Entries by key, kept as Git keeps objects: each is first a loose file, and later one of many lines in a pack. No file
 * is ever locked, mapped or changed, so machines may share the folder. Opening and reading write nothing.
 *
 * The first entry for a key stands. Its loose file bars any other, and is removed only after its pack has appeared. So
 * a loose file counts only if the packs, listed after it was read or written, do not have its key.
 */
export async function openStore(folder: string, onPackingFailure: (error: Error) => void) {
  const layout = cachePathsOf(folder);
  const packs = openPacks(layout.packs);
  const packer = createPacker(layout, packs, onPackingFailure);
  const leftLoose = new Set((await list(layout.loose)).flatMap((name) => layout.keyOfLoose(name) ?? []));
  const hasVersion1 = (await list(layout.version1)).length > 0;
  await packs.refresh();

  async function readEntry(path: string): Promise<Entry | undefined> {
    const text = await readText(path);
    return text ? parseEntry(text) : undefined;
  }

  async function findPacked(key: Key): Promise<Entry | undefined> {
    await packs.refresh();
    return packs.find(key);
  }

  async function findFresh(key: Key): Promise<Entry | undefined> {
    const loose = await readEntry(layout.loosePath(key));
    return (await findPacked(key)) ?? loose;
  }

  return {
    /** Looks only in the packs that are known, which answer nearly all of a run that resumes. */
    getPacked: packs.find,

    async get(key: Key): Promise<Entry | undefined> {
      const packed = await packs.find(key);
      if (packed) return packed;
      // Older releases do not see version 2, so where both versions have a key, theirs is the later entry.
      const leftover = leftLoose.has(key) ? await findFresh(key) : undefined;
      return (
        leftover ?? (hasVersion1 ? await readEntry(layout.version1Path(key)) : undefined) ?? findFresh(key)
      );
    },

    /** Must come before `put`. It also takes over what killed runs have left. */
    async prepareToWrite(): Promise<void> {
      for (const path of [layout.drafts, layout.loose, layout.packs]) {
        await mkdir(path, { recursive: true });
        await access(path, constants.W_OK);
      }
      await discardStaleDrafts(layout.drafts);
      await packer.add(leftLoose);
    },

    /** Gives the entry that stands: this one, or one that another process stored first. */
    async put(key: Key, entry: Entry): Promise<Entry> {
      const path = layout.loosePath(key);
      const earlier = await withDraft(layout.drafts, { text: toLine(key, entry) }, async (draft) => {
        if (await claim(draft, path)) {
          const packed = await findPacked(key);
          // The name was free because the first entry had been packed. The packer may never run to remove this one.
          if (packed) await discard(path);
          return packed;
        }
        const found = await findFresh(key);
        if (found) return found;
        // The file that has the name is damaged.
        await rename(draft, path);
        return findFresh(key);
      });
      await packer.add([key]);
      return earlier ?? entry;
    },

    close: packer.flush,
  };
}
