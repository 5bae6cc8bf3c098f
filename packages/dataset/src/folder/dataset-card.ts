// The front matter of a dataset's README.md, which tells `datasets` which files are the data.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { isRecord } from "@thinkpack/core";
import { escapeRegExp } from "@thinkpack/core/internal";

export interface Card {
  /** Whether it names several configs or splits. */
  hasSubsets: boolean;
  /** Whether a file is among its `data_files`. */
  names(file: string): boolean;
}

const WILDCARDS: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

function toRegExp(glob: string): RegExp {
  const parts = glob.replace(/^\.\//, "").split(/(\*\*\/?|[*?]|\[[\w-]+\])/);
  return new RegExp(
    `^${parts.map((part, at) => (at % 2 ? (WILDCARDS[part] ?? part) : escapeRegExp(part))).join("")}$`,
  );
}

function globsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(globsIn);
  if (isRecord(value)) return globsIn(value.data_files ?? value.path);
  return typeof value === "string" ? [value] : [];
}

export async function readCard(root: string): Promise<Card> {
  const text = await readFile(join(root, "README.md"), "utf8").catch(() => "");
  const frontMatter = /^\uFEFF?---\r?\n(.*?)\n---/s.exec(text)?.[1] ?? "";
  const hasSubsets = [/\bconfig_name: *\S+/g, /\bsplit: *\S+/g].some(
    (key) => new Set(frontMatter.match(key)).size > 1,
  );
  let patterns: RegExp[] = [];
  try {
    if (frontMatter.includes("data_files"))
      patterns = globsIn((await import("yaml")).parse(frontMatter).configs).map(toRegExp);
  } catch {
    // A card that is not valid names no files, and the folder is read by their names.
  }
  return { hasSubsets, names: (file) => patterns.some((pattern) => pattern.test(file)) };
}
