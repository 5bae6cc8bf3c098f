// What distill, experiment and optimize share.
import { InvalidArgumentError } from "commander";
import { choice, type Flags, type FlagsOf, flag, text } from "../flags/declare.js";
import { flagNamer } from "../flags/flag-names.js";
import { COLUMNS_HEADING, EXCHANGE_COLUMNS, READING, TAGS, type TEMPLATE } from "../flags/flags.js";
import { grading } from "../flags/grader-flags.js";
import { count, decimal, variable } from "../flags/parsers.js";
import { RUNNING, SAMPLING_HEADING, SERVER, sampling } from "../flags/server-flags.js";

export const asTeacherFlag = flagNamer({
  field: "--into",
  "columns.reasoning": "--into",
  prompts: "--prompt",
  labelPrompts: "--label-prompt",
  methodPrompts: "--method-prompt",
});

function namedFile(given: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
  if (!name || !file)
    throw new InvalidArgumentError("Give a prompt's name and a file, as in tree:score=strict.yaml.");
  return { ...earlier, [name]: file };
}

export const METHOD_FLAGS = {
  depth: flag("count", count, "the most sub-questions (default: 5), tree levels (5) or adaptive steps (16)"),
  width: flag("count", count, "how many paths a tree keeps at each level (default: 2)"),
  branches: flag("count", count, "how many next steps a tree tries on each path (default: 3)"),
  methodPrompt: flag(
    "name=file",
    namedFile,
    "replace one of a method's prompts, such as tree:score; repeatable",
  ),
};

export const TEACHER = {
  "The teacher's replies:": {
    ...grading("how to compare the teacher's answers"),
    ...TAGS,
    tag: flag("name", text, "what the teacher writes a trace in (default: reasoning_trace)"),
  },
  "Few-shot examples:": {
    examples: flag("file", text, "a pool of solved records"),
    exampleCount: flag("count", count, "the most examples in one prompt (default: 3)"),
    exampleSelect: choice("how", ["fixed", "similar", "diverse"], "which examples to show (default: fixed)"),
    exampleTokens: flag("count", count, "the most tokens of all examples in one prompt"),
  },
  "Cost:": {
    inputPrice: flag("amount", decimal, "the price of a million input tokens"),
    outputPrice: flag("amount", decimal, "the price of a million output tokens"),
    maxCost: flag("amount", decimal, "stop before the results could cost more; needs --max-tokens"),
    tokenizer: flag(
      "source",
      text,
      "the model's tokenizer, to count tokens and to render prompts in self mode; without a server it defaults to --model",
    ),
  },
  "Running the model:": RUNNING,
  "Server:": SERVER,
  [SAMPLING_HEADING]: {
    ...sampling("the most tokens in one reply"),
    reasoningEffort: flag("level", text, "for a teacher that thinks"),
    var: flag("name=value", variable, "a variable for the server's chat template; repeatable"),
  },
  "Reading:": READING,
  [COLUMNS_HEADING]: EXCHANGE_COLUMNS,
};

export type TeacherFlags = FlagsOf<{ groups: typeof TEACHER }> &
  Flags<typeof TEMPLATE> & { into?: string; output?: string };
