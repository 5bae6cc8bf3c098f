import * as Plot from "@observablehq/plot";
import { percent, printable } from "@thinkpack/core/internal";
import type { RateName } from "@thinkpack/stats";
import { parseHTML } from "linkedom";
import type { Run } from "../measured.js";
import { Markup } from "./html.js";
import { shortNames } from "./short-names.js";
import { COLOURS } from "./style.js";

export type Series<Key = RateName> = readonly [label: string, colour: string, key: Key];

export const STATUSES: Series[] = [
  ["Valid (VR)", COLOURS.valid, "vr"],
  ["Empty (ER)", COLOURS.empty, "er"],
  ["Truncated (TR)", COLOURS.truncated, "tr"],
  ["Missing (MR)", COLOURS.missing, "mr"],
];

export const TRENDS: Series[] = [
  ["VR", COLOURS.valid, "vr"],
  ["pass@1", COLOURS.passAt1, "passAt1"],
  ["Rpass@1", COLOURS.rpassAt1, "rpassAt1"],
];

/** About a phone's. A wider page scales the charts up, and their letters down to match. */
const WIDTH = 360;
const MAX_NAME_LENGTH = 18;
/** With more runs than this, a chart grows no taller, and names only some. */
const MAX_ROWS = 15;
export const SHARE_AXIS = { domain: [0, 1], ticks: 5, tickFormat: ".0%", tickSize: 0, label: null };

/** Charts are drawn here, as SVG, so that the page needs no script. */
export function draw(options: Plot.PlotOptions): Markup {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const style = { fontFamily: "inherit", color: "var(--soft)" };
  return new Markup(Plot.plot({ document, width: WIDTH, style, ...options }).outerHTML);
}

/** The frame of a chart with a row for each run. Rows are keyed by position, since names may repeat. */
export function rowPerRun(runs: readonly Run[]): Plot.PlotOptions {
  const names = shortNames(
    runs.map((run) => run.name),
    MAX_NAME_LENGTH,
  );
  const everyNth = Math.ceil(runs.length / MAX_ROWS);
  return {
    height: 36 + Math.max(Math.min(42 * runs.length, 160), 17 * Math.min(runs.length, MAX_ROWS)),
    marginLeft: 12 + 6.6 * Math.max(...names.map((name) => name.length)),
    marginTop: 10,
    y: {
      type: "band",
      domain: [...runs.keys()],
      tickFormat: (at) => (at % everyNth ? "" : names[at]),
      tickSize: 0,
      label: null,
      padding: 0.2,
    },
  };
}

export function statusChart(runs: readonly Run[]): Markup {
  const bars = runs.flatMap(({ name, stats }, run) =>
    STATUSES.map(([label, fill, rate]) => {
      const share = stats[rate] ?? 0;
      return { run, share, fill, title: `${printable(name)}\n${label}: ${percent(share)}` };
    }),
  );
  const text = ({ share }: { share: number }) =>
    share >= 0.2 && runs.length <= MAX_ROWS ? percent(share) : "";
  const ink = ({ fill }: { fill: string }) => (fill === COLOURS.empty ? "#1f2430" : "#fff");
  return draw({
    ...rowPerRun(runs),
    ariaLabel: "Shares of valid, empty, truncated and missing reasoning in each run",
    x: SHARE_AXIS,
    marks: [
      Plot.barX(bars, { y: "run", x: "share", fill: "fill", title: "title" }),
      Plot.text(
        bars,
        Plot.stackX({ y: "run", x: "share", z: "fill", text, fill: ink, pointerEvents: "none" }),
      ),
    ],
  });
}
