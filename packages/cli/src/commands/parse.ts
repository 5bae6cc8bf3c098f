import { Command, Option } from "commander";
import { examples, type InputFlags, type TagFlags, withInputFlags, withTagFlags } from "../flags.js";

export interface OutputFlags extends InputFlags, TagFlags {
  field?: string;
  reasoningField?: string;
  tokenizer?: string;
  revision?: string;
  chatTemplate?: string;
  prefixed?: boolean;
  blocks?: "leading" | "anywhere";
}

export interface ParseFlags extends OutputFlags {
  into: string;
}

/** The flags of the commands that read model outputs. */
export function withOutputFlags(command: Command): Command {
  command
    .optionsGroup("Parsing:")
    .option("--field <path>", "the field that holds the output, or a list of samples (default: detected)")
    .option("--reasoning-field <path>", "the field that holds the reasoning, where that is stored apart")
    .option("--prefixed", "the prompt opened the block, so an output with no close tag is truncated")
    .option("--no-prefixed", "it did not, so a lone close tag is text")
    .addOption(
      new Option("--blocks <where>", "where a block may start; leading by default").choices([
        "leading",
        "anywhere",
      ]),
    )
    .option(
      "--tokenizer <source>",
      "a model folder or Hub id, whose chat template settles --prefixed and --tag",
    )
    .option("--revision <name>", "the Hub branch, tag or commit (default: main)")
    .option("--chat-template <file>", "a Jinja file to use in place of the model's template");
  return withInputFlags(withTagFlags(command));
}

export function parseCommand(): Command {
  return withOutputFlags(new Command("parse"))
    .description("Split model outputs into reasoning and answer.")
    .optionsGroup("Writing:")
    .option("-o, --output <file>", "a .jsonl, .jsonl.gz, .json or .parquet file (default: standard output)")
    .option("--into <name>", "the field to add", "parsed")
    .addHelpText("after", examples("thinkpack parse outputs.jsonl --field output -o parsed.jsonl"))
    .action(async (files: string[], flags: ParseFlags) =>
      (await import("../outputs/run-parse.js")).runParse(files, flags),
    );
}
