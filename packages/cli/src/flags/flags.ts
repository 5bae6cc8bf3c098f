// Flags that several commands share, so that each is spelt and explained once.

import { parseJson, type Tag } from "@thinkpack/core";
import type { Format } from "@thinkpack/dataset";
import { type Command, InvalidArgumentError, Option } from "commander";
import { usage } from "../errors.js";

export interface InputFlags {
  inputFormat?: Format;
  encoding?: string;
  delimiter?: string;
  shard?: { index: number; count: number };
  skipBad?: boolean;
  rejected?: string;
  output?: string;
}

export function withInputFlags(command: Command, needsFile = true): Command {
  const formats = ["jsonl", "json", "csv", "tsv", "parquet", "arrow", "xlsx", "eval"];
  return command
    .argument(
      needsFile ? "<file...>" : "[file...]",
      'JSON Lines, JSON, CSV, TSV, Parquet, Arrow, .xlsx or Inspect\'s .eval, also as .gz or .zst, or a folder of shards; "-" is standard input',
    )
    .optionsGroup("Reading:")
    .addOption(choice("--input-format <format>", "the files' format (default: detected)", formats))
    .option("--encoding <name>", "the files' encoding, such as windows-1251 (default: detected)")
    .option("--delimiter <character>", "the CSV delimiter (default: detected)", (text) =>
      text.replace("\\t", "\t"),
    )
    .option("--shard <I/N>", "take every Nth record, starting at I (from 0)", shard)
    .option("--skip-bad", "go on past bad records, and save each with its reason")
    .addOption(
      new Option("--rejected <file>", "where to save bad records; implies --skip-bad").implies({
        skipBad: true,
      }),
    );
}

/** For the commands that write rows. `into` names the field that the command adds, if it adds one. */
export function withWritingFlags(command: Command, into?: string): Command {
  command
    .optionsGroup("Writing:")
    .option("-o, --output <file>", "a .jsonl, .jsonl.gz, .json or .parquet file (default: standard output)");
  return into === undefined ? command : command.option("--into <name>", "the field to add", into);
}

export interface TagFlags {
  tag?: string;
  closeTag?: string;
}

export function withTagFlags(
  command: Command,
  help = "the reasoning tag, such as think (default: detected)",
): Command {
  return command
    .option("--tag <name>", help)
    .option("--close-tag <text>", "the closing delimiter; --tag is then the opening one, as written");
}

export function tagFrom({ tag, closeTag }: TagFlags): Tag | undefined {
  if (closeTag === undefined) return tag;
  if (tag !== undefined) return { open: tag, close: closeTag };
  throw usage("--close-tag needs --tag with the opening delimiter.");
}

export interface ModelFlags extends TagFlags {
  tokenizer: string;
  revision?: string;
  chatTemplate?: string;
  var?: Record<string, unknown>;
}

/** What chooses the chat template, beside `--tokenizer`. */
export function withTemplateFlags(command: Command): Command {
  return command
    .option("--revision <name>", "the Hub branch, tag or commit (default: main)")
    .option("--chat-template <file>", "a Jinja file to use in place of the model's template");
}

export function withModelFlags(command: Command, isRequired = true): Command {
  command
    .optionsGroup("Model:")
    .addOption(
      new Option(
        "--tokenizer <source>",
        `a model folder, a Hub id such as Qwen/Qwen3-8B, or a GGUF file (not for training rows)${isRequired ? "" : "; without a server it defaults to --model"}`,
      ).makeOptionMandatory(isRequired),
    );
  withTemplateFlags(command).option(
    "--var <name=value>",
    "a template variable, as JSON or plain text; repeatable",
    variable,
  );
  return withTagFlags(command);
}

export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

export const historyOption = () =>
  choice("--history <action>", "what becomes of earlier turns' reasoning (default: template)", [
    "template",
    "keep",
    "drop",
  ]);

export function wholeNumber(least = Number.NEGATIVE_INFINITY): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number${Number.isFinite(least) ? `, ${least} or more` : ""}.`,
    );
  };
}

export function decimal(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number, 0 or more.");
}

export function share(text: string): number {
  const [, digits, percentSign] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? [];
  const value = Number(digits) / (percentSign ? 100 : 1);
  if (value <= 1) return value;
  throw new InvalidArgumentError("Give a share from 0 to 1, such as 0.8, or a percentage such as 80%.");
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function shard(text: string): InputFlags["shard"] {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < count) return { index, count };
  throw new InvalidArgumentError("Give I/N with I from 0 to N-1, such as 0/4.");
}

export function variable(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, name, value = ""] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Give name=value, such as reasoning_effort=high.");
  // Left as text, Python's `False` would be a true value.
  const json = { True: "true", False: "false", None: "null" }[value] ?? value;
  try {
    return { ...earlier, [name]: parseJson(json) };
  } catch {
    return { ...earlier, [name]: value };
  }
}
