import { Command, Option } from "commander";
import {
  choice,
  historyOption,
  repeated,
  share,
  wholeNumber,
  withTemplateFlags,
  withWritingFlags,
} from "../flags/flags.js";
import { withHintFlags } from "../flags/grader-flags.js";
import { help } from "../flags/help.js";
import type { DistillFlags } from "./flag-types.js";
import { METHODS, weightedPrompt, withMethodFlags, withTeacherFlags } from "./teacher-flags.js";

export function distillCommand(): Command {
  const command = withWritingFlags(new Command("distill"), "reasoning")
    .description("Add a teacher's reasoning, or the model's own, to records that have none.")
    .addOption(
      choice("--layout <name>", "the rows to write", ["records", "chat", "two-task"]).default("records"),
    )
    .option("--rejected-traces <file>", "where to save each rejected try (default: beside the output)")
    .optionsGroup("Without running a model:")
    .addOption(
      new Option("--dry-run", "show prompts and estimate the cost").conflicts(["writeBatch", "readBatch"]),
    )
    .addOption(
      new Option("--show <count>", "the prompts to show (default: 2); implies --dry-run")
        .argParser(wholeNumber(0))
        .implies({ dryRun: true }),
    )
    .option("--write-batch <file>", "write the requests that have no result yet as OpenAI Batch files")
    .option("--read-batch <file>", "take results from a Batch output or error file; repeatable", repeated)
    .optionsGroup("Records without an answer:")
    .option("--votes <count>", "how many samples vote on a missing answer", wholeNumber(1))
    .option("--min-agreement <share>", "the share that must agree (default: more than half)", share)
    .option("--label-prompt <file[=weight]>", "the prompt for votes; repeat it for a mix", weightedPrompt)
    .optionsGroup("Traces:")
    .addOption(
      choice(
        "--mode <name>",
        "a teacher explains the answer or solves the question, or the model to be tuned thinks for itself",
        ["explain", "solve", "self"],
      ).default("explain"),
    )
    .addOption(choice("--method <name>", "how to ask a teacher (default: direct)", METHODS))
    .option(
      "--tries <count>",
      "how many traces to ask for, until one is accepted (default: 1)",
      wholeNumber(1),
    )
    .option(
      "--prompt <file[=weight]>",
      "a YAML prompt; repeat it for a mix (default: built in)",
      weightedPrompt,
    )
    .option("--rationale-rate <share>", "the share of records that get a trace (default: 1)", share)
    .option("--revise", "have the teacher check and correct each trace")
    .option("--revise-prompt <file>", "the prompt for that check; implies --revise");
  withMethodFlags(withTeacherFlags(withHintFlags(command), false))
    .optionsGroup("With --mode self, where --tokenizer also renders the prompts:")
    .addOption(
      choice("--turns <which>", "the assistant turns to get a thought (default: all)", ["all", "last"]),
    )
    .addOption(historyOption());
  return withTemplateFlags(command)
    .configureHelp(
      help({
        examples: [
          "thinkpack distill qa.jsonl --dry-run --input-price 0.5 --output-price 2",
          "thinkpack distill qa.jsonl --base-url http://localhost:8000/v1 --model teacher -o traced.jsonl",
          "thinkpack distill qa.jsonl --base-url http://localhost:8000/v1 --model teacher --mode solve --grader number --tries 3",
          "thinkpack distill qa.jsonl --model qwen3-8b.gguf --mode self",
        ],
        common: [
          "--base-url",
          "--model",
          "--output",
          "--mode",
          "--rationale-rate",
          "--tokenizer",
          "--method",
          "--grader",
          "--tries",
          "--dry-run",
          "--max-tokens",
        ],
      }),
    )
    .action(async (files: string[], flags: DistillFlags) =>
      (await import("./run-distill.js")).runDistill(files, flags),
    );
}
