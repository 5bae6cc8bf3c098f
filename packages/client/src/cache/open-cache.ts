import { ThinkpackError } from "@thinkpack/core";
import { orAbort } from "../run/abort.js";
import { createLimiter } from "../run/limiter.js";
import { type Entry, type Key, sha256, shortHash } from "./entry.js";
import { MAX_OPEN_FILES } from "./files.js";
import { openStore } from "./store.js";

/** Stores an entry, and gives the one to use, which is another run's if that was stored first. */
export type Save = (entry: Entry) => Promise<Entry>;

export type Cache = ReturnType<typeof openCache>;

/** Answers requests from a folder, and has each that it lacks made once. */
export function openCache(folder: string, isOnlySource: boolean, warn: (message: string) => void) {
  const reads = createLimiter(MAX_OPEN_FILES);
  const inProgress = new Map<Key, Promise<unknown>>();
  const opened = openStore(folder, ({ message }) =>
    warn(`Cannot compact the cache at ${folder}: ${message}. No result is lost, but each takes a file.`),
  ).catch(fail);
  let prepared: Promise<void> | undefined;

  function fail(error: unknown): never {
    const message = `Cannot use the cache at ${folder}: ${(error as Error).message}. ${remedyFor(error)}`;
    throw new ThinkpackError("IO_FAILED", message, { cause: error });
  }

  async function readOrMake(key: Key, signal: AbortSignal, make: (save: Save) => Promise<Entry>) {
    const store = await opened;
    const found = await reads(signal, () => store.get(key).catch(fail));
    if (found) return found;
    if (isOnlySource) {
      const message = `The cache at ${folder} has no result for a request. Use the server, model, prompts and sampling of the run that filled it, or allow new requests.`;
      throw new ThinkpackError("NOT_CACHED", message);
    }
    // A folder that cannot be written shows before any tokens are spent, and does not matter to a fully cached run.
    prepared ??= store.prepareToWrite().catch(fail);
    await prepared;
    return make((entry) => store.put(key, entry).catch(fail));
  }

  return {
    shortHash,

    /** Gives the stored entry, or has `make` produce and save one. */
    async through(
      identity: string,
      control: { readonly signal: AbortSignal },
      make: (save: Save) => Promise<Entry>,
    ): Promise<Entry> {
      const key = sha256(identity);
      const packed = await (await opened).getPacked(key).catch(fail);
      if (packed) return packed;
      const { signal } = control;
      // Equal requests take turns, so that only the first is paid for.
      for (let twin = inProgress.get(key); twin; twin = inProgress.get(key)) await orAbort(twin, signal);
      const entry = readOrMake(key, signal, make).finally(() => inProgress.delete(key));
      const settled = entry.catch(() => {});
      inProgress.set(key, settled);
      return entry;
    },

    /** A store that could not be opened has failed its requests already. */
    close: () =>
      opened.then(
        (store) => store.close(),
        () => {},
      ),
  };
}

function remedyFor(error: unknown): string {
  const { code = "" } = error as NodeJS.ErrnoException;
  return ["EACCES", "EPERM", "EROFS"].includes(code)
    ? "Get permission to use it, or copy it to a folder of your own."
    : "Make room there, or choose another folder.";
}
