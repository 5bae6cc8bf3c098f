import { type AccountReport, createAccount, type Finding } from "@thinkpack/conversation";
import type { ModelInfo, OptionNamer } from "@thinkpack/core";
import { counted, grouped, invalidRecord, nameInCode } from "@thinkpack/core/internal";
import { Mask, type Settings } from "./options.js";
import { addTo, type MaskSummary, sumSummaries } from "./summary.js";

/** A run's counts, how its records were read, and the same in words. */
export type MaskReport = MaskSummary & AccountReport;

export interface MaskTally {
  add(result: { summary: MaskSummary; findings: readonly Finding[] }): void;
  /** The counts so far. */
  summary(): Readonly<MaskSummary>;
  /** `name` spells the options that the report recommends. Default: as in code. */
  report(name?: OptionNamer): MaskReport;
}

export function startTally(settings: Settings, model: ModelInfo): MaskTally {
  const account = createAccount();
  const total = sumSummaries();
  return {
    add({ summary, findings }) {
      addTo(total, summary);
      account.add(findings);
    },
    summary: () => total,
    report(name = nameInCode) {
      const reading = account.describe(name);
      const [layout, ...notes] = reading.notes;
      return {
        ...total,
        ...reading,
        notes: [layout, ...describeTurns(total, settings, name), ...notes].filter(
          (line) => line !== undefined,
        ),
        warnings: [
          ...reading.warnings,
          ...warnOfBlocks(total, settings, model, name),
          ...warnOfLosses(total, settings, name),
        ],
      };
    },
  };
}

/** A misspelt optional column would otherwise train without it, unnoticed. `name` is the one that made the report. */
export function refuseAbsentFields(
  { absentFields }: Pick<AccountReport, "absentFields">,
  name: OptionNamer = nameInCode,
): void {
  const absent = absentFields.find(({ option }) => option !== name("ignoreFields"));
  if (absent)
    throw invalidRecord(
      `No record has the field "${absent.field}", which ${absent.option} names. Check its spelling.`,
    );
}

function describeTurns(
  summary: MaskSummary,
  { trainReasoning }: Settings,
  name: OptionNamer,
): (string | undefined)[] {
  const { turns, turnsWithReasoning, turnsWithTrainedReasoning, inlineReasoning, droppedMarked } = summary;
  const fate = turnsWithTrainedReasoning
    ? ", which is trained."
    : turnsWithReasoning
      ? `, which is masked. To train it, add ${name("trainReasoning")}.`
      : ".";
  // Where it was asked for and there is none, a warning says so.
  const isWarnedOf = trainReasoning && turnsWithReasoning === 0;
  return [
    turns > 0 && !isWarnedOf ? holdReasoning(summary) + fate : undefined,
    turns > 0 && turnsWithTrainedReasoning === 0
      ? "No thought is trained, and a mask alone can fail. thinkpack prepare adds the model's own thoughts."
      : undefined,
    inlineReasoning ? `Lifted inline reasoning out of ${counted(inlineReasoning, "answer")}.` : undefined,
    droppedMarked
      ? `Left out ${counted(droppedMarked, "record")} in which every answer is marked against training.`
      : undefined,
  ];
}

function holdReasoning({ turns, turnsWithReasoning }: MaskSummary): string {
  return `${grouped(turnsWithReasoning)} of ${grouped(turns)} turns hold reasoning`;
}

function warnOfBlocks(
  summary: MaskSummary,
  settings: Settings,
  model: ModelInfo,
  name: OptionNamer,
): string[] {
  const { turns, turnsWithReasoning, turnsWithTrainedReasoning } = summary;
  const warnings: string[] = [];
  if (turns > 0 && settings.trainReasoning && turnsWithReasoning === 0) {
    warnings.push(
      `${holdReasoning(summary)}, so ${name("trainReasoning")} has nothing to train. ` +
        `If a field holds it, name that with ${name("columns.reasoning")}.`,
    );
  }
  const neverTrainsClose =
    settings.masked & Mask.THINK && !settings.trainCloseTag && turnsWithTrainedReasoning === 0;
  const isThinkingOnly = model.prefixed && !model.thinkingSwitch;
  if (turns > turnsWithReasoning && neverTrainsClose && isThinkingOnly) {
    warnings.push(
      `This model always thinks, and no row trains it to close its block, so it may stop writing ${model.tag.close}. ` +
        `Use prepare, which trains its own thoughts. ${name("trainCloseTag")} alone teaches it to close the block at once.`,
    );
  }
  return warnings;
}

/** A line for each kind of thing that was cut, dropped or doubtful. */
function warnOfLosses(summary: MaskSummary, settings: Settings, name: OptionNamer): string[] {
  const maxLength = name("maxLength");
  const specialTokens =
    settings.specialTokens === "keep"
      ? "kept as tokens."
      : `kept as plain text. ${name("specialTokens", "keep")} makes them tokens.`;
  const lines: [count: keyof MaskSummary, noun: string, rest: string][] = [
    [
      "truncatedRows",
      "row",
      `truncated at ${maxLength}, losing ${counted(summary.truncatedTokens, "token")} and the end of the turn.`,
    ],
    [
      "truncatedBeforeAnswer",
      "row",
      `of those cut before the answer. Raise ${maxLength}, or use ${name("overflow", "drop")}.`,
    ],
    ["droppedTooLong", "row", `dropped for being longer than ${maxLength}.`],
    [
      "droppedUntrained",
      "row",
      `dropped for having nothing left to train. Raise ${maxLength}, or mask less.`,
    ],
    ["unansweredMessages", "message", "dropped because no assistant turn follows."],
    ["specialTokens", "special token", `spelt in record text, ${specialTokens}`],
    [
      "emptyBlocksTrained",
      "empty think block",
      `trained, which teaches a model to stop thinking. Add think to ${name("masked")}; ${name("trainReasoning")} then still trains real traces.`,
    ],
    [
      "laterBlocksTrained",
      "later think block",
      "trained as part of an answer, since only a turn's first block is masked. If they are empty, that teaches a model to stop thinking, so remove them or give each step a message of its own.",
    ],
    [
      "longChatsSplit",
      "long chat",
      `split into a row for each turn, since the template rewrites earlier turns, so few of the tokens are trained. ${name("history", "keep")} needs only one row where it can keep their reasoning.`,
    ],
    ["emptyAnswers", "turn", "with an empty answer."],
    [
      "strayCloseTags",
      "turn",
      `with the close tag inside the reasoning or the answer. If the text before it in an answer is reasoning, add ${name("prefixed")}.`,
    ],
    ["alteredMessages", "message", "cut, rewritten or left out by the chat template. See thinkpack inspect."],
    [
      "historyNotKept",
      "record",
      `with earlier reasoning that the chat template has no place for, despite ${name("history", "keep")}.`,
    ],
    ["toolsNotShown", "record", "with tool definitions that the chat template does not show to the model."],
  ];
  return lines.flatMap(([key, noun, rest]) => (summary[key] ? `${counted(summary[key], noun)} ${rest}` : []));
}
