import { Command, InvalidArgumentError } from "commander";
import { withColumnFlags } from "../flags/column-flags.js";
import {
  choice,
  historyOption,
  repeated,
  wholeNumber,
  withInputFlags,
  withModelFlags,
  withWritingFlags,
} from "../flags/flags.js";
import { help } from "../flags/help.js";
import { type MaskFlags, SECTIONS, type Section } from "./flag-types.js";

export function maskCommand(): Command {
  const command = withModelFlags(new Command("mask"))
    .description("Turn conversations into input_ids and labels, with the think block masked.")
    .optionsGroup("Masking:")
    .option("--masked <sections>", "any of prompt,think,response, or none (default: think)", sections)
    .option("--train-reasoning", "train the blocks that hold reasoning, and mask only the empty ones")
    .option("--train-close-tag", "train the close tag although the rest of the block is masked")
    .addOption(
      choice("--overflow <action>", "what to do with a longer row (default: truncate)", [
        "truncate",
        "drop",
        "error",
      ]),
    )
    .option("--ignore-index <label>", "the label of a masked token (default: -100)", wholeNumber());
  withRowOutputFlags(withWritingFlags(withRowFlags(command)))
    .option("--trace <file>", "save which record each row came from")
    .option(
      "--threads <count>",
      "threads to mask on (default: 1, and up to 4 from 100 MB of input)",
      wholeNumber(1),
    );

  return withColumnFlags(withInputFlags(command))
    .configureHelp(
      help({
        examples: [
          "thinkpack mask data.jsonl --tokenizer Qwen/Qwen3-8B -o train.jsonl --show 2",
          "thinkpack mask qa.csv --tokenizer ./model --masked prompt,think -o train.parquet",
        ],
        common: ["--tokenizer", "--output", "--train-reasoning", "--masked", "--max-length", "--show"],
      }),
    )
    .action(async (files: string[], flags: MaskFlags) =>
      (await import("./run-mask.js")).runMask(files, flags),
    );
}

/** They join the command's present group. */
export function withRowFlags(command: Command): Command {
  return command
    .addOption(choice("--turns <which>", "the assistant turns to train (default: all)", ["all", "last"]))
    .addOption(historyOption())
    .option(
      "--prefixed",
      "an answer's text before a lone close tag is its reasoning (default: as the template)",
    )
    .option("--no-prefixed", "read such text as reasoning only if the tag has a line of its own")
    .option("--max-length <tokens>", "the most tokens in a row (default: 32768)", wholeNumber(1))
    .addOption(
      choice(
        "--special-tokens <as>",
        "how to encode text such as <|im_end|> inside a record (default: text)",
        ["text", "keep"],
      ),
    );
}

export function withRowOutputFlags(command: Command): Command {
  return command
    .option("--keep-field <path>", "a field to copy into the rows, such as an id; repeatable", repeated)
    .option("--summary <file>", "save the summary as JSON")
    .option("--show <rows>", "print the first rows' trained and masked spans", wholeNumber(0));
}

function sections(text: string, earlier: Section[] = []): Section[] {
  const names = text
    .toLowerCase()
    .split(",")
    .map((name) => name.trim());
  if (names.join() === "none") return [];
  if (names.every((name): name is Section => SECTIONS.includes(name as Section)))
    return [...earlier, ...names];
  throw new InvalidArgumentError("Give none, or any of prompt, think and response, joined by commas.");
}
