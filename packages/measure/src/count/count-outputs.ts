import { createHash } from "node:crypto";
import { stringifyJson } from "@thinkpack/core";
import type { RowStream } from "@thinkpack/dataset";
import { invalidOption } from "../errors.js";
import { STATE_FORMAT, toState } from "../merge/saved-state.js";
import { settingsOf } from "../merge/settings.js";
import { formatMessage } from "../messages.js";
import type { MeasureOptions } from "../options.js";
import { TextReader } from "../output/text-reader.js";
import { batchesOf, sampleOf } from "../source/open-sources.js";
import type { Counted } from "./counted.js";
import { GoldFile } from "./gold-file.js";
import { RunSet } from "./run-set.js";
import { type Shared, SourceCounter } from "./source-counter.js";

/** Parses, grades and counts the sources' outputs, and hands the counts to `onState`. */
export async function countOutputs(stream: RowStream, options: MeasureOptions): Promise<Counted> {
  const { sources } = stream;
  const goldFile =
    options.goldFile === undefined ? undefined : await GoldFile.read(options.goldFile, options);
  const isPaired = sources.length > 1 || options.by !== undefined;
  const shared: Shared = { options, stream, goldFile, isPaired };
  const { options: parsing } = new TextReader(options);
  // Every shard hashes every record, so states of different data never merge, whatever the files are called.
  const digest = options.onState && createHash("sha256");
  for (const { record } of goldFile?.rows ?? []) digest?.update(`${stringifyJson(record)}\n`);

  const counted = { runs: [], warnings: [], notes: [], gradedBy: [] } as Required<
    Omit<Counted, "files" | "settings" | "skipped">
  >;
  let samples = 0;
  for (const [index, source] of sources.entries()) {
    const skippedBefore = stream.skipped;
    let counter: SourceCounter | undefined;
    for await (const batch of batchesOf(stream, source, options.field)) {
      for (const row of batch) {
        if (!("record" in row)) {
          await stream.skip(row);
          continue;
        }
        if (row.row === 1 && row.record.format === STATE_FORMAT)
          throw invalidOption(
            (name) => `${row.file} is a saved state, not outputs. Use ${name("mergeStates")}.`,
          );
        digest?.update(`${index} ${row.position} ${stringifyJson(row.record)}\n`);
        counter ??= await SourceCounter.open(source.name, sampleOf(batch), shared);
        const pending = counter.count(row);
        if (pending) await pending;
      }
    }
    const runs = counter?.runs ?? new RunSet({ accounted: [] }, options, isPaired);
    counted.runs.push(runs.finish(stream.skipped - skippedBefore));
    if (!counter) continue;
    samples += counter.samples;
    const notes = counter.notes().map((note) => formatMessage(note, options));
    if (notes.length > 0) counted.notes.push(`${source.name}: ${notes.join(" ")}`);
    counted.warnings.push(
      ...counter.warnings().map((warning) => `${source.name}: ${formatMessage(warning, options)}`),
    );
    if (counter.grading) counted.gradedBy.push(counter.grading.field);
  }
  stream.finish(samples);

  const files = sources.map(({ name }) => name);
  const result = { files, settings: settingsOf(options), skipped: stream.skipped, ...counted };
  if (digest) {
    const { shard = { index: 0, count: 1 } } = options;
    await options.onState?.(
      toState({ shard, parsing: JSON.stringify(parsing), recordsHash: digest.digest("hex"), ...result }),
    );
  }
  return result;
}
