import { type Sampling, ThinkpackError } from "@thinkpack/core";
import { counted, grouped, listed, nameInCode, percent } from "@thinkpack/core/internal";
import type { DistillResult, EarlyAnswers } from "@thinkpack/distill";
import type { MaskReport } from "@thinkpack/mask";
import type { Form } from "./forms/form.js";
import type { FormName, Made } from "./forms/types.js";
import type { DroppedThought } from "./options.js";
import { TESTED, thoughtsNeeded } from "./recipe.js";
import { type Losses, remedyFor } from "./remedies.js";
import type { Survey } from "./survey.js";
import type { Thinker } from "./thinker.js";

/** What `mask` reports of the rows, and what was chosen and dropped. `notes` and `warnings` say it all in words. */
export interface PrepareSummary extends MaskReport {
  /** What the rows hold: token ids, messages, pairs of texts, or labelled texts. */
  form: FormName;
  /** In tokens. A trainer's limit must not be lower. */
  longestRow: number;
  /** Records that went to `onBadRecord`. */
  skippedRecords: number;
  rationaleRate: number;
  /** What the thoughts were sampled with. A setting that is absent was the server's own. */
  sampling: Sampling;
  thoughts: {
    /** Those that the data had. */
    given: number;
    /** Those that the model was asked for, those of them that are in the rows, and those that took a hint. */
    asked: number;
    own: number;
    hinted: number;
    /** Tries that were turned down, by reason. */
    dropped: Losses["dropped"];
    earlyAnswers?: EarlyAnswers;
  };
}

/** A model that gives no thought in this many tries is not going to, and the rest of the run would be wasted. */
const HOPELESS_AFTER = 64;
/** Past this share of lost thoughts, those that are left lean towards easy records. */
const MANY_LOST = 0.2;
const NO_THOUGHT =
  "No record has a thought or is to get one, and a mask alone does not protect a model's reasoning.";

const sentences = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(" ");

