import { ThinkpackError } from "@thinkpack/core";
import type { SourceRecord } from "@thinkpack/dataset";
import { type PrepareOptions, prepare, TRAINER_NAMES } from "@thinkpack/prepare";
import { detectModel } from "@thinkpack/tokenizer";
import { openRejectedTraces } from "../distill/rejected-traces.js";
import { type CommandSpec, choice, type FlagsOf, flag, flagsIn, pick, text } from "../flags/declare.js";
import { asFlag } from "../flags/flag-names.js";
import { COLUMNS, COLUMNS_HEADING, MODEL_TOKENIZER, READING } from "../flags/flags.js";
import { graderFrom, grading, HINTS } from "../flags/grader-flags.js";
import { count, share } from "../flags/parsers.js";
import { RUNNING, SAMPLING_HEADING, SERVER, sampling } from "../flags/server-flags.js";
import { checkModelFlags, isGguf, type Models, openModels } from "../generation/models.js";
import { noteResumeOnExit, samplingFrom } from "../generation/servers.js";
import { guardOutputs } from "../io/guard-outputs.js";
import { Input } from "../io/input.js";
import { loadPinned } from "../io/load-model.js";
import { checkPaths, rejectedTracesPath } from "../io/paths.js";
import { caller } from "../python/caller.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { counted, grouped } from "../terminal/text.js";
import { ROW_OUTPUT, ROWS } from "./mask-flags.js";
import { rowOptions } from "./mask-job.js";
import { openRowOutput } from "./row-output.js";
import { openTrainerFiles } from "./trainer-files.js";

const THOUGHTS = {
  rationaleRate: flag(
    "share",
    share,
    "the share of records that get a thought (default: 0.3, and at least 64 records)",
  ),
  tries: flag("count", count, "how many thoughts to ask for, until one is kept (default: 1)"),
  ...HINTS,
};

export const spec = {
  examples: [
    "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B -o train.jsonl",
    "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B --for llama-factory -o prepared",
    "thinkpack prepare data.jsonl --model qwen3-8b.gguf --tokenizer Qwen/Qwen3-8B -o train.jsonl",
    "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B --base-url http://localhost:8000/v1 --grader math --hint -o train.jsonl",
  ],
  common: [
    "--model",
    "--output",
    "--for",
    "--tokenizer",
    "--base-url",
    "--rationale-rate",
    "--grader",
    "--max-tokens",
  ],
  groups: {
    "Thoughts:": { ...THOUGHTS, ...grading("keep a thought only if it ends in the record's answer") },
    "Running the model:": RUNNING,
    "Server:": SERVER,
    [SAMPLING_HEADING]: sampling(
      "the most tokens in a thought (default: 4096 if the context allows, or a server's whole context)",
    ),
    "Model:": MODEL_TOKENIZER,
    "Rows:": ROWS,
    "Writing:": {
      ...ROW_OUTPUT,
      for: choice(
        "trainer",
        TRAINER_NAMES,
        "write the rows as this trainer takes them, with its configuration; -o may then name a folder",
      ),
      rejectedTraces: flag("file", text, "where to save each dropped thought (default: beside the output)", {
        writes: "rejects",
      }),
    },
    "Reading:": READING,
    [COLUMNS_HEADING]: COLUMNS,
  },
} satisfies CommandSpec;

type PrepareFlags = FlagsOf<typeof spec>;

export async function run(files: string[], given: PrepareFlags): Promise<void> {
  checkModelFlags(given);
  const trainer = given.for && openTrainerFiles(given.for, given);
  if (trainer) await guardOutputs(files, { ...given, output: trainer.data }, flagsIn(spec));
  // The files that go beside the output are named after it.
  const flags = trainer ? { ...given, output: `${trainer.stem}.jsonl` } : given;
  const grader = graderFrom(flags);
  const rejectedPath = rejectedTracesPath(flags);
  checkPaths(files, { ...flags, rejectedTraces: rejectedPath });
  const input = new Input(files, flags);
  const tokenizer = await loadPinned(flags);
  if (!tokenizer.hasIds) {
    const message =
      "Training rows need exact token ids, which a GGUF file does not give. Add --tokenizer with the folder or Hub id of the model that it was converted from.";
    throw new ThinkpackError("INVALID_OPTION", message);
  }
  const output = await openRowOutput(
    tokenizer,
    { ...flags, output: trainer?.data ?? flags.output },
    trainer?.isFolder,
  );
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

  const options: PrepareOptions<SourceRecord> = {
    ...rowOptions(tokenizer, flags),
    ...pick(flags, THOUGHTS),
    for: flags.for,
    grader,
    seed: flags.seed,
    sampling: samplingFrom(flags),
    async backend() {
      models = await openModels(flags, tokenizer);
      if (models.isTuned)
        say.warning(
          "The model has a trained adapter, and so writes the thoughts with it. If that has collapsed, they may be wrong. Give the base model, unless you mean to train on from there.",
        );
      return models.base;
    },
    keepRows: false,
    nameOption: asFlag,
    onWarning: say.warning,
    onProgress: ({ done, total }) => liveProgress.setDone(done, done / total, "thought"),
    onBadRecord: (source, error) => input.reject(source, error),
    async onRecord({ record: source, rows, tokens, rejections }) {
      for (const row of tokens) output.show(row, source);
      for (const row of rows) await output.write(row);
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
  output.report("Prepared", { ...summary, warnings: [] });
  const { cachedRequests = 0, requests = 0 } = models?.usage() ?? {};
  if (cachedRequests)
    say.note(
      `The cache answered ${grouped(cachedRequests)} of ${counted(cachedRequests + requests, "request")}, which repeat ones of this run or an earlier one.${models?.cacheAdvice ?? ""}`,
    );
  await closeRejected();
  await output.close();
  const { endOfTurn } = detectModel(tokenizer, { tag: options.tag, variables: options.variables });
  const isOwnToken = endOfTurn !== tokenizer.eosToken && tokenizer.encode(endOfTurn).length === 1;
  const training = await trainer?.configure({
    ...summary,
    model: modelToTrain(flags),
    endOfTurn: isOwnToken ? endOfTurn : undefined,
  });
  output.saveSummary({ ...summary, skippedRecords: input.rejects.count, training });
}

/** No trainer takes a GGUF file or a server's name for a model, and the tokenizer then names the original. */
function modelToTrain({ model, tokenizer = model, baseUrl }: PrepareFlags): string {
  return caller.modelName ?? (baseUrl !== undefined || isGguf(model) ? tokenizer : model);
}
