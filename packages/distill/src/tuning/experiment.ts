import { mapInOrder, ThinkpackError } from "@thinkpack/core";
import { checkWhole, invalidOption, invalidRecord, isRequestFailure } from "../errors.js";
import { checkMethods, createMethod } from "../methods/create-method.js";
import { BUILT_IN } from "../prompts/built-in.js";
import type { PromptTemplate } from "../prompts/template.js";
import type { MethodName, MethodOptions, Mode, TeacherOptions } from "../run/options.js";
import { createSpendingCap } from "../run/spending-cap.js";
import { concurrencyOf } from "../run/teacher.js";
import { sampleTasks } from "./sample.js";
import { type PromptScore, score, type Trial } from "./score.js";
import { createTrials } from "./trials.js";

export interface ExperimentOptions extends TeacherOptions, MethodOptions {
  prompts?: readonly PromptTemplate[];
  /** Methods to compare, beside any prompts. Each score has its method's name as its id. */
  methods?: readonly MethodName[];
  /** How many records to draw. Default: 100. */
  size?: number;
  /** In `"explain"` mode a trial is correct if its trace is accepted. Default: `"solve"`. */
  mode?: Mode;
  onProgress?(finished: number, total: number): void;
}

export interface ExperimentResult {
  /** Best first: by accuracy, then by fewer tokens. */
  scores: PromptScore[];
  /** The records that every prompt was scored on. */
  size: number;
  /** Why records were left out for all prompts: one error for each whose request failed. */
  errors: string[];
  /** Records of the sample that the spending cap left out. */
  overCap: number;
}

/** Runs several prompts or methods on one seeded sample, and tests each against the best. */
export async function experiment(
  records: Iterable<object> | AsyncIterable<object>,
  options: ExperimentOptions,
): Promise<ExperimentResult> {
  const concurrency = concurrencyOf(options?.backend);
  const { size = 100, mode = "solve", prices } = options;
  checkWhole("size", size, 1);
  if (mode !== "solve" && mode !== "explain")
    throw invalidOption(`Invalid mode "${mode}". Give solve or explain.`);
  const { teacher, plan, mostOf, run } = createTrials(options, mode);
  const { prompts = [], methods = [] } = options;
  checkMethods(methods, options);
  const entrants = [
    ...prompts.map((template) => teacher.compile(template, mode)).map((way) => ({ id: way.id, way })),
    ...methods.map((id) => ({
      id,
      way: id === "direct" ? teacher.compile(BUILT_IN[mode], mode) : createMethod(id, teacher, mode, options),
    })),
  ];
  if (entrants.length === 0) throw invalidOption("An experiment needs prompts or methods. Give one or more.");
  const twin = entrants.find(({ id }, at) => entrants.findIndex((other) => other.id === id) < at);
  if (twin) throw invalidOption(`Two prompts have the id "${twin.id}". Give each its own.`);
  const sample = (await sampleTasks(records, size, options)).map((task) =>
    entrants.map(({ way }) => plan(way, task)),
  );
  if (sample.length === 0) throw invalidRecord("There are no records to draw from. Give some.");

  const cap = createSpendingCap(options.maxCost, prices);
  const finished = mapInOrder(cap.admitEach(sample, mostOf), concurrency, ({ item, meter }, _, signal) =>
    Promise.all(item.map((one) => run(one, meter, signal))).finally(meter.close),
  );

  const rows: Trial[][] = [];
  const errors: string[] = [];
  for await (const trials of finished) {
    const failure = trials.find(isRequestFailure);
    if (failure) errors.push(failure.message);
    else rows.push(trials as Trial[]);
    options.onProgress?.(rows.length + errors.length, sample.length);
  }
  cap.throwIfExceeded();
  if (rows.length === 0) {
    if (errors[0]) throw new ThinkpackError("REQUEST_FAILED", `No record could be scored. ${errors[0]}`);
    throw invalidOption("The spending cap does not cover one record. Raise it, or lower the token limit.");
  }

  const tokens = ({ inputTokens, outputTokens }: PromptScore) => inputTokens + outputTokens;
  const [best, ...others] = entrants
    .map(({ id }, at) =>
      score(
        id,
        rows.map((row) => row[at] as Trial),
        prices,
      ),
    )
    .sort((a, b) => b.accuracy - a.accuracy || tokens(a) - tokens(b)) as [PromptScore, ...PromptScore[]];
  const scores = [best, ...others.map(({ id, trials }) => score(id, trials, prices, best.trials))];
  return { scores, size: rows.length, errors, overCap: sample.length - rows.length - errors.length };
}
