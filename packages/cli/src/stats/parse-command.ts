import { Command } from "commander";
import { withWritingFlags } from "../flags/flags.js";
import { help } from "../flags/help.js";
import type { ParseFlags } from "./flag-types.js";
import { withParsingFlags } from "./parsing-flags.js";

export function parseCommand(): Command {
  return withWritingFlags(withParsingFlags(new Command("parse")), "parsed")
    .description("Split model outputs into reasoning and answer, and with --tokenizer, tool calls.")
    .configureHelp(
      help({
        examples: ["thinkpack parse outputs.jsonl --field output -o parsed.jsonl"],
        common: ["--field", "--tokenizer", "--output"],
      }),
    )
    .action(async (files: string[], flags: ParseFlags) =>
      (await import("./run-parse.js")).runParse(files, flags),
    );
}
