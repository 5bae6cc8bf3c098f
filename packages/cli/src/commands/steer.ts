import { Command, Option } from "commander";
import { examples, type InputFlags, type ModelFlags, withInputFlags, withModelFlags } from "../flags.js";

/** The flags of the commands that read prompts and add a field. */
export interface PromptFlags extends InputFlags, Partial<ModelFlags> {
  field?: string;
  prefix?: string;
  thinking: boolean;
  history?: "template" | "keep" | "drop";
  into: string;
}

export interface SteerFlags extends PromptFlags {
  close?: boolean;
  responsePrefix?: string;
}

export function withPromptFlags(command: Command, into: string): Command {
  return withInputFlags(command)
    .option(
      "--field <path>",
      "the field that holds the question, messages or templated prompt (default: detected)",
    )
    .optionsGroup("Writing:")
    .option("-o, --output <file>", "a .jsonl, .jsonl.gz, .json or .parquet file (default: standard output)")
    .option("--into <name>", "the field to add", into)
    .optionsGroup("Steering:")
    .option("--prefix <text>", "the first words of the thought: brief, steps, concise, or any text")
    .addOption(
      new Option(
        "--history <action>",
        "what becomes of earlier turns' reasoning; template by default",
      ).choices(["template", "keep", "drop"]),
    );
}

export const noThinking = () =>
  new Option("--no-thinking", "switch thinking off").conflicts(["prefix", "budget", "minThinking"]);

export function steerCommand(): Command {
  return withPromptFlags(withModelFlags(new Command("steer")), "prompt")
    .description("Write prompts that end in an open think block, optionally seeded, or in a closed one.")
    .option("--close", "close the block, so that the model goes straight to its answer")
    .option("--response-prefix <text>", "the first words of the answer; closes the block")
    .addOption(noThinking())
    .addHelpText(
      "after",
      examples("thinkpack steer questions.jsonl --tokenizer Qwen/Qwen3-8B --prefix steps -o prompts.jsonl"),
    )
    .action(async (files: string[], flags: SteerFlags) =>
      (await import("../generation/run-steer.js")).runSteer(files, flags),
    );
}
