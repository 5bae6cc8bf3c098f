import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ThinkpackError } from "@thinkpack/core";

/**
 * The time at which a cache was first used. A template that prints the date is always given this one, or the prompts
 * of a run that resumes after midnight would match nothing in the cache.
 */
export async function pinnedDate(cache: string): Promise<Date> {
  const path = join(cache, "date.txt");
  try {
    await mkdir(cache, { recursive: true });
    await writeFile(path, `${new Date().toISOString()}\n`, { flag: "wx" }).catch((error) => {
      if (error.code !== "EEXIST") throw error;
    });
    const date = new Date((await readFile(path, "utf8")).trim());
    // Another shard may have made the file a moment ago, and not yet have written to it.
    return Number.isNaN(date.getTime()) ? new Date() : date;
  } catch (cause) {
    const message = `Cannot use the cache ${cache}: ${(cause as Error).message}. Choose another folder with --cache.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  }
}
