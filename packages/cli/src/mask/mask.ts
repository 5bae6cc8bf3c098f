import { setFlagsFromString } from "node:v8";
import { stringifyJson, ThinkpackError } from "@thinkpack/core";
import { getField } from "@thinkpack/dataset";
import { refuseAbsentFields } from "@thinkpack/mask";
import { invalidFile } from "../errors.js";
import { asFlag } from "../flags/flag-names.js";
import { Input } from "../io/input.js";
import { loadModel, modelSource } from "../io/load-model.js";
import { openOutput } from "../io/output.js";
import { say } from "../terminal/say.js";
import type { MaskFlags } from "./mask-flags.js";
import { createMaskJob } from "./mask-job.js";
import { maskInOrder } from "./mask-pool.js";
import { openRowOutput } from "./row-output.js";

export { spec } from "./mask-flags.js";

export async function run(files: string[], flags: MaskFlags): Promise<void> {
  compileLess();
  const model = await modelSource(flags);
  const tokenizer = await loadModel(model);
  const { masker, maskOne } = createMaskJob(tokenizer, flags);
  for (const warning of masker.model.warnings) say.warning(warning);

  const { keepField: keptFields = [] } = flags;
  const output = await openRowOutput(tokenizer, flags);
  const trace = flags.trace === undefined ? undefined : await openOutput(flags.trace);
  const input = new Input(files, flags);
  const tally = masker.startTally();
  let written = 0;
  let ones = new Int32Array(0);

  const setup = { model, flagsJson: stringifyJson(flags) };
  for await (const [source, outcome] of maskInOrder(input, maskOne, setup, flags.threads)) {
    if ("code" in outcome) {
      await input.reject(source, new ThinkpackError(outcome.code, outcome.message));
      continue;
    }
    const kept = Object.fromEntries(keptFields.map((path) => [path, getField(source.record, path) ?? null]));
    for (const row of outcome.rows) {
      const { inputIds, labels, messages, truncatedTokens } = row;
      const index = written++;
      if (ones.length < labels.length) ones = new Int32Array(2 * labels.length).fill(1);
      const attention = ones.subarray(0, labels.length);
      output.show(row, source);
      await output.write({ input_ids: inputIds, labels, attention_mask: attention, ...kept });
      const { file, row: sourceRow, line = null } = source;
      if (trace)
        await trace.write({ index, file, row: sourceRow, line, messages, truncated_tokens: truncatedTokens });
    }
    tally.add(outcome);
  }

  const report = tally.report(asFlag);
  await input.finish(report.records);
  if (!flags.shard) refuseAbsentFields(report, asFlag);
  output.report("Masked", report);
  const warnings = [...masker.model.warnings, ...report.warnings];
  output.saveSummary({ ...report, skippedRecords: input.rejects.count, warnings });
  if (report.records > 0 && report.rows === 0) {
    const remedy =
      report.droppedMarked === report.records
        ? "Every record is marked against training."
        : "Raise --max-length.";
    if (!flags.shard) throw invalidFile(`Every row was dropped, so nothing is written. ${remedy}`);
    say.warning(`Every row of this shard was dropped. ${remedy}`);
  }
  await trace?.close();
  await output.close();
}

/**
 * Node 20 optimises a function after very little work, on threads of its own. That is a third of a short run's CPU
 * time, and gains a long one nothing. Later engines have a cheaper compiler for this, and other flags.
 */
function compileLess(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--interrupt-budget=600000");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}
