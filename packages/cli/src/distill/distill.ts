import { type Backend, ThinkpackError } from "@thinkpack/core";
import { describePlace, type Place } from "@thinkpack/dataset";
import { createPlanner, type DistillSummary, distill, toChat, toTwoTask } from "@thinkpack/distill";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { usage } from "../errors.js";
import { checkModelFlags, openModels } from "../generation/models.js";
import { keepFinished, noteResumeOnExit } from "../generation/servers.js";
import { Input, usable } from "../io/input.js";
import { openOutput } from "../io/output.js";
import { checkPaths, rejectedTracesPath } from "../io/paths.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import { openBatch } from "./batch-files.js";
import type { DistillFlags, WeightedPrompt } from "./distill-flags.js";
import { dryRun } from "./dry-run.js";
import { openRejectedTraces } from "./rejected-traces.js";
import { reportTraces, reportUsage } from "./report.js";
import { asTeacherFlag } from "./teacher-flags.js";
import { methodOptions, type Options, readPrompt, teacherOptions } from "./teacher-options.js";

export { spec } from "./distill-flags.js";

export async function run(files: string[], flags: DistillFlags): Promise<void> {
  const usesBatch = flags.writeBatch !== undefined || flags.readBatch !== undefined;
  if (!flags.dryRun && flags.model === undefined)
    throw usage(
      "Name the model with --model, and its server with --base-url if it has one. --dry-run needs neither.",
    );
  const runsModel = !flags.dryRun && !usesBatch;
  if (runsModel) checkModelFlags(flags);
  if (usesBatch && flags.mode === "self" && flags.tokenizer !== undefined)
    throw usage("Batch files hold chat requests, which the server renders. Remove --tokenizer.");
  checkPaths(files, { ...flags, rejectedTraces: rejectedTracesPath(flags) });
  const input = new Input(files, flags, asTeacherFlag);
  const options = await distillOptions(flags, runsModel && flags.baseUrl === undefined);
  if (flags.dryRun) return dryRun(input, options, flags);

  const check = createPlanner(options).add;
  const total = await input.count(check);
  const batch = usesBatch ? await openBatch(files, flags) : undefined;
  // Rows that still wait for their batch are of no use in a pipe.
  const output =
    flags.writeBatch !== undefined && flags.output === undefined ? undefined : await openOutput(flags.output);
  const rejected = await openRejectedTraces(flags);
  const places = new Map<number, Place>();
  let [read, written] = [0, 0];
  // Counting has checked every record, unless it is a pipe or bad ones are to be skipped.
  const isChecked = total !== undefined && !flags.skipBad;
  const records = usable(input, isChecked ? () => {} : check, ({ file, row, line }) =>
    places.set(read++, { file, row, line }),
  );
  const models = batch ? undefined : await openModels(flags, options.tokenizer as Tokenizer | undefined);
  const teacher = (batch?.backend ?? models?.base) as Backend;
  let hasResults = false;
  const kept = keepFinished(flags, () => hasResults);
  async function noted<Reply>(request: Promise<Reply>): Promise<Reply> {
    const reply = await request.catch(kept.asRowFailure);
    hasResults = true;
    return reply;
  }
  const backend: Backend = {
    concurrency: teacher.concurrency,
    chat: (request) => noted(teacher.chat(request)),
    complete: (request) => noted(teacher.complete(request)),
  };
  const run = distill(records, { ...options, backend });

  const forgetResumeNote = noteResumeOnExit(flags, () => hasResults && !batch);
  let firstFailure: string | undefined;
  let overspent: ThinkpackError | undefined;
  try {
    for await (const result of run) {
      const place = places.get(written) as Place;
      places.delete(written++);
      for (const row of rowsOf(result.record, options, flags)) await output?.write(row);
      await rejected.add(place, result);
      if (result.error) firstFailure ??= `${describePlace(place)}: ${result.error}`;
      liveProgress.setDone(written, total && written / total);
    }
  } catch (error) {
    // It comes after the last record, so the output is whole.
    if (!(error instanceof ThinkpackError && error.code === "COST_EXCEEDED")) throw error;
    overspent = error;
  } finally {
    await models?.close();
  }
  forgetResumeNote();

  await input.finish(written);
  await output?.close();
  await rejected.close();
  const summary = run.summary();
  if (flags.writeBatch === undefined || flags.readBatch) {
    reportTraces(summary, flags, rejectedTracesPath(flags), overspent !== undefined);
    reportUsage(summary, models);
  } else if (summary.outcomes.over_cap)
    say.warning(`${counted(summary.outcomes.over_cap, "record")} left out by --max-cost.`);
  await batch?.finish(summary.requests);
  if (overspent) throw overspent;
  kept.throwIfStopped("The finished traces are written. Run the command on its output for the others.");
  endIfUnfinished(summary.outcomes, firstFailure, flags);
}

async function distillOptions(flags: DistillFlags, isLocal: boolean): Promise<Options> {
  const { mode, turns, history, tries, votes, minAgreement, rationaleRate, revisePrompt } = flags;
  const isSelf = mode === "self";
  if (flags.chatTemplate !== undefined && !isSelf && !isLocal)
    throw usage("A teacher's server renders its prompts. Remove --chat-template, or add --mode self.");
  if (!votes && (flags.labelPrompt || minAgreement !== undefined))
    throw usage("--label-prompt and --min-agreement apply to a vote. Add --votes.");
  if (flags.temperature === 0 && Math.max(tries ?? 1, votes ?? 1) > 1)
    say.warning("At --temperature 0, all tries and votes are the same. Raise it.");
  const mix = (prompts: WeightedPrompt[] | undefined) =>
    prompts &&
    Promise.all(
      prompts.map(async ({ source, weight }) => ({ ...(await readPrompt(source, flags)), weight })),
    );
  return {
    ...(await teacherOptions(flags, votes && !isSelf ? "--votes" : mode === "solve" && "--mode solve", {
      isSelf,
      isLocal,
    })),
    ...(await methodOptions(flags)),
    ...{ mode, method: flags.method, turns, history, tries, votes, minAgreement, rationaleRate },
    ...{ hint: flags.hint, rejectEarlyAnswers: flags.rejectEarlyAnswers },
    prompts: await mix(flags.prompt),
    labelPrompts: await mix(flags.labelPrompt),
    revise: revisePrompt === undefined ? flags.revise : await readPrompt(revisePrompt, flags),
  };
}

function rowsOf(record: object, options: Options, { layout }: DistillFlags): object[] {
  if (layout === "two-task") return toTwoTask(record, options);
  return layout === "chat" ? [toChat(record, options) ?? []].flat() : [record];
}

function endIfUnfinished(
  { failed, pending, accepted, rejected, had_trace }: DistillSummary["outcomes"],
  firstFailure: string | undefined,
  flags: DistillFlags,
): void {
  const again = flags.readBatch
    ? "Add --write-batch for a batch of just those."
    : flags.cache
      ? "Run the same command to try only those again."
      : "";
  const problems = [
    failed && `${counted(failed, "record")} got no trace because a request failed. One is ${firstFailure}`,
    pending &&
      flags.writeBatch === undefined &&
      `${counted(pending, "record")} got no trace because the results lack a request.`,
  ].filter(Boolean);
  if (problems.length === 0) return;
  const message = [...problems, again].join(" ").trim();
  // Skipping is for some records among good ones, and not for a run in which all failed.
  const isAllFailed = failed > 0 && accepted + rejected + had_trace + pending === 0;
  if (!flags.skipBad || isAllFailed) throw new ThinkpackError("REQUEST_FAILED", message);
  say.warning(message);
}
