// What is known of the training that gave the runs: the audit of its labels, and its probes.
import * as Plot from "@observablehq/plot";
import { invalidOption } from "../errors.js";
import { draw, type Series, SHARE_AXIS } from "./charts.js";
import type { Markup } from "./html.js";
import { banner } from "./render-findings.js";
import { COLOURS } from "./style.js";

export interface ReportOptions {
  /** What `audit` gave for the training's rows. */
  audit?: { verdict: string; reason: string; remedy?: string | null };
  /** The `kept` readings of `check` at steps of the training. */
  probes?: readonly Probe[];
}

type Probe = Record<"step" | "goesOn" | "closes" | "drift", number>;

export const CHANCES: Series<keyof Probe>[] = [
  ["Opens a block and goes on", COLOURS.valid, "goesOn"],
  ["Closes it", COLOURS.truncated, "closes"],
];
export const DRIFT: Series<keyof Probe>[] = [["Drift", COLOURS.missing, "drift"]];

const LEVELS = new Map([
  ["safe", "calm"],
  ["risky", "warning"],
  ["collapses", "collapse"],
] as const);
/** A drift far below the probe's threshold must not fill its chart. */
const LEAST_DRIFT_SHOWN = 0.05;

export function checkReportOptions({ audit, probes = [] }: ReportOptions): void {
  if (audit !== undefined && !(LEVELS.has(audit?.verdict as "safe") && typeof audit.reason === "string"))
    throw invalidOption((name) => `${name("audit")} has no verdict on labels. Give the JSON of an audit.`);
  // A training that diverges gives NaN, which leaves a gap in the curve.
  const at = probes.findIndex(
    ({ step, goesOn, closes, drift }) =>
      !Number.isFinite(step) || [goesOn, closes, drift].some((reading) => typeof reading !== "number"),
  );
  if (at >= 0)
    throw invalidOption(
      (name) =>
        `Row ${at + 1} of ${name("probes")} lacks a step or a reading. Give the probes.jsonl that CollapseCallback writes.`,
    );
}

export function auditBanner({ audit }: ReportOptions): Markup | undefined {
  if (!audit) return undefined;
  const { verdict, reason, remedy } = audit;
  return banner(
    LEVELS.get(verdict as "safe") ?? "warning",
    `The audit of the labels says "${verdict}". ${reason} ${remedy ?? ""}`.trim(),
  );
}

export function probeChart(probes: readonly Probe[], series: Series<keyof Probe>[]): Markup | undefined {
  if (probes.length === 0) return undefined;
  const most = probes.reduce(
    (most, { drift }) => (drift > most && Number.isFinite(drift) ? drift : most),
    LEAST_DRIFT_SHOWN,
  );
  const scale = series === DRIFT ? { domain: [0, most], tickFormat: "~f" } : {};
  return draw({
    ariaLabel: `The probe's readings at each step: ${series.map(([label]) => label).join(", ")}`,
    ...{ height: 180, marginTop: 12, marginLeft: 44, marginBottom: 36 },
    x: {
      label: "step",
      labelAnchor: "center",
      labelArrow: "none",
      ticks: 5,
      inset: 6,
      tickFormat: (step) => (step % 1 ? "" : String(step)),
    },
    y: { ...SHARE_AXIS, ...scale, grid: true, clamp: true },
    marks: series.map(([, stroke, y]) =>
      Plot.line(probes, {
        x: "step",
        y,
        sort: "step",
        stroke,
        strokeWidth: 1.5,
        marker: probes.length < 40 && "dot",
      }),
    ),
  });
}
