import { legendFor, metricRows } from "../format/metric-rows.js";
import type { Run } from "../measured.js";
import { html, type Markup } from "./html.js";
import { shortNames } from "./short-names.js";

/** The runs that fit side by side on a wide page, and on a phone. The others go on in another table. */
const COLUMNS = { wide: 8, narrow: 3 };
/** With more, intervals move below their figures. */
const RUNS_AT_EASE = 5;
const MAX_NAME_LENGTH = 90;

export function renderTable(runs: readonly Run[]): Markup {
  const names = runs.map(({ name }) => name);
  const headings = names.some((name) => name.length > MAX_NAME_LENGTH)
    ? shortNames(names, MAX_NAME_LENGTH)
    : names;
  const metrics = metricRows(runs);

  function table(shown: number[]): Markup {
    const header = shown.map((run) => html`<th scope="col" title="${names[run]}">${headings[run]}</th>`);
    const rows = metrics.map(({ label, cells }) => {
      const figures = shown.map((run) => {
        const { value, detail } = cells[run] ?? {};
        return html`<td>${value}<small>${detail && `(${detail})`}</small></td>`;
      });
      return html`<tr><th scope="row">${label}</th>${figures}</tr>`;
    });
    return html`<div class="scroll${shown.length > RUNS_AT_EASE && " crowded"}"><table><thead><tr><td></td>${header}</tr></thead><tbody>${rows}</tbody></table></div>`;
  }

  const all = [...runs.keys()];
  const inParts = (size: number) =>
    all.filter((run) => run % size === 0).map((run) => table(all.slice(run, run + size)));
  const tables =
    runs.length <= COLUMNS.narrow
      ? table(all)
      : Object.entries(COLUMNS).map(([page, size]) => html`<div class="${page}">${inParts(size)}</div>`);
  const content =
    runs.length > 2 * COLUMNS.wide
      ? html`${table([0, runs.length - 1])}<details><summary>Every run</summary>${tables}</details>`
      : tables;
  return html`<section><h2>All figures</h2><p>${legendFor(runs)}</p>${content}</section>`;
}
