import type { Command } from "commander";
import {
  choice,
  type InputFlags,
  repeated,
  type TagFlags,
  withInputFlags,
  withTagFlags,
  withTemplateFlags,
} from "../flags/flags.js";

export interface ParsingFlags extends InputFlags, TagFlags {
  field?: string;
  reasoningField?: string;
  ignoreField?: string[];
  tokenizer?: string;
  revision?: string;
  chatTemplate?: string;
  prefixed?: boolean;
  blocks?: "leading" | "anywhere";
}

/** The flags of the commands that read model outputs. */
export function withParsingFlags(command: Command): Command {
  command
    .optionsGroup("Parsing:")
    .option("--field <path>", "the field that holds the output, or a list of samples (default: detected)")
    .option(
      "--reasoning-field <path>",
      "the field that holds the reasoning, where that is stored apart (default: detected)",
    )
    .option(
      "--ignore-field <path>",
      "a field that is not the model's, such as a dataset's reasoning; repeatable",
      repeated,
    )
    .option("--prefixed", "the prompt opened the block, so an output with no close tag is truncated")
    .option("--no-prefixed", "the prompt opened no block, so a lone close tag is text")
    .addOption(
      choice("--blocks <where>", "where a block may start (default: leading)", ["leading", "anywhere"]),
    )
    .option(
      "--tokenizer <source>",
      "a model folder or Hub id, whose chat template settles --prefixed and --tag",
    );
  return withInputFlags(withTagFlags(withTemplateFlags(command)));
}
