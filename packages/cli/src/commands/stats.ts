import { Command } from "commander";
import { examples } from "../flags.js";
import { type OutputFlags, withOutputFlags } from "./parse.js";

export interface StatsFlags extends OutputFlags {
  json?: boolean;
}

export function statsCommand(): Command {
  return withOutputFlags(new Command("stats"))
    .description("Measure think collapse: how often reasoning is valid, empty, truncated or missing.")
    .optionsGroup("Writing:")
    .option("--json", "print JSON")
    .addHelpText("after", examples("thinkpack stats before.jsonl after.jsonl --field output"))
    .action(async (files: string[], flags: StatsFlags) =>
      (await import("../outputs/run-stats.js")).runStats(files, flags),
    );
}
