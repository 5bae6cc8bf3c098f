import { Command } from "commander";
import { choice, decimal, wholeNumber, withModelFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import { withBudgetFlags, withOutputSampling, withServerFlags } from "../flags/server-flags.js";
import type { HybridFlags } from "./flag-types.js";
import { withPromptFlags } from "./prompt-flags.js";

export function hybridCommand(): Command {
  const policy = (flags: string, description: string) =>
    choice(flags, description, ["answer", "skip", "fail"]);
  const command = withOutputSampling(withServerFlags(new Command("hybrid"), "the most tokens in each phase"))
    .description("Let the base model reason and the fine-tuned adapter answer.")
    .option("--answer-max-tokens <count>", "in place of --max-tokens, for the answer", wholeNumber(1))
    .option("--answer-temperature <value>", "in place of --temperature, for the answer", decimal)
    .requiredOption("--adapter <name>", "the adapter that answers, named as the model is")
    .optionsGroup("Server:")
    .option("--adapter-url <url>", "a second server, on which --adapter is a model's name")
    .option(
      "--adapter-api-key-env <name>",
      "the variable that holds its key (default: the first's, on the same host)",
    );
  return withBudgetFlags(withPromptFlags(withModelFlags(command, false), "hybrid"))
    .addOption(policy("--on-truncated <action>", "when the reasoning never closes (default: skip)"))
    .addOption(policy("--on-empty <action>", "when the reasoning is empty (default: answer)"))
    .configureHelp(
      help({
        examples: [
          "thinkpack hybrid questions.jsonl --model qwen3-8b.gguf --adapter tuned.gguf",
          "thinkpack hybrid questions.jsonl --base-url http://localhost:8000/v1 --model Qwen/Qwen3-8B --adapter tuned --tokenizer Qwen/Qwen3-8B",
        ],
        common: ["--base-url", "--model", "--adapter", "--tokenizer", "--output"],
      }),
    )
    .action(async (files: string[], flags: HybridFlags) =>
      (await import("./run-hybrid.js")).runHybrid(files, flags),
    );
}
