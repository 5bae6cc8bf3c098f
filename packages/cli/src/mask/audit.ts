import { type AuditReport, audit } from "@thinkpack/mask/audit";
import { GateNotMet } from "../errors.js";
import { type CommandSpec, type FlagsOf, toggle } from "../flags/declare.js";
import { asFlag } from "../flags/flag-names.js";
import { READING, TOKENIZER, tagFrom } from "../flags/flags.js";
import { Input, withPlaces } from "../io/input.js";
import { loadModel, modelSource } from "../io/load-model.js";
import { printJson } from "../io/output.js";
import { say } from "../terminal/say.js";
import { grouped, paintFor, printable, table } from "../terminal/text.js";
import { formatSpans, spansOf } from "./spans.js";

type Count = {
  [Name in keyof AuditReport]: AuditReport[Name] extends number ? Name : never;
}[keyof AuditReport];

/** A count of 0 is shown only where its label is marked as always worth reading. */
const LABELS: Record<Count, [label: string, isAlwaysShown?: true]> = {
  rows: ["Rows", true],
  unreadableRows: ["Rows that could not be read"],
  untrainedRows: ["Rows that train no turn"],
  turns: ["Turns", true],
  thoughtsTrained: ["Thoughts trained", true],
  thoughtsMasked: ["Thoughts masked"],
  thoughtsCutOff: ["Thoughts cut off"],
  thoughtsCancelled: ["Thoughts that cancel out of a pair"],
  thoughtsNeverClosed: ["Thoughts with a masked close tag"],
  emptyBlocksMasked: ["Empty blocks masked"],
  emptyBlocksTrained: ["Empty blocks trained", true],
  closeTagsTrained: ["Empty blocks with a trained close tag"],
  answersWithoutBlock: ["Answers trained with no block", true],
  thinkingOff: ["Turns that switch thinking off"],
  endsNotTrained: ["Ends of turn not trained"],
};

export const spec = {
  examples: ["thinkpack audit train.parquet --tokenizer Qwen/Qwen3-8B"],
  common: ["--tokenizer", "--json", "--chat-template"],
  groups: {
    "Model:": TOKENIZER,
    "Writing:": { json: toggle("print the verdict, the counts and the examples as JSON") },
    "Reading:": READING,
  },
} satisfies CommandSpec;

type AuditFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: AuditFlags): Promise<void> {
  const input = new Input(files, flags);
  const tokenizer = await loadModel(await modelSource(flags));
  async function* rows() {
    yield* withPlaces(input.records());
    const { file, row, line } = input.rejects.first ?? {};
    // A row that was skipped is one that could not be read.
    for (let left = input.rejects.count; left > 0; left--) yield { record: {}, file, row, line };
  }
  const report = await audit(rows(), {
    tokenizer,
    tag: tagFrom(flags),
    variables: flags.var,
    nameOption: asFlag,
  });
  await input.finish(report.rows);

  const paint = paintFor(process.stderr);
  const examples = report.examples.map(({ fault, place, inputIds, labels }) => {
    const spans = spansOf(tokenizer, inputIds, labels);
    say.formatted(
      `${paint("bold", `${LABELS[fault][0]}, as in ${printable(place)}:`)}\n${formatSpans(spans, paint)}\n`,
    );
    return { fault: fault.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), place, spans };
  });
  for (const warning of report.warnings) say.warning(warning);
  const { verdict, reason, remedy } = report;
  const conclusion = [`Verdict: ${verdict}. ${reason}`, ...(remedy ? [remedy] : [])]
    .map(printable)
    .join("\n");
  const isUnread = report.rows > 0 && report.unreadableRows === report.rows;
  if (flags.json) {
    printJson({ ...report, examples });
    say.formatted(conclusion);
  } else if (!isUnread) process.stdout.write(`${countsTable(report)}\n\n${conclusion}\n`);

  if (verdict === "collapses")
    throw new GateNotMet([{ cause: verdict, message: "These labels will collapse the model." }]);
  if (isUnread) throw new GateNotMet([{ cause: "undecided", message: `No row could be read. ${remedy}` }]);
}

function countsTable(report: AuditReport): string {
  const counts = Object.entries(LABELS).map(([name, [label, isAlwaysShown]]) => ({
    label,
    isAlwaysShown,
    count: report[name as Count],
  }));
  return table(
    counts
      .filter(({ count, isAlwaysShown }) => count || isAlwaysShown)
      .map(({ label, count }) => [label, grouped(count)]),
  );
}
