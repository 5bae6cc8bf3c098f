import { Mask } from "@thinkpack/mask";
import { InvalidArgumentError } from "commander";
import { type CommandSpec, choice, type Flags, type FlagsOf, flag, text, toggle } from "../flags/declare.js";
import {
  COLUMNS,
  COLUMNS_HEADING,
  history,
  type InputFlags,
  type MODEL_TOKENIZER,
  READING,
  rowsOutput,
  TOKENIZER,
} from "../flags/flags.js";
import { count, repeated, wholeNumber } from "../flags/parsers.js";

/** These two tables have the names of the library's options. */
export const MASKING = {
  masked: flag("sections", sections, "any of prompt,think,response, or none (default: think)", {
    commas: true,
  }),
  trainReasoning: toggle("train the blocks that hold reasoning, and mask only the empty ones"),
  trainCloseTag: toggle("train the close tag although the rest of the block is masked"),
  overflow: choice(
    "action",
    ["truncate", "drop", "error"],
    "what to do with a longer row (default: truncate)",
  ),
  ignoreIndex: flag("label", wholeNumber(), "the label of a masked token (default: -100)"),
};

export const ROWS = {
  turns: choice("which", ["all", "last"], "the assistant turns to train (default: all)"),
  history,
  prefixed: toggle("an answer's text before a lone close tag is its reasoning (default: as the template)", {
    negation: "read such text as reasoning only if the tag has a line of its own",
  }),
  maxLength: flag("tokens", count, "the most tokens in a row (default: 32768)"),
  specialTokens: choice(
    "as",
    ["text", "keep"],
    "how to encode text such as <|im_end|> inside a record (default: text)",
  ),
};

export const ROW_OUTPUT = {
  output: rowsOutput("training rows"),
  keepField: flag("path", repeated, "a field to copy into the rows, such as an id; repeatable"),
  summary: flag("file", text, "save the summary as JSON", { writes: "summary" }),
  show: flag("rows", wholeNumber(0), "print the first rows' trained and masked spans"),
};

/** For the commands that make training rows. */
export type RowFlags = InputFlags &
  Flags<typeof ROWS & typeof ROW_OUTPUT & typeof COLUMNS & typeof MODEL_TOKENIZER>;

export const spec = {
  examples: [
    "thinkpack mask data.jsonl --tokenizer Qwen/Qwen3-8B -o train.jsonl --show 2",
    "thinkpack mask qa.csv --tokenizer ./model --masked prompt,think -o train.parquet",
  ],
  common: ["--tokenizer", "--output", "--train-reasoning", "--masked", "--max-length", "--show"],
  groups: {
    "Model:": TOKENIZER,
    "Masking:": { ...MASKING, ...ROWS },
    "Writing:": {
      ...ROW_OUTPUT,
      trace: flag("file", text, "save which record each row came from", { writes: "trace" }),
      threads: flag("count", count, "threads to mask on (default: 1, and up to 4 from 100 MB of input)"),
    },
    "Reading:": READING,
    [COLUMNS_HEADING]: COLUMNS,
  },
} satisfies CommandSpec;

export type MaskFlags = FlagsOf<typeof spec>;

function sections(given: string, earlier: number = Mask.NONE): number {
  const names = given.split(",").map((name) => name.trim().toUpperCase());
  if (names.join() === "NONE") return Mask.NONE;
  if (names.every((name) => name !== "NONE" && Object.hasOwn(Mask, name)))
    return names.reduce((all, name) => all | Mask[name as keyof typeof Mask], earlier);
  throw new InvalidArgumentError("Give none, or any of prompt, think and response, joined by commas.");
}
