import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ThinkpackError } from "@thinkpack/core";
import { invalidFile, usage } from "../errors.js";
import { readText, writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { originOf, seal, withLineFeeds } from "./seal.js";
import type { SkillFlags } from "./tools.js";
import { TOOLS } from "./tools.js";

/** From the built file, which lies in `dist` or `bundle`. */
const GUIDE = fileURLToPath(new URL("../llms.txt", import.meta.url));

export async function runSkill({ tool, dir, force }: SkillFlags): Promise<void> {
  const guide = withLineFeeds(await readText(GUIDE));
  if (tool === undefined) {
    if (dir !== undefined || force) throw usage("--dir and --force need --tool claude, cursor or windsurf.");
    process.stdout.write(guide);
    return;
  }

  const path = join(dir ?? ".", TOOLS[tool].path);
  const text = seal(["---", ...TOOLS[tool].frontMatter, "---", "", guide].join("\n"));
  const existing = await readExisting(path);
  if (existing !== undefined && withLineFeeds(existing) === text) return say.note(`${path} is up to date.`);
  const origin = existing === undefined ? undefined : originOf(existing);
  if (!force && (origin === "edited" || origin === "foreign")) {
    const cause =
      origin === "edited" ? "was edited since thinkpack wrote it" : "was not written by thinkpack";
    throw invalidFile(`${path} ${cause}, so it is left as it is. Move it, or add --force to replace it.`);
  }
  await mkdir(dirname(path), { recursive: true }).catch((cause) => Promise.reject(unusable(path, cause)));
  writeText(path, text);
  say.note(`${origin === undefined ? "Wrote" : origin === "unedited" ? "Updated" : "Replaced"} ${path}.`);
}

async function readExisting(path: string): Promise<string | undefined> {
  try {
    return await readText(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") return undefined;
    // Bytes that are not Unicode text are someone else's file, which --force may replace.
    if (code === "ERR_ENCODING_INVALID_ENCODED_DATA") return "";
    throw unusable(path, cause);
  }
}

function unusable(path: string, cause: unknown): ThinkpackError {
  const message = `Cannot use ${path}: ${(cause as Error).message}. Check that path, or choose another --dir.`;
  return new ThinkpackError("IO_FAILED", message, { cause });
}
