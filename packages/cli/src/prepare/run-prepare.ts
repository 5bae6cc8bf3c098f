import { ThinkpackError } from "@thinkpack/core";
import type { SourceRecord } from "@thinkpack/dataset";
import { type PrepareOptions, prepare } from "@thinkpack/prepare";
import { openRejectedTraces, rejectedTracesPath } from "../distill/rejected-traces.js";
import { asFlag } from "../flags/flag-names.js";
import { graderFrom } from "../flags/grader-flags.js";
import { checkModelFlags, type Models, openModels } from "../generation/models.js";
import { noteResumeOnExit, samplingFrom } from "../generation/servers.js";
import { Input } from "../io/input.js";
import { loadPinned } from "../io/load-model.js";
import { rowOptions } from "../mask/mask-job.js";
import { checkAbsentFields, openRowOutput } from "../mask/row-output.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted, grouped } from "../terminal/text.js";
import type { PrepareFlags } from "./flag-types.js";

export async function runPrepare(files: string[], flags: PrepareFlags): Promise<void> {
  checkModelFlags(flags);
  const grader = graderFrom(flags);
  const rejectedPath = rejectedTracesPath(flags);
  const input = new Input(files, { ...flags, rejectedTraces: rejectedPath } as PrepareFlags);
  const tokenizer = await loadPinned(flags);
  if (!tokenizer.hasIds) {
    const message =
      "Training rows need exact token ids, which a GGUF file does not give. Add --tokenizer with the folder or Hub id of the model that it was converted from.";
    throw new ThinkpackError("INVALID_OPTION", message);
  }
  const output = await openRowOutput(tokenizer, flags);
  const rejected = await openRejectedTraces(flags);
  let models: Models | undefined;
  let dropped = 0;
  const forgetResumeNote = noteResumeOnExit(flags, () => Boolean(models?.usage().outputTokens));

  async function closeRejected(): Promise<void> {
    await rejected.close();
    if (dropped)
      say.note(
        rejectedPath
          ? `The dropped thoughts are in ${rejectedPath}.`
          : "--rejected-traces saves the dropped thoughts.",
      );
  }

  const { rationaleRate, tries, hint, rejectEarlyAnswers, seed } = flags;
  const options: PrepareOptions<SourceRecord> = {
    ...rowOptions(tokenizer, flags),
    ...{ rationaleRate, grader, tries, hint, rejectEarlyAnswers, seed },
    sampling: samplingFrom(flags),
    async backend(reading) {
      checkAbsentFields(reading, flags);
      models = await openModels(flags, tokenizer);
      return models.base;
    },
    keepRows: false,
    nameOption: asFlag,
    onWarning: say.warning,
    onProgress: ({ done, total }) => liveProgress.setDone(done, done / total, "thought"),
    onBadRecord: (source, error) => input.rejects.add(source, error),
    async onRecord({ record: source, rows, rejections }) {
      for (const row of rows) await output.write(row, source);
      dropped += rejections.length;
      await rejected.add(source, { rejections });
    },
  };
  const { summary } = await prepare(await input.rereadable(), options)
    .finally(() => models?.close().finally(liveProgress.stop))
    .catch(async (error) => {
      if (!(error instanceof ThinkpackError && error.code === "TOO_FEW_THOUGHTS")) throw error;
      // The same command would fail again, and the thoughts show why.
      forgetResumeNote();
      await input.rejects.close();
      await closeRejected();
      throw error;
    });

  forgetResumeNote();
  await input.finish(summary.records);
  checkAbsentFields(summary, flags);
  output.report("Prepared", { ...summary, warnings: [] });
  const { cachedRequests = 0, requests = 0 } = models?.usage() ?? {};
  if (cachedRequests)
    say.note(
      `The cache answered ${grouped(cachedRequests)} of ${counted(cachedRequests + requests, "request")}, which had been made before.`,
    );
  await closeRejected();
  output.saveSummary({ ...summary, skippedRecords: input.rejects.count });
  await output.close();
}
