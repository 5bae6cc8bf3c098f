import { type ParsedRecord, parseRecords } from "@thinkpack/measure";
import { createStats } from "@thinkpack/stats";
import type { CommandSpec, FlagsOf } from "../flags/declare.js";
import { addingField, READING } from "../flags/flags.js";
import { checkFieldIsFree, openOutput, snakeCase } from "../io/output.js";
import { say } from "../terminal/say.js";
import { counted, grouped } from "../terminal/text.js";
import { loadOutputModel, loadSyntax } from "./load-output-model.js";
import { PARSING, withReadingOptions } from "./parsing.js";

export const spec = {
  examples: ["thinkpack parse outputs.jsonl --field output -o parsed.jsonl"],
  common: ["--field", "--tokenizer", "--output"],
  groups: { "Parsing:": PARSING, "Reading:": READING, "Writing:": addingField("parsed") },
} satisfies CommandSpec;

type ParseFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: ParseFlags): Promise<void> {
  const { model, tokenizer } = await loadOutputModel(flags);
  const syntax = tokenizer && (await loadSyntax(tokenizer, flags));
  const output = await openOutput(flags.output);
  const tally = createStats();
  const calls = { read: 0, broken: 0 };
  const checkRecord = (record: Record<string, unknown>) => checkFieldIsFree(record, flags.into);

  await withReadingOptions(flags, async (options) => {
    for await (const { record, parsed } of parseRecords(files, { ...options, model, syntax, checkRecord })) {
      tally.add(parsed);
      // Set in place, since a copy would lose the order of keys such as "2".
      record[flags.into] = Array.isArray(parsed) ? parsed.map(toFields) : toFields(parsed);
      for (const { toolCalls = [] } of [parsed].flat())
        for (const { error } of toolCalls) calls[error ? "broken" : "read"]++;
      await output.write(record);
    }
  });
  await output.close();

  const counts = tally.result();
  say.note(
    `Parsed ${counted(counts.total, "output")}: ${grouped(counts.hasValidReasoning)} valid, ${grouped(counts.hasEmptyReasoning)} empty, ` +
      `${grouped(counts.hasTruncatedReasoning)} truncated, ${grouped(counts.hasMissingReasoning)} missing.`,
  );
  if (calls.read) say.note(`Read ${counted(calls.read, "tool call")}.`);
  if (calls.broken)
    say.warning(
      `${counted(calls.broken, "tool call")} could not be read. Each has an "error" in "${flags.into}".`,
    );
}

/** The keys of a call's arguments are the tool's own, and stay as they are. */
function toFields({ toolCalls, ...output }: Exclude<ParsedRecord["parsed"], unknown[]>): unknown {
  const calls = toolCalls?.map(({ rawArguments, ...call }) => ({ ...call, raw_arguments: rawArguments }));
  return { ...(snakeCase(output) as object), ...(calls && { tool_calls: calls }) };
}
