import { Command, Option } from "commander";
import { share, wholeNumber } from "../flags/flags.js";
import { graderOption, patternOption } from "../flags/grader-flags.js";
import { help } from "../flags/help.js";
import type { StatsFlags } from "./flag-types.js";
import { withParsingFlags } from "./parsing-flags.js";

export function statsCommand(): Command {
  return withParsingFlags(new Command("stats"))
    .description(
      "Measure think collapse and accuracy, and compare runs with the first. --tokenizer counts tokens.",
    )
    .optionsGroup("Grading:")
    .option(
      "--gold <path>",
      "the field that holds the right answer, or a list of right answers (default: detected)",
    )
    .addOption(graderOption("how to compare answers with the gold value"))
    .addOption(patternOption())
    .option("--gold-file <file>", "the dataset that holds the right answers, if the outputs' rows do not")
    .option("--gold-task <path>", "the field that names the task in that dataset (default: detected)")
    .addOption(
      new Option(
        "--verdict <path>",
        "a field that already holds true, false, 1 or 0, in place of a grader",
      ).conflicts(["gold", "grader"]),
    )
    .option("--correct <value>", "the verdict that means correct, such as A; all others are then wrong")
    .option(
      "-k <list>",
      "the k of each pass@k, such as 5,10 (default: powers of two, and all samples)",
      (text) => text.split(",").map((size) => wholeNumber(1)(size.trim())),
    )
    .optionsGroup("Comparing:")
    .option("--by <path>", "make a run of each value of this field, such as step (default: of each file)")
    .option("--task <path>", "the field that names a task: joins its rows, and pairs it across runs")
    .option(
      "--min-vr <share>",
      "exit with 3 if a run's rate of valid reasoning (VR) is below this, such as 0.8",
      share,
    )
    .option(
      "--max-vr-drop <share>",
      "exit with 3 if a run's VR is more than this below the first run's",
      share,
    )
    .optionsGroup("Writing:")
    .addOption(new Option("--json", "print JSON").conflicts(["csv", "markdown"]))
    .addOption(new Option("--csv", "print CSV, a row for each run").conflicts("markdown"))
    .option("--markdown", "print the table as Markdown")
    .option("--html <file>", "also write a report with charts and failures to read, as one offline file")
    .optionsGroup("Shards:")
    .option("--save-state <file>", "also save what was counted, for --merge")
    .addOption(
      new Option("--merge", "the files are the saved states of all shards; report the whole run").conflicts([
        "shard",
        "saveState",
        "rejected",
      ]),
    )
    .configureHelp(
      help({
        examples: [
          "thinkpack stats before.jsonl after.jsonl --gold answer --grader number",
          "thinkpack stats batch-output.jsonl --gold-file test.jsonl --grader math",
          "thinkpack stats evals.jsonl --by step --html report.html --min-vr 0.8",
          "thinkpack stats evals.jsonl --shard 0/8 --save-state state-0.json",
          "thinkpack stats --merge state-*.json --json",
        ],
        common: ["--gold", "--grader", "--by", "--min-vr", "--html", "--json"],
      }),
    )
    .action(async (files: string[], flags: StatsFlags) =>
      (await import("./run-stats.js")).runStats(files, flags),
    );
}
