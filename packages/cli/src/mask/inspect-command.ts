import { Command } from "commander";
import { withModelFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { InspectFlags } from "./flag-types.js";

export function inspectCommand(): Command {
  return withModelFlags(new Command("inspect"))
    .description("Show how a model reasons, an example row, and its template's traps.")
    .optionsGroup("Options:")
    .option("--json", "print JSON")
    .configureHelp(
      help({ examples: ["thinkpack inspect --tokenizer Qwen/Qwen3-8B"], common: ["--tokenizer", "--json"] }),
    )
    .action(async (flags: InspectFlags) => (await import("./run-inspect.js")).runInspect(flags));
}
