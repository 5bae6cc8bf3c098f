import { Command, Option } from "commander";
import { withModelFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import { withBudgetFlags, withOutputSampling, withServerFlags } from "../flags/server-flags.js";
import type { GenerateFlags } from "./flag-types.js";
import { noThinking, withPromptFlags } from "./prompt-flags.js";

export function generateCommand(): Command {
  const command = withOutputSampling(
    withServerFlags(new Command("generate"), "the most tokens in all; with --budget, in the answer"),
  )
    .description(
      "Get a model's outputs, ready for stats. It can steer the prompts, for which a server needs --tokenizer.",
    )
    .addOption(
      new Option("--reasoning-effort <level>", "for the chat API; with --tokenizer, use --var").conflicts(
        "tokenizer",
      ),
    )
    .optionsGroup("Running the model:")
    .option("--adapter <name>", "an adapter of that model to switch on, named as the model is");
  return withBudgetFlags(withPromptFlags(withModelFlags(command, false), "output"))
    .addOption(noThinking())
    .configureHelp(
      help({
        examples: [
          "thinkpack generate questions.jsonl --model Qwen/Qwen3-8B --adapter ./tuned -o after.jsonl",
          "thinkpack generate questions.jsonl --base-url http://localhost:8000/v1 --model tuned -n 4 | thinkpack stats -",
          "thinkpack generate questions.jsonl --base-url http://localhost:8000/v1 --model tuned --tokenizer ./model --budget 512",
        ],
        common: [
          "--base-url",
          "--model",
          "--adapter",
          "--output",
          "--samples",
          "--max-tokens",
          "--temperature",
          "--tokenizer",
          "--budget",
        ],
      }),
    )
    .action(async (files: string[], flags: GenerateFlags) =>
      (await import("./run-generate.js")).runGenerate(files, flags),
    );
}
