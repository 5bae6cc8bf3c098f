import { setFlagsFromString } from "node:v8";
import { stringifyJson, ThinkpackError } from "@thinkpack/core";
import { describePlace, getField } from "@thinkpack/dataset";
import type { MaskReport } from "@thinkpack/mask";
import { invalidFile, invalidRecord } from "../errors.js";
import { asFlag } from "../flags/flag-names.js";
import { Input } from "../io/input.js";
import { loadModel, modelSource } from "../io/load-model.js";
import { openOutput, snakeCase } from "../io/output.js";
import { checkWritable, writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { counted, grouped, paintFor, percent, printable } from "../terminal/text.js";
import type { MaskFlags } from "./flag-types.js";
import { createMaskJob } from "./mask-job.js";
import { maskInOrder } from "./mask-pool.js";
import { formatSpans, spansOf } from "./spans.js";

export async function runMask(files: string[], flags: MaskFlags): Promise<void> {
  compileLess();
  const model = await modelSource(flags);
  const tokenizer = await loadModel(model);
  const { masker, maskOne } = createMaskJob(tokenizer, flags);
  for (const warning of masker.model.warnings) say.warning(warning);

  const { show = 0, keepField: keptFields = [] } = flags;
  if (flags.summary !== undefined) checkWritable(flags.summary, "--summary", "summary.json");
  // Nobody reads ids at a terminal, and they would bury the summary and the spans.
  const isPreview = !flags.output && process.stdout.isTTY;
  const output = isPreview ? undefined : await openOutput(flags.output);
  const trace = flags.trace === undefined ? undefined : await openOutput(flags.trace);
  const input = new Input(files, flags);
  const paint = paintFor(process.stderr);
  const tally = masker.startTally();
  let written = 0;
  let ones = new Int32Array(0);

  const setup = { model, flagsJson: stringifyJson(flags) };
  for await (const [source, outcome] of maskInOrder(input, maskOne, setup, flags.threads)) {
    if ("code" in outcome) {
      await input.rejects.add(source, new ThinkpackError(outcome.code, outcome.message));
      continue;
    }
    const kept = Object.fromEntries(keptFields.map((path) => [path, getField(source.record, path) ?? null]));
    for (const row of outcome.rows) {
      const { inputIds, labels, messages, truncatedTokens } = row;
      const index = written++;
      if (ones.length < labels.length) ones = new Int32Array(2 * labels.length).fill(1);
      await output?.write({
        input_ids: inputIds,
        labels,
        attention_mask: ones.subarray(0, labels.length),
        ...kept,
      });
      const { file, row: sourceRow, line = null } = source;
      if (trace)
        await trace.write({ index, file, row: sourceRow, line, messages, truncated_tokens: truncatedTokens });
      if (index >= show) continue;
      const heading = `Row ${index + 1}, from ${printable(describePlace(source))}: ${counted(labels.length, "token")}`;
      say.formatted(`${paint("bold", heading)}\n${formatSpans(spansOf(tokenizer, row), paint)}\n`);
    }
    tally.add(outcome);
  }

  const report = tally.report(asFlag);
  await input.finish(report.records);
  // A misspelt optional column would otherwise train without it, unnoticed. One shard may well lack it.
  const absent = report.absentFields.find(({ option }) => option !== "--ignore-field");
  if (absent && !flags.shard)
    throw invalidRecord(
      `No record has the field "${absent.field}", which ${absent.option} names. Check its spelling.`,
    );
  printReport(report);
  if (flags.summary !== undefined) {
    const saved = {
      ...report,
      skippedRecords: input.rejects.count,
      warnings: [...masker.model.warnings, ...report.warnings],
    };
    writeText(flags.summary, `${JSON.stringify(snakeCase(saved), null, 2)}\n`);
  }
  if (report.records > 0 && report.rows === 0) {
    const remedy =
      report.droppedMarked === report.records
        ? "Every record is marked against training."
        : "Raise --max-length.";
    if (!flags.shard) throw invalidFile(`Every row was dropped, so nothing is written. ${remedy}`);
    say.warning(`Every row of this shard was dropped. ${remedy}`);
  }
  await trace?.close();
  await output?.close();
  if (isPreview) say.note("No rows were written. Add -o FILE to save them, or -o - to print them.");
}

/**
 * Node 20 optimises a function after very little work, on threads of its own. That is a third of a short run's CPU
 * time, and gains a long one nothing. Later engines have a cheaper compiler for this, and other flags.
 */
function compileLess(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--interrupt-budget=600000");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}

function printReport({ records, rows, tokens, trainedTokens, notes, warnings }: MaskReport): void {
  const share = tokens ? `, ${grouped(trainedTokens)} trained (${percent(trainedTokens / tokens)})` : "";
  say.note(
    `Masked ${counted(records, "record")} into ${counted(rows, "row")}: ${counted(tokens, "token")}${share}.`,
  );
  for (const note of notes) say.note(note);
  for (const warning of warnings) say.warning(warning);
}
