import { Command } from "commander";
import { choice } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { SkillFlags } from "./tools.js";
import { TOOLS } from "./tools.js";

export function skillCommand(): Command {
  return new Command("skill")
    .description("Print a guide to thinkpack for coding agents, or install it for one.")
    .addOption(
      choice("--tool <name>", "write it where this tool reads it (default: print it)", Object.keys(TOOLS)),
    )
    .option("--dir <folder>", "the project to write it in (default: the current folder)")
    .option("--force", "replace a file that was edited, or that thinkpack did not write")
    .configureHelp(
      help({ examples: ["thinkpack skill", "thinkpack skill --tool claude --dir ./my-project"] }),
    )
    .action(async (flags: SkillFlags) => (await import("./run-skill.js")).runSkill(flags));
}
