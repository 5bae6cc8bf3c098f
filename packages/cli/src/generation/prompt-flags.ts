import { type Command, Option } from "commander";
import { type ColumnFlags, withColumnFlags } from "../flags/column-flags.js";
import {
  historyOption,
  type InputFlags,
  type ModelFlags,
  withInputFlags,
  withWritingFlags,
} from "../flags/flags.js";

/** The flags of the commands that read prompts and add a field. */
export interface PromptFlags extends InputFlags, ColumnFlags, Partial<ModelFlags> {
  field?: string;
  prefix?: string;
  thinking: boolean;
  history?: "template" | "keep" | "drop";
  into: string;
}

export function withPromptField(command: Command): Command {
  command.option(
    "--field <path>",
    "the field that holds the question, messages or templated prompt (default: detected)",
  );
  return withColumnFlags(command, ["instruction", "messages", "response", "reasoning", "weight"]);
}

export function withPromptFlags(command: Command, into: string): Command {
  withPromptField(withInputFlags(command));
  return withWritingFlags(command, into)
    .optionsGroup("Steering:")
    .option("--prefix <text>", "the first words of the thought: brief, steps, concise, or any text")
    .addOption(historyOption());
}

export const noThinking = () =>
  new Option("--no-thinking", "switch thinking off").conflicts(["prefix", "budget", "minThinking"]);
