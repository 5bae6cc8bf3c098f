// What mask and prepare do with their rows and their summary.
import { describePlace, type Place } from "@thinkpack/dataset";
import type { MaskReport } from "@thinkpack/mask";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { openOutput, snakeCase } from "../io/output.js";
import { writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { counted, grouped, paintFor, percent, printable } from "../terminal/text.js";
import type { RowFlags } from "./mask-flags.js";
import { formatSpans, type Ids, spansOf } from "./spans.js";

export async function openRowOutput(tokenizer: Tokenizer, flags: RowFlags, isFolder = false) {
  const { show = 0, summary } = flags;
  // Nobody reads ids at a terminal, and they would bury the summary and the spans.
  const isPreview = !flags.output && process.stdout.isTTY;
  const output = isPreview ? undefined : await openOutput(flags.output, isFolder);
  const paint = paintFor(process.stderr);
  let shown = 0;

  return {
    write: (row: object) => output?.write(row),
    /** Prints the first rows' spans, where that was asked for. */
    show({ inputIds, labels }: { inputIds: Ids; labels: Ids }, source: Place): void {
      if (shown++ >= show) return;
      const heading = `Row ${shown}, from ${printable(describePlace(source))}: ${counted(labels.length, "token")}`;
      say.formatted(
        `${paint("bold", heading)}\n${formatSpans(spansOf(tokenizer, inputIds, labels), paint)}\n`,
      );
    },
    report(verb: string, { records, rows, tokens, trainedTokens, notes, warnings }: MaskReport): void {
      const share = tokens ? `, ${grouped(trainedTokens)} trained (${percent(trainedTokens / tokens)})` : "";
      say.note(
        `${verb} ${counted(records, "record")} into ${counted(rows, "row")}: ${counted(tokens, "token")}${share}.`,
      );
      for (const note of notes) say.note(note);
      for (const warning of warnings) say.warning(warning);
    },
    saveSummary(saved: object): void {
      if (summary !== undefined) writeText(summary, `${JSON.stringify(snakeCase(saved), null, 2)}\n`);
    },
    async close(): Promise<void> {
      await output?.close();
      if (isPreview) say.note("No rows were written. Add -o FILE to save them, or -o - to print them.");
    },
  };
}
