import { Command, Option } from "commander";
import { withModelFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { SteerFlags } from "./flag-types.js";
import { noThinking, withPromptFlags } from "./prompt-flags.js";

export function steerCommand(): Command {
  return withPromptFlags(withModelFlags(new Command("steer")), "prompt")
    .description("Write prompts that end in an open think block, optionally seeded, or in a closed one.")
    .option("--close", "close the block, so that the model goes straight to its answer")
    .option("--response-prefix <text>", "the first words of the answer; closes the block")
    .addOption(noThinking())
    .addOption(
      new Option("--auto", "leave the block to the model, which is how collapse is measured").conflicts([
        "prefix",
        "close",
        "responsePrefix",
        "thinking",
      ]),
    )
    .configureHelp(
      help({
        examples: [
          "thinkpack steer questions.jsonl --tokenizer Qwen/Qwen3-8B --prefix steps -o prompts.jsonl",
        ],
        common: ["--tokenizer", "--output"],
      }),
    )
    .action(async (files: string[], flags: SteerFlags) =>
      (await import("./run-steer.js")).runSteer(files, flags),
    );
}
