import { Command } from "commander";
import { wholeNumber } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { OptimizeFlags } from "./flag-types.js";
import { withTeacherFlags } from "./teacher-flags.js";

export function optimizeCommand(): Command {
  const command = new Command("optimize")
    .description("Have the teacher improve a prompt's guidance, and confirm the winner on unseen records.")
    .optionsGroup("Writing:")
    .option("-o, --output <file>", "where to save the best prompt (default: optimized.yaml)")
    .option("--json", "print JSON")
    .optionsGroup("Search:")
    .option("--prompt <file>", "a YAML prompt that uses {{ guidance }} (default: solve)")
    .option("--size <count>", "the records to search on (default: 50)", wholeNumber(1))
    .option("--holdout <count>", "further records to confirm the winner on (default: 100)", wholeNumber(1))
    .option("--rounds <count>", "rounds of proposals (default: 5)", wholeNumber(1))
    .option("--proposals <count>", "proposals in each round (default: 4)", wholeNumber(1));
  return withTeacherFlags(command)
    .configureHelp(
      help({
        examples: [
          "thinkpack optimize qa.jsonl --grader number --base-url http://localhost:8000/v1 --model teacher -o best.yaml",
        ],
        common: ["--base-url", "--model", "--grader", "--output"],
      }),
    )
    .action(async (files: string[], flags: OptimizeFlags) =>
      (await import("./run-optimize.js")).runOptimize(files, flags),
    );
}
