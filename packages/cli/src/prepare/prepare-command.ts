import { Command } from "commander";
import { withColumnFlags } from "../flags/column-flags.js";
import { share, wholeNumber, withInputFlags, withModelFlags, withWritingFlags } from "../flags/flags.js";
import { graderOption, patternOption, withHintFlags } from "../flags/grader-flags.js";
import { help } from "../flags/help.js";
import { withServerFlags } from "../flags/server-flags.js";
import { withRowFlags, withRowOutputFlags } from "../mask/mask-command.js";
import type { PrepareFlags } from "./flag-types.js";

export function prepareCommand(): Command {
  const command = new Command("prepare")
    .description("Turn records into training rows that keep the model reasoning, with its own thoughts.")
    .optionsGroup("Thoughts:")
    .option(
      "--rationale-rate <share>",
      "the share of records that get a thought (default: 0.3, and at least 64 records)",
      share,
    )
    .addOption(graderOption("keep a thought only if it ends in the record's answer"))
    .addOption(patternOption())
    .option(
      "--tries <count>",
      "how many thoughts to ask for, until one is kept (default: 1)",
      wholeNumber(1),
    );
  withHintFlags(command);
  withServerFlags(command, "the most tokens in a thought (default: 4096, or a server's whole context)");
  withRowFlags(withModelFlags(command, false).optionsGroup("Rows:"));
  withRowOutputFlags(withWritingFlags(command)).option(
    "--rejected-traces <file>",
    "where to save each dropped thought (default: beside the output)",
  );
  return withColumnFlags(withInputFlags(command))
    .configureHelp(
      help({
        examples: [
          "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B -o train.jsonl",
          "thinkpack prepare data.jsonl --model qwen3-8b.gguf --tokenizer Qwen/Qwen3-8B -o train.jsonl",
          "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B --base-url http://localhost:8000/v1 --grader math --hint -o train.jsonl",
        ],
        common: [
          "--model",
          "--output",
          "--tokenizer",
          "--base-url",
          "--rationale-rate",
          "--grader",
          "--max-tokens",
        ],
      }),
    )
    .action(async (files: string[], flags: PrepareFlags) =>
      (await import("./run-prepare.js")).runPrepare(files, flags),
    );
}
