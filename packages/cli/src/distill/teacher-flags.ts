// What distill, experiment and optimize share.
import { type Command, InvalidArgumentError } from "commander";
import { type ColumnFlags, withColumnFlags } from "../flags/column-flags.js";
import { flagNamer } from "../flags/flag-names.js";
import {
  choice,
  decimal,
  type InputFlags,
  type TagFlags,
  variable,
  wholeNumber,
  withInputFlags,
  withTagFlags,
} from "../flags/flags.js";
import { type GraderFlags, graderOption, patternOption } from "../flags/grader-flags.js";
import { type ServerFlags, withServerFlags } from "../flags/server-flags.js";

export interface TeacherFlags extends InputFlags, ColumnFlags, ServerFlags, GraderFlags, TagFlags {
  into?: string;
  reasoningEffort?: string;
  var?: Record<string, unknown>;
  examples?: string;
  exampleCount?: number;
  exampleSelect?: "fixed" | "similar" | "diverse";
  exampleTokens?: number;
  tokenizer?: string;
  revision?: string;
  chatTemplate?: string;
  inputPrice?: number;
  outputPrice?: number;
  maxCost?: number;
}

export const asTeacherFlag = flagNamer({
  field: "--into",
  "columns.reasoning": "--into",
  prompts: "--prompt",
  labelPrompts: "--label-prompt",
  methodPrompts: "--method-prompt",
});

export interface WeightedPrompt {
  source: string;
  weight?: number;
}

export function weightedPrompt(text: string, earlier: WeightedPrompt[] = []): WeightedPrompt[] {
  const [, source = text, weight] = /^(.+)=(-?[\d.]+)$/.exec(text) ?? [];
  if (!source) throw new InvalidArgumentError("Give a YAML file, or the name of a built-in prompt.");
  return [...earlier, { source, weight: weight === undefined ? undefined : decimal(weight) }];
}

export const modeOption = (byDefault: string) =>
  choice("--mode <name>", "show the teacher the answer, or have it solve the question", [
    "explain",
    "solve",
  ]).default(byDefault);

export const METHODS = ["direct", "least-to-most", "tree", "adaptive"] as const;

export interface MethodFlags {
  depth?: number;
  width?: number;
  branches?: number;
  /** Files, by the name of the prompt that each replaces. */
  methodPrompt?: Record<string, string>;
}

function namedFile(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name || !file)
    throw new InvalidArgumentError("Give a prompt's name and a file, as in tree:score=strict.yaml.");
  return { ...earlier, [name]: file };
}

export function withMethodFlags(command: Command): Command {
  return command
    .optionsGroup("Methods:")
    .option(
      "--depth <count>",
      "the most sub-questions (default: 5), tree levels (5) or adaptive steps (16)",
      wholeNumber(1),
    )
    .option("--width <count>", "how many paths a tree keeps at each level (default: 2)", wholeNumber(1))
    .option(
      "--branches <count>",
      "how many next steps a tree tries on each path (default: 3)",
      wholeNumber(1),
    )
    .option(
      "--method-prompt <name=file>",
      "replace one of a method's prompts, such as tree:score; repeatable",
      namedFile,
    );
}

/** The first flags join the command's present group. */
export function withTeacherFlags(command: Command, needsModel = true): Command {
  command.addOption(graderOption("how to compare the teacher's answers")).addOption(patternOption());
  withTagFlags(command, "what the teacher writes a trace in (default: reasoning_trace)")
    .optionsGroup("Few-shot examples:")
    .option("--examples <file>", "a pool of solved records")
    .option("--example-count <count>", "the most examples in one prompt (default: 3)", wholeNumber(1))
    .addOption(
      choice("--example-select <how>", "which examples to show (default: fixed)", [
        "fixed",
        "similar",
        "diverse",
      ]),
    )
    .option("--example-tokens <count>", "the most tokens of all examples in one prompt", wholeNumber(1))
    .optionsGroup("Cost:")
    .option("--input-price <amount>", "the price of a million input tokens", decimal)
    .option("--output-price <amount>", "the price of a million output tokens", decimal)
    .option("--max-cost <amount>", "stop before the results could cost more; needs --max-tokens", decimal)
    .option(
      "--tokenizer <source>",
      "the model's tokenizer, to count tokens and to render prompts in self mode; without a server it defaults to --model",
    );
  withServerFlags(command, "the most tokens in one reply", needsModel)
    .option("--reasoning-effort <level>", "for a teacher that thinks")
    .option("--var <name=value>", "a variable for the server's chat template; repeatable", variable);
  return withColumnFlags(withInputFlags(command), ["reasoning", "weight"]);
}
