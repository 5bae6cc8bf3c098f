import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ThinkpackError } from "@thinkpack/core";
import { invalidFile, usage } from "../errors.js";
import { type CommandSpec, choice, type FlagsOf, flag, text, toggle } from "../flags/declare.js";
import { originOf, seal, withLineFeeds } from "../io/seal.js";
import { readText, writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";

/** From the built file, which lies in `dist` or `bundle`. */
const GUIDE = fileURLToPath(new URL("../llms.txt", import.meta.url));

/** What an agent reads to decide whether to load the guide. It must stay valid YAML without quotes. */
const DESCRIPTION =
  "description: Use thinkpack to prepare or audit data for reasoning models, check or repair think collapse, and parse or measure reasoning";

/** Where each tool looks, and the front matter with which it loads the guide on demand, not in every conversation. */
const TOOLS = {
  claude: { path: ".claude/skills/thinkpack/SKILL.md", frontMatter: ["name: thinkpack", DESCRIPTION] },
  agents: { path: ".agents/skills/thinkpack/SKILL.md", frontMatter: ["name: thinkpack", DESCRIPTION] },
  cursor: { path: ".cursor/rules/thinkpack.mdc", frontMatter: [DESCRIPTION, "globs:", "alwaysApply: false"] },
  windsurf: { path: ".windsurf/rules/thinkpack.md", frontMatter: ["trigger: model_decision", DESCRIPTION] },
};

const CLAUDE_COMMAND = { path: ".claude/commands/thinkpack.md", frontMatter: [DESCRIPTION] };

export const spec = {
  files: "none",
  examples: ["thinkpack skill", "thinkpack skill --tool claude --dir ./my-project"],
  groups: {
    "Options:": {
      tool: choice(
        "name",
        Object.keys(TOOLS) as (keyof typeof TOOLS)[],
        "write it where this tool reads it (default: print it)",
      ),
      dir: flag("folder", text, "the project to write it in (default: the current folder)"),
      force: toggle("replace a file that was edited, or that thinkpack did not write"),
    },
  },
} satisfies CommandSpec;

type SkillFlags = FlagsOf<typeof spec>;

export async function run(_: string[], { tool, dir, force }: SkillFlags): Promise<void> {
  const guide = withLineFeeds(await readText(GUIDE));
  if (tool === undefined) {
    if (dir !== undefined || force) throw usage("--dir and --force need --tool, such as claude.");
    process.stdout.write(guide);
    return;
  }

  // A guide that an earlier release installed is updated where it is, so that the agent does not find two.
  const isCommand = tool === "claude" && existsSync(join(dir ?? ".", CLAUDE_COMMAND.path));
  const target = isCommand ? CLAUDE_COMMAND : TOOLS[tool];
  const path = join(dir ?? ".", target.path);
  const text = seal(["---", ...target.frontMatter, "---", "", guide].join("\n"), "skill");
  const existing = await readExisting(path);
  if (existing !== undefined && withLineFeeds(existing) === text) return say.note(`${path} is up to date.`);
  const origin = existing === undefined ? undefined : originOf(existing, "skill");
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
