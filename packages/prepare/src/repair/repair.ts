import { ThinkpackError, type Tuner } from "@thinkpack/core";
import { nameInCode, percent, warn } from "@thinkpack/core/internal";
import { type CheckReport, compare, recordBaseline } from "@thinkpack/probe";
import { pick } from "../options.js";
import { noteLesson } from "./lesson.js";
import { gatherMaterial, type MaterialOptions } from "./material.js";
import { METHODS } from "./methods.js";

export interface RepairOptions<Item = object> extends MaterialOptions<Item> {
  /** Changes the adapter in memory. It is the caller's to save the result. */
  tuner: Tuner;
  /** Default: "retrain". */
  method?: keyof typeof METHODS;
  /** Default: 300. */
  maxSteps?: number;
  /** Default: the tuner's own. */
  learningRate?: number;
}

export interface RepairState {
  check: CheckReport;
  /** Nats for each token of the held-out answers, after the base model's thought. */
  answerLoss: number;
  /** The share of the lesson that shows after a thought. Absent where the records show no lesson. */
  lesson?: number;
}

export interface RepairReport {
  /** Whether the adapter now reasons, and has at least half of its lesson. */
  worked: boolean;
  reason: string;
  method: keyof typeof METHODS;
  /** Both are absent where the adapter needed no repair, and was left as it was. */
  steps?: number;
  scale?: number;
  records: { trained: number; heldOut: number };
  before: RepairState;
  after: RepairState;
}

const MAX_STEPS = 300;
const LEAST_KEPT = 0.5;

const reasons = ({ verdict }: CheckReport) => verdict === "healthy" || verdict === "drifted";

/** Gives a collapsed adapter its reasoning back, with the records that it was trained on. */
export async function repair<Item extends object>(
  records: Iterable<Item> | AsyncIterable<Item>,
  options: RepairOptions<Item>,
): Promise<RepairReport> {
  const { base, tuner, method = "retrain", maxSteps = MAX_STEPS, learningRate, onProgress, signal } = options;
  const { onWarning = warn, nameOption: name = nameInCode } = options;
  const faults = {
    method: !Object.hasOwn(METHODS, method) && "retrain or scale",
    maxSteps: !(Number.isInteger(maxSteps) && maxSteps > 0) && "a whole number from 1",
    learningRate:
      learningRate !== undefined && !(learningRate > 0 && learningRate < 1) && "a number between 0 and 1",
  };
  for (const [option, wanted] of Object.entries(faults)) {
    const given = options[option as keyof typeof faults];
    if (wanted)
      throw new ThinkpackError(
        "INVALID_OPTION",
        (name) => `Invalid ${name(option)} ${given}. Give ${wanted}.`,
      );
  }
  // An adapter that cannot be scaled says so before the thoughts are waited for.
  if (method === "scale") await tuner.scale(1);
  const { rows, trained, answers } = await gatherMaterial(records, options, method === "retrain");
  const probing = {
    ...pick(options, ["tokenizer", "tag", "variables", "sampling", "signal", "nameOption"]),
    tuned: tuner.backend,
  };
  const baseline = await recordBaseline(
    answers.map(({ prompt }) => prompt),
    { ...probing, base, outputs: answers.map(({ output }) => output) },
  );
  const measureLesson = await noteLesson(base, tuner.backend, answers);

  async function look(confirm: boolean): Promise<RepairState> {
    const check = await compare(baseline, { ...probing, confirm });
    return { check, ...(await measureLesson()) };
  }
  const isWell = ({ check, lesson = 1 }: RepairState) => reasons(check) && lesson >= LEAST_KEPT;

  const before = await look(true);
  before.check.warnings.forEach(onWarning);
  if (before.lesson === undefined)
    onWarning(
      "The adapter gives these answers no more readily than the base model does, so its lesson cannot be measured. Give the records that it was trained on.",
    );
  if (before.check.verdict === "healthy" && isWell(before))
    return {
      worked: true,
      reason: "The adapter has not collapsed, so it is unchanged.",
      method,
      records: { trained: 0, heldOut: answers.length },
      before,
      after: before,
    };

  const done = await METHODS[method]({
    ...{ tuner, rows, maxSteps, learningRate },
    async glance() {
      const { check, answerLoss } = await look(false);
      return {
        reasons: (check.suspected ?? "other_thoughts") === "other_thoughts",
        drift: check.kept?.drift ?? 0,
        answerLoss,
      };
    },
    onStep(step) {
      signal?.throwIfAborted();
      onProgress?.({ done: step, unit: "step" });
    },
  });
  const after = await look(true);
  const remedy =
    method === "scale"
      ? `Use ${name("method", "retrain")}.`
      : `Raise ${name("maxSteps")} or ${name("learningRate")}, or train again on rows from prepare.`;
  const left = after.lesson === undefined ? "" : `, with ${percent(after.lesson)} of its lesson`;
  const result = reasons(after.check) ? `The adapter reasons${left}.` : after.check.reason;
  const worked = isWell(after);
  return {
    worked,
    reason: worked ? result : `${result} ${remedy}`,
    method,
    ...done,
    records: { trained, heldOut: answers.length },
    before,
    after,
  };
}
