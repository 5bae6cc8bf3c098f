import * as Plot from "@observablehq/plot";
import { percent, printable } from "@thinkpack/core/internal";
import { findSteps } from "../count/labels.js";
import type { Run } from "../measured.js";
import { draw, type Series, SHARE_AXIS } from "./charts.js";
import type { Markup } from "./html.js";
import { shortNames } from "./short-names.js";

/** With more runs, labels would run into each other, so only the first and the last have them. */
const MAX_LABELLED_RUNS = 8;
/** A label's height, as a share of the axis. */
const LABEL_HEIGHT = 0.085;

interface Point {
  run: number;
  x: number;
  share: number | undefined;
  colour: string;
}

/** Steps stand to scale, unless some have only a name or most would crowd one edge. They are then evenly spaced. */
function placeSteps(names: readonly string[]): { steps?: number[]; isToScale?: boolean } {
  const found = findSteps(names);
  const numbers = found?.filter((step) => step !== undefined);
  if (!numbers?.every((step, at) => step > (numbers[at - 1] ?? -1))) return {};
  const [first = 0, middle = 0, last = 0] = [numbers[0], numbers[(numbers.length - 1) >> 1], numbers.at(-1)];
  const isToScale =
    numbers.length === names.length && (names.length < 4 || middle - first >= 0.2 * (last - first));
  return { steps: isToScale ? numbers : [...names.keys()], isToScale };
}

/** Steps are joined by lines and bands. Other runs have no order, and stand side by side with error bars. */
export function trendChart(runs: readonly Run[], series: Series[], by: string | undefined): Markup {
  const names = runs.map((run) => run.label ?? run.name);
  const { steps, isToScale } = placeSteps(names);
  const isCrowded = runs.length > 3;
  const pointsBySeries = series.map(([label, colour, rate]) =>
    runs.map(({ name, stats }, run) => {
      const [share, { low, high } = { low: Number.NaN, high: Number.NaN }] = [
        stats[rate],
        stats.intervals?.[rate],
      ];
      const title = `${printable(name)}\n${label}: ${percent(share ?? 0)} (${percent(low)} to ${percent(high)})`;
      return { run, x: steps?.[run] ?? run, share, low, high, title, colour };
    }),
  );
  const shift = (position: number) =>
    steps ? 0 : (isCrowded ? 4 : 8) * (position - (series.length - 1) / 2);
  const marks = pointsBySeries.flatMap((points, position) => {
    const range = { x: "x", y1: "low", y2: "high", dx: shift(position) };
    const colour = points[0]?.colour;
    return [
      steps
        ? Plot.areaY(points, { ...range, fill: colour, fillOpacity: 0.14 })
        : Plot.ruleX(points, { ...range, stroke: colour, strokeWidth: 1.5 }),
      steps && Plot.line(points, { x: "x", y: "share", stroke: colour, strokeWidth: 1.5 }),
      Plot.dot(points, {
        x: "x",
        y: "share",
        dx: range.dx,
        r: steps ? Math.min(2.5, 60 / runs.length) : 3.5,
        fill: colour,
        title: "title",
      }),
    ];
  });
  const labels = Plot.text(placeLabels(pointsBySeries.flat(), runs.length), {
    ...{
      x: "x",
      y: "y",
      text: "text",
      fill: "colour",
      stroke: "var(--card)",
      fontWeight: 600,
      pointerEvents: "none",
    },
    ...(steps ? { dy: -8 } : { dx: shift(series.length - 1) + 6, textAnchor: "start" }),
  });

  const short = shortNames(names, steps ? 8 : isCrowded ? 12 : Math.floor(44 / runs.length));
  const nameAt = (at: number) => short[at];
  const ticks = [...new Set([0, 1, 2, 3, 4].map((part) => Math.round((part * (runs.length - 1)) / 4)))];
  const stepAxis = {
    label: by && shortNames([by], 40)[0],
    labelAnchor: "center",
    labelArrow: "none",
    ...(isToScale ? { ticks: 5 } : { ticks, tickFormat: nameAt }),
    inset: 14,
  } as const;
  const runAxis = {
    domain: [...runs.keys()],
    tickFormat: nameAt,
    tickRotate: isCrowded ? -40 : 0,
    label: null,
  };
  return draw({
    ariaLabel: "Rates in each run, with 95% intervals",
    height: 220,
    marginTop: 18,
    marginLeft: 44,
    marginBottom: !steps && isCrowded ? 66 : 36,
    x: steps ? { ...stepAxis, label: stepAxis.label ?? null } : { ...runAxis, type: "point" },
    y: { ...SHARE_AXIS, grid: true },
    marks: [...marks, labels],
  });
}

/** Each point's value, moved down where it would cover the label above it, and up again where that would leave the chart. */
function placeLabels(points: readonly Point[], runs: number) {
  const labelled = runs > MAX_LABELLED_RUNS ? [0, runs - 1] : [...Array(runs).keys()];
  return labelled.flatMap((run) => {
    const own = points
      .flatMap(({ share, ...point }) => (point.run === run && share !== undefined ? { ...point, share } : []))
      .sort((a, b) => b.share - a.share);
    let ceiling = 1;
    return own.map(({ x, share, colour }, rank) => {
      const y = Math.max(Math.min(share, ceiling), (own.length - 1 - rank) * LABEL_HEIGHT);
      ceiling = y - LABEL_HEIGHT;
      return { x, y, colour, text: wholePercent(share) };
    });
  });
}

function wholePercent(share: number): string {
  const rounded = Math.round(100 * share);
  return rounded % 100 === 0 && share % 1 > 0 ? percent(share) : `${rounded}%`;
}