export function startSummary<Item>(
  found: Survey,
  form: Form<Item>,
  thinking: Awaited<ReturnType<Thinker["start"]>> | undefined,
) {
  const { masker, options } = form;
  let [longestRow, lostThoughts, tiedPairs] = [0, 0, 0];
  const { nameOption: name = nameInCode, hint = false, grader } = options;
  const { sampling = {}, contextSize } = thinking ?? {};
  const tally = masker.startTally();
  const thoughts = { given: found.given, asked: 0, own: 0, dropped: {} as Losses["dropped"] };
  const losses: Losses = {
    dropped: thoughts.dropped,
    sampling,
    contextSize,
    hint,
    isGraded: grader !== undefined,
  };

  const tooFew = (needed: number) =>
    new ThinkpackError("TOO_FEW_THOUGHTS", (name) => {
      const { given, own, asked } = thoughts;
      if (asked === 0) {
        const remedy = found.candidates ? `Raise ${name("rationaleRate")}.` : describeUnfit(found);
        return sentences(NO_THOUGHT, remedy);
      }
      const had = given ? `, and the data has ${grouped(given)}` : "";
      return sentences(
        `The model gave ${counted(own, "usable thought")} of ${grouped(asked)} asked for${had}.`,
        `It takes ${grouped(needed)} to protect its reasoning.`,
        describeDropped(losses),
        remedyFor(losses, name),
      );
    });

  return {
    add(made: Made, asked?: { result: DistillResult; own: number; rejections: DroppedThought[] }): void {
      tally.add(made);
      for (const { inputIds } of made.rows) longestRow = Math.max(longestRow, inputIds.length);
      if (made.lostThought) lostThoughts++;
      if (made.isTied) tiedPairs++;
      if (!asked) return;
      const { turns, error } = asked.result;
      thoughts.asked += (turns?.accepted ?? 0) + (turns?.rejected ?? 0) + (error === undefined ? 0 : 1);
      thoughts.own += asked.own;
      losses.firstError ??= error;
      for (const { reason } of asked.rejections)
        thoughts.dropped[reason] = (thoughts.dropped[reason] ?? 0) + 1;
    },

    /** Wrong answers are no sign, since a file may have its hardest records first. */
    throwIfHopeless(): void {
      const needed = thoughtsNeeded(found.chosen.size, found.turns);
      const isHopeless =
        thoughts.own === 0 && thoughts.asked >= HOPELESS_AFTER && !thoughts.dropped.wrong_answer;
      if (isHopeless && thoughts.given < needed) throw tooFew(needed);
    },

    end(): PrepareSummary {
      const report = tally.report(name);
      const { records, rows, turns, turnsWithReasoning, droppedMarked } = report;
      if (records > 0 && rows === 0) throw allDropped(droppedMarked === records);
      const needed = thoughtsNeeded(thoughts.asked, turns);
      if (records > 0 && turnsWithReasoning < needed) throw tooFew(needed);

      const { hinted = 0, earlyAnswers } = thinking?.run.summary() ?? {};
      const lost = thoughts.asked - thoughts.own;
      const notes = [
        thinking && describeChoice(found, sampling, options),
        thinking &&
          `Kept ${grouped(thoughts.own)} of ${counted(thoughts.asked, "own thought")}${hinted ? `, ${grouped(hinted)} after a hint` : ""}.`,
        describeDropped(losses),
        describeUnfit(found),
        thoughts.given > 0 && `Kept ${counted(thoughts.given, "thought")} that the data had.`,
        ...report.notes,
        "Prompts and empty blocks are masked.",
        form.note?.(name),
      ];
      const warnings = [
        ...masker.model.warnings,
        ...report.warnings,
        form.warning,
        lostThoughts > 0 &&
          `${counted(lostThoughts, "pair")} had a thought only on the rejected side, which teaches a model not to think. Those thoughts were left out.`,
        tiedPairs > 0 &&
          `${counted(tiedPairs, "pair")} came out the same on both sides, as when only a thought set them apart. They teach no preference, so only the SFT term learns from them.`,
        records === 0 && "There are no records, so there are no rows.",
        (lost > MANY_LOST * thoughts.asked || losses.firstError !== undefined) &&
          `${counted(lost, "turn")} got no usable thought. ${remedyFor(losses, name)}`,
        turnsWithReasoning < TESTED.share * turns &&
          `Only ${percent(turnsWithReasoning / turns)} of the turns hold a thought. With under ${100 * TESTED.share}%, a model may not use what it learns once it has reasoned. Raise ${name("rationaleRate")}.`,
        earlyAnswers?.areMany &&
          `${grouped(earlyAnswers.early)} of ${counted(earlyAnswers.checked, "hinted thought")} state the answer in their first fifth, which teaches a model to guess. Add ${name("rejectEarlyAnswers")} to drop those.`,
      ];
      const isText = (line: unknown) => typeof line === "string";
      return {
        ...report,
        form: form.name,
        longestRow,
        skippedRecords: found.bad.size,
        rationaleRate: found.rationaleRate,
        sampling,
        thoughts: { ...thoughts, hinted, ...(earlyAnswers && { earlyAnswers }) },
        notes: notes.filter(isText),
        warnings: warnings.filter(isText),
      };
    },
  };
}

function describeChoice(
  { chosen, candidates }: Survey,
  sampling: Sampling,
  { seed = 0 }: { seed?: number },
): string {
  const { temperature, topP, topK, maxTokens } = sampling;
  const settings = Object.entries({ temperature, "top-p": topP, "top-k": topK })
    .filter(([, value]) => value !== undefined)
    .map(([setting, value]) => `${setting} ${value}`);
  const how = temperature === 0 ? "greedily" : `with ${listed(settings) || "the server's own settings"}`;
  const which =
    chosen.size < candidates
      ? `${grouped(chosen.size)} of the ${grouped(candidates)}`
      : `all ${grouped(candidates)}`;
  return `Chose ${which} records that lack a thought, with seed ${seed}. Sampled ${how}${maxTokens ? `, up to ${counted(maxTokens, "token")}` : ""}.`;
}

function describeDropped({ dropped }: Losses): string | undefined {
  const reasons = Object.entries(dropped).sort(([, a], [, b]) => b - a);
  if (reasons.length === 0) return undefined;
  return `Dropped thoughts: ${reasons.map(([reason, count]) => `${grouped(count)} ${reason}`).join(", ")}.`;
}

function describeUnfit({ unfit }: Survey): string | undefined {
  if (unfit === 0) return undefined;
  return `${counted(unfit, "record")} cannot take a thought: thinking is switched off, or the question is missing or holds a chat token.`;
}

function allDropped(areMarked: boolean): ThinkpackError {
  return new ThinkpackError(
    "INVALID_RECORD",
    (name) =>
      `Every row was dropped. ${areMarked ? "Every record is marked against training." : `Raise ${name("maxLength")}.`}`,
  );
}
