import { createStats, type Stats } from "@thinkpack/stats";
import type { StatsFlags } from "../commands/stats.js";
import { Input } from "../io/input.js";
import { printJson } from "../io/json.js";
import { grouped, percent, table } from "../terminal/text.js";
import { OutputReader } from "./output-reader.js";

export async function runStats(files: string[], flags: StatsFlags): Promise<void> {
  const tallies = files.map((name) => ({ name, reader: new OutputReader(flags), tally: createStats() }));
  const input = new Input(files, flags);
  for await (const source of input.records()) {
    const { reader, tally } = tallies[source.fileIndex] as (typeof tallies)[number];
    try {
      tally.add(reader.read(source.record));
    } catch (error) {
      await input.rejects.add(source, error);
    }
  }
  const runs = tallies.map(({ name, tally }) => ({ name, ...tally.result() }));
  await input.finish(runs.reduce((sum, run) => sum + run.total, 0));

  if (flags.json) printJson(runs.length === 1 ? (runs[0] as object) : { runs });
  else process.stdout.write(`${formatRuns(runs)}\n`);
}

function formatRuns(runs: (Stats & { name: string })[]): string {
  const rate = (share: number | undefined, count: number) =>
    share === undefined ? "-" : `${percent(share)} (${grouped(count)})`;
  return table([
    ["Run", "Outputs", "Valid (VR)", "Empty (ER)", "Truncated (TR)", "Missing (MR)"],
    ...runs.map((run) => [
      run.name,
      grouped(run.total),
      rate(run.vr, run.hasValidReasoning),
      rate(run.er, run.hasEmptyReasoning),
      rate(run.tr, run.hasTruncatedReasoning),
      rate(run.mr, run.hasMissingReasoning),
    ]),
  ]);
}
