import { METHOD_NAMES } from "@thinkpack/distill";
import { InvalidArgumentError } from "commander";
import { type CommandSpec, choice, type FlagsOf, flag, text, toggle } from "../flags/declare.js";
import { addingField, history, TEMPLATE } from "../flags/flags.js";
import { HINTS } from "../flags/grader-flags.js";
import { count, decimal, repeated, share, wholeNumber } from "../flags/parsers.js";
import { MODELS, RUNNING } from "../flags/server-flags.js";
import { METHOD_FLAGS, TEACHER } from "./teacher-flags.js";

export interface WeightedPrompt {
  source: string;
  weight?: number;
}

function weightedPrompt(given: string, earlier: WeightedPrompt[] = []): WeightedPrompt[] {
  const [, source = given, weight] = /^(.+)=(-?[\d.]+)$/.exec(given) ?? [];
  if (!source) throw new InvalidArgumentError("Give a YAML file, or the name of a built-in prompt.");
  return [...earlier, { source, weight: weight === undefined ? undefined : decimal(weight) }];
}

export const spec = {
  examples: [
    "thinkpack distill qa.jsonl --dry-run --input-price 0.5 --output-price 2",
    "thinkpack distill qa.jsonl --base-url http://localhost:8000/v1 --model teacher -o traced.jsonl",
    "thinkpack distill qa.jsonl --base-url http://localhost:8000/v1 --model teacher --mode solve --grader number --tries 3",
    "thinkpack distill qa.jsonl --model qwen3-8b.gguf --mode self",
  ],
  common: "base-url model output mode rationale-rate tokenizer method grader tries dry-run max-tokens"
    .split(" ")
    .map((name) => `--${name}`),
  groups: {
    "Writing:": {
      ...addingField("reasoning", "records"),
      layout: choice("name", ["records", "chat", "two-task"], "the rows to write", { default: "records" }),
      rejectedTraces: flag("file", text, "where to save each rejected try (default: beside the output)", {
        writes: "rejects",
      }),
    },
    "Without running a model:": {
      dryRun: toggle("show prompts and estimate the cost", { conflicts: ["writeBatch", "readBatch"] }),
      show: flag("count", wholeNumber(0), "the prompts to show (default: 2); implies --dry-run", {
        implies: { dryRun: true },
      }),
      writeBatch: flag("file", text, "write the requests that have no result yet as OpenAI Batch files", {
        writes: "requests",
      }),
      readBatch: flag("file", repeated, "take results from a Batch output or error file; repeatable"),
    },
    "Records without an answer:": {
      votes: flag("count", count, "how many samples vote on a missing answer"),
      minAgreement: flag("share", share, "the share that must agree (default: more than half)"),
      labelPrompt: flag("file[=weight]", weightedPrompt, "the prompt for votes; repeat it for a mix"),
    },
    "Traces:": {
      mode: choice(
        "name",
        ["explain", "solve", "self"],
        "a teacher explains the answer or solves the question, or the model to be tuned thinks for itself",
        { default: "explain" },
      ),
      method: choice("name", METHOD_NAMES, "how to ask a teacher (default: direct)"),
      tries: flag("count", count, "how many traces to ask for, until one is accepted (default: 1)"),
      prompt: flag("file[=weight]", weightedPrompt, "a YAML prompt; repeat it for a mix (default: built in)"),
      rationaleRate: flag("share", share, "the share of records that get a trace (default: 1)"),
      revise: toggle("have the teacher check and correct each trace"),
      revisePrompt: flag("file", text, "the prompt for that check; implies --revise"),
      ...HINTS,
    },
    ...TEACHER,
    // A dry run needs no model, and every other run checks that it has one.
    "Running the model:": { ...RUNNING, model: flag("name", text, MODELS) as typeof RUNNING.model },
    "Methods:": METHOD_FLAGS,
    "With --mode self, where --tokenizer also renders the prompts:": {
      turns: choice("which", ["all", "last"], "the assistant turns to get a thought (default: all)"),
      history,
      ...TEMPLATE,
    },
  },
} satisfies CommandSpec;

export type DistillFlags = FlagsOf<typeof spec>;
