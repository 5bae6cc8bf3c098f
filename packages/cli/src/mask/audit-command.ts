import { Command } from "commander";
import { withInputFlags, withModelFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { AuditFlags } from "./flag-types.js";

export function auditCommand(): Command {
  const command = withModelFlags(new Command("audit"))
    .description(
      "Read input_ids and labels that any tool made, and say whether they will collapse the model.",
    )
    .optionsGroup("Writing:")
    .option("--json", "print the verdict, the counts and the examples as JSON");
  return withInputFlags(command)
    .configureHelp(
      help({
        examples: ["thinkpack audit train.parquet --tokenizer Qwen/Qwen3-8B"],
        common: ["--tokenizer", "--json", "--chat-template"],
      }),
    )
    .action(async (files: string[], flags: AuditFlags) =>
      (await import("./run-audit.js")).runAudit(files, flags),
    );
}
