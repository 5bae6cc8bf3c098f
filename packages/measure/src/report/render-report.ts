import { counted } from "@thinkpack/core/internal";
import { version } from "../../package.json";
import type { Measured, Run } from "../measured.js";
import { type Series, STATUSES, statusChart, TRENDS } from "./charts.js";
import { html, type Markup } from "./html.js";
import { lengthChart } from "./length-chart.js";
import { renderFailures, swatch } from "./render-failures.js";
import { renderFindings } from "./render-findings.js";
import { renderTable } from "./render-table.js";
import { STYLE } from "./style.js";
import {
  auditBanner,
  CHANCES,
  checkReportOptions,
  DRIFT,
  probeChart,
  type ReportOptions,
} from "./training.js";
import { trendChart } from "./trend-chart.js";

/** A second guard behind escaping: the page may run no script and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** The whole result as one HTML page, which holds no script and fetches nothing. */
export function renderReport(measured: Measured, options: ReportOptions = {}): string {
  checkReportOptions(options);
  const { runs, by, notes, grading } = measured;
  const samples = runs.reduce((sum, run) => sum + run.stats.total, 0);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Reasoning report</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>Reasoning report</h1>
<p>${counted(samples, "sample")} in ${counted(runs.length, "run")}. ${grading}</p>
${renderFindings(measured)}
${auditBanner(options)}
<div class="charts">${samples > 0 && renderCharts(runs, by, options)}</div>
${renderTable(runs)}
${renderFailures(runs)}
<footer>${notes.map((note) => html`<p>${note}</p>`)}<p>Made by @thinkpack/measure ${version}.</p></footer>
</main>
</body>
</html>
`.source;
}

function renderCharts(
  runs: readonly Run[],
  by: string | undefined,
  { probes = [] }: ReportOptions,
): (Markup | undefined)[] {
  const trends = TRENDS.filter(([, , rate]) => runs.some((run) => run.stats[rate] !== undefined));
  const unit = runs.find((run) => run.stats.lengthUnit)?.stats.lengthUnit;
  const aboutLengths = `In ${unit}, where there is any. The line marks the median.`;
  return [
    card(
      "Does it still think?",
      "Share of samples, by the state of their reasoning",
      statusChart(runs),
      STATUSES,
    ),
    card(
      trends.length > 1 ? "Is it still right?" : "How sure is that?",
      `With 95% intervals${trends.length > 2 ? ". Rpass@1 counts only samples with valid reasoning." : ""}`,
      trendChart(runs, trends, by),
      trends,
    ),
    card(
      "Would it still think?",
      "The probe's chances, as shares of the base model's",
      probeChart(probes, CHANCES),
      CHANCES,
    ),
    card(
      "Are its thoughts the same?",
      "The probe's extra loss on the base model's thoughts, in nats a token",
      probeChart(probes, DRIFT),
      DRIFT,
    ),
    card("Length of reasoning", aboutLengths, lengthChart(runs, "reasoning")),
    card("Length of answers", aboutLengths, lengthChart(runs, "answer")),
  ];
}

function card(
  title: string,
  note: string,
  chart: Markup | undefined,
  series: Series<string>[] = [],
): Markup | undefined {
  const legend = series.map(([label, colour]) => html`<span>${swatch(colour)}${label}</span>`);
  return (
    chart &&
    html`<section><h2>${title}</h2><p>${note}</p><div class="legend">${legend}</div>${chart}</section>`
  );
}
