import { Command, Option } from "commander";
import { repeated, wholeNumber } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { ExperimentFlags } from "./flag-types.js";
import { METHODS, modeOption, withMethodFlags, withTeacherFlags } from "./teacher-flags.js";

export function experimentCommand(): Command {
  const command = new Command("experiment")
    .description("Compare prompts or methods for distill on one seeded sample of records.")
    .optionsGroup("Writing:")
    .option(
      "-o, --output <file>",
      "where to save each prompt's scores and trials (default: experiment.jsonl)",
    )
    .option("--json", "print JSON")
    .optionsGroup("Experiment:")
    .option("--prompt <file>", "a YAML prompt, or a built-in one; repeatable", repeated)
    .addOption(
      new Option("--method <name>", "a way to ask the teacher; repeatable")
        .choices(METHODS)
        .argParser(repeated),
    )
    .option("--size <count>", "the records to draw (default: 100)", wholeNumber(1))
    .addOption(modeOption("solve"));
  return withMethodFlags(withTeacherFlags(command))
    .configureHelp(
      help({
        examples: [
          "thinkpack experiment qa.jsonl --prompt solve --prompt terse.yaml --grader number --base-url http://localhost:8000/v1 --model teacher",
          "thinkpack experiment qa.jsonl --method direct --method tree --grader number --base-url http://localhost:8000/v1 --model teacher",
        ],
        common: ["--base-url", "--model", "--prompt", "--method", "--grader", "--size"],
      }),
    )
    .action(async (files: string[], flags: ExperimentFlags) =>
      (await import("./run-experiment.js")).runExperiment(files, flags),
    );
}
