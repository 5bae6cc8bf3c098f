import { unwrapRecord } from "@thinkpack/conversation";
import { isRecord, type OptionNamer, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, nameInCode, quote, warnOfUnknownOptions } from "@thinkpack/core/internal";
import { asTokenizer, type DetectOptions, learnLayout, type TokenizerLike } from "@thinkpack/tokenizer";
import { createTurnFinder } from "./find-turns.js";
import { cancelSharedBlock, type Found, tokenizeTexts } from "./preferences.js";
import { readSequences, rowsOf } from "./read-sequences.js";
import { type AuditReport, createTally, judge } from "./verdict.js";

export interface AuditOptions extends DetectOptions {
  /** The one that made the ids, with the model's chat template. */
  tokenizer: TokenizerLike;
  /** Spells the options that the report recommends. Default: as in code. */
  nameOption?: OptionNamer;
}

/** Reads rows of `input_ids` and `labels` that any tool made, and says whether training on them collapses reasoning. */
export function audit(rows: Iterable<object>, options: AuditOptions): AuditReport;
/** The streaming form: holds one row at a time. */
export function audit(rows: AsyncIterable<object>, options: AuditOptions): Promise<AuditReport>;
export function audit(
  rows: Iterable<object> | AsyncIterable<object>,
  options: AuditOptions,
): AuditReport | Promise<AuditReport> {
  if (typeof rows !== "object" || !rows || !(Symbol.iterator in rows || Symbol.asyncIterator in rows))
    throw new ThinkpackError(
      "INVALID_OPTION",
      "audit takes a list or an async iterable of rows. Put one row in a list.",
    );
  const { add, report } = startAudit(options);
  if (Symbol.iterator in rows) {
    for (const row of rows) add(row);
    return report();
  }
  return (async () => {
    for await (const row of rows) add(row);
    return report();
  })();
}

function startAudit(options: AuditOptions) {
  const tokenizer = asTokenizer(options?.tokenizer);
  warnOfUnknownOptions("audit", options as object, ["tokenizer", "tag", "variables", "nameOption"]);
  const { nameOption = nameInCode } = options;
  const layout = learnLayout(tokenizer, options);
  const { header, isOffByDefault } = layout.turnMarks();
  const findTurns = createTurnFinder(tokenizer, layout);
  const tally = createTally(isOffByDefault);
  let given = 0;

  function turnsIn(row: unknown): Found[] {
    const found = readSequences(row).map((sequence) => {
      const turns = findTurns(sequence);
      if (turns.length > 0 || !sequence.trained.includes(true)) return { sequence, turns };
      throw invalidRecord(
        (name) =>
          `It trains text in which no turn starts with ${quote(header)}. If another template made it, give that as ${name("chatTemplate")}.`,
      );
    });
    if (isRecord(row) && isRecord(row.rejected))
      cancelSharedBlock(found.at(-1), turnsIn(row.rejected).at(-1));
    return found;
  }

  return {
    add(item: object): void {
      const { record, place = `rows[${given}]` } = unwrapRecord(item);
      given++;
      const rows = rowsOf(record);
      for (const [at, row] of rows.entries()) {
        const where = row === record ? place : `${place}, item ${at + 1}`;
        try {
          tally.addRow(turnsIn(tokenizeTexts(row, tokenizer, header)), where);
        } catch (error) {
          if (!(error instanceof ThinkpackError && error.code === "INVALID_RECORD")) throw error;
          tally.addUnreadable(`${where}: ${error.describe(nameOption)}`);
        }
      }
    },
    report: () => judge(tally.read(), layout.model.warnings),
  };
}
