import { Command } from "commander";
import { examples, withWritingFlags } from "../flags.js";
import type { ParseFlags } from "../outputs/flag-types.js";
import { withParsingFlags } from "./parsing-flags.js";

export function parseCommand(): Command {
  return withWritingFlags(withParsingFlags(new Command("parse")), "parsed")
    .description("Split model outputs into reasoning and answer, and with --tokenizer, tool calls.")
    .addHelpText("after", examples("thinkpack parse outputs.jsonl --field output -o parsed.jsonl"))
    .action(async (files: string[], flags: ParseFlags) =>
      (await import("../outputs/run-parse.js")).runParse(files, flags),
    );
}
