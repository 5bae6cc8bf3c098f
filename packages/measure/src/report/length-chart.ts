import * as Plot from "@observablehq/plot";
import { counted, grouped } from "@thinkpack/core/internal";
import type { Run } from "../measured.js";
import { draw, rowPerRun } from "./charts.js";
import type { Markup } from "./html.js";
import { COLOURS } from "./style.js";

const BINS = 40;

/** A histogram for each run, on a logarithmic axis: one loop can be a hundred times as long as the median. */
export function lengthChart(runs: readonly Run[], part: "reasoning" | "answer"): Markup | undefined {
  // A tokenizer may give a text no tokens, and zero has no logarithm.
  const lengthsByRun = runs.map((run) => run.state[`${part}Lengths`].filter(([length]) => length > 0));
  const ends = lengthsByRun.flatMap((lengths) => [lengths[0]?.[0] ?? [], lengths.at(-1)?.[0] ?? []].flat());
  if (ends.length === 0) return undefined;
  const [least, most] = [Math.min(...ends) / 1.5, Math.max(...ends) * 1.5];
  const edge = (bin: number) => least * (most / least) ** (bin / BINS);

  const bars = lengthsByRun.flatMap((lengths, run) => {
    const counts: number[] = Array(BINS).fill(0);
    for (const [length, texts] of lengths) {
      const bin = Math.floor((BINS * Math.log(length / least)) / Math.log(most / least));
      counts[bin] = (counts[bin] ?? 0) + texts;
    }
    const tallest = Math.max(...counts);
    return counts.flatMap((count, bin) => {
      const [from, to] = [edge(bin), edge(bin + 1)];
      const title = `${grouped(Math.ceil(from))} to ${grouped(Math.ceil(to) - 1)}: ${counted(count, "sample")}`;
      // A lone outlier must stay visible.
      return count === 0 ? [] : { run, from, to, height: Math.max(0.05, count / tallest), title };
    });
  });
  const medians = runs.map(({ stats }, run) => ({ run, median: stats[`${part}Length`]?.median }));

  const { y: rows, ...frame } = rowPerRun(runs);
  return draw({
    ...frame,
    ariaLabel: `Distribution of ${part} lengths in each run`,
    fy: rows,
    x: { type: "log", domain: [least, most], ticks: 3, tickFormat: "~s", label: null },
    y: { domain: [0, 1], axis: null },
    marks: [
      Plot.ruleY([0], { stroke: "var(--line)" }),
      Plot.rectY(bars, {
        fy: "run",
        x1: "from",
        x2: "to",
        y: "height",
        fill: COLOURS.valid,
        insetLeft: 0.5,
        title: "title",
      }),
      Plot.ruleX(medians, { fy: "run", x: "median", stroke: "var(--ink)", strokeWidth: 1.5 }),
    ],
  });
}
