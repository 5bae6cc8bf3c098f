import { Command, InvalidArgumentError, Option } from "commander";
import { withColumnFlags } from "../flags/column-flags.js";
import { choice, wholeNumber, withInputFlags, withModelFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import { withRunningFlags, withSamplingFlags, withServerFlags } from "../flags/server-flags.js";
import { withPromptField } from "../generation/prompt-flags.js";
import { withRowFlags } from "../mask/mask-command.js";
import type { CheckFlags, RepairFlags } from "./flag-types.js";

export function checkCommand(): Command {
  const command = new Command("check")
    .description(
      "Say whether a tuned model has collapsed, from its probabilities for the base model's thoughts.",
    )
    .optionsGroup("Checking:")
    .option("--adapter <name>", "the adapter to check, named as the model is")
    .addOption(
      new Option("--tuned <name>", "a full fine-tune to check, named as the model is").conflicts("adapter"),
    )
    .option("--limit <count>", "how many prompts to read from the file", wholeNumber(1), 16)
    .option("--outputs <path>", "a field that has the base model's output, which is then not asked again")
    .option("--save-baseline <file>", "save the base model's outputs and probabilities")
    .addOption(
      new Option(
        "--baseline <file>",
        "a saved baseline, in place of the prompts; --model is then the tuned one",
      ).conflicts(["tuned", "saveBaseline", "outputs"]),
    )
    .option("--no-confirm", "take no samples, and judge by the probabilities alone")
    .option("--json", "print the verdict and the figures as JSON");
  withModelFlags(
    withServerFlags(command, "the most tokens in an output (default: 4096, or a server's whole context)"),
    false,
  );
  return withPromptField(withInputFlags(command, false))
    .configureHelp(
      help({
        examples: [
          "thinkpack check questions.jsonl --model Qwen/Qwen3-8B --adapter ./tuned",
          "thinkpack check questions.jsonl --model base.gguf --tuned tuned.gguf",
        ],
        common: ["--model", "--adapter", "--tuned", "--base-url", "--tokenizer", "--json"],
      }),
    )
    .action(async (files: string[], flags: CheckFlags) =>
      (await import("./run-check.js")).runCheck(files, flags),
    );
}

/** People write a learning rate with an exponent. */
function learningRate(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError("Give a number between 0 and 1, such as 2e-4.");
}

export function repairCommand(): Command {
  const command = new Command("repair")
    .description(
      "Give a collapsed adapter its reasoning back, and keep what it was taught. It needs the Python package.",
    )
    .optionsGroup("Repairing:")
    .requiredOption("--adapter <name>", "the collapsed PEFT adapter's folder or Hub id, which is not changed")
    .requiredOption("-o, --output <folder>", "a new folder for the repaired adapter")
    .addOption(
      choice("--method <name>", "train it briefly, or only weaken it (default: retrain)", [
        "retrain",
        "scale",
      ]),
    )
    .option("--max-steps <count>", "the most steps of training (default: 300)", wholeNumber(1))
    .option("--learning-rate <value>", "default: 0.01 over the root of the model's width", learningRate)
    .option("--json", "print the result as JSON");
  const model = new Option("--model <name>", "the base model's folder or Hub id").makeOptionMandatory();
  withSamplingFlags(withRunningFlags(command, model), "the most tokens in a thought (default: 4096)");
  withRowFlags(withModelFlags(command, false).optionsGroup("Rows:"));
  return withColumnFlags(withInputFlags(command))
    .configureHelp(
      help({
        examples: ["thinkpack repair data.jsonl --model Qwen/Qwen3-8B --adapter ./tuned -o ./repaired"],
        common: ["--model", "--adapter", "--output", "--method", "--json"],
      }),
    )
    .action(async (files: string[], flags: RepairFlags) =>
      (await import("./run-repair.js")).runRepair(files, flags),
    );
}
