import { Markup } from "./html.js";

/** Told apart also with red-green colour blindness. */
export const COLOURS = {
  valid: "#2a7f9e",
  empty: "#e9a23b",
  truncated: "#c8503f",
  missing: "#8d7bb8",
  passAt1: "var(--ink)",
  rpassAt1: "#3d9670",
};

export const STYLE = new Markup(`
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --line: #e1e4ea; --ink: #1f2430; --soft: #5a6375 }
@media (prefers-color-scheme: dark) {
  :root { --page: #14161b; --card: #1d2027; --line: #333845; --ink: #e6e8ee; --soft: #a3abbb }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
main { max-width: 1160px; margin: auto; padding: 28px 24px 48px }
h1 { margin: 0; font-size: 26px; letter-spacing: -.02em }
h2 { margin: 0; font-size: 16px }
h1 + p, h2 + p, footer { margin: 0 0 10px; color: var(--soft); font-size: 13px }
p, summary, pre { overflow-wrap: anywhere }
section, .finding { margin: 14px 0 0; padding: 16px 20px; border: 1px solid var(--line); border-radius: 10px; background: var(--card) }
.finding { margin-top: 8px; padding: 9px 16px; border-left: 4px solid ${COLOURS.valid}; border-radius: 6px }
.finding.collapse { border-left-color: ${COLOURS.truncated} }
.finding.warning { border-left-color: ${COLOURS.empty} }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); column-gap: 14px }
.charts svg { display: block; width: 100%; height: auto; font-size: 9px }
.legend { display: flex; flex-wrap: wrap; gap: 0 16px; font-size: 13px }
.swatch { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 3px }
.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; white-space: pre }
th, td { padding: 4px 0 4px 22px; border-bottom: 1px solid var(--line); text-align: right }
tbody th { position: sticky; left: 0; padding-left: 0; background: var(--card); font-weight: 400; text-align: left }
td small { display: inline-block; width: 8em; margin-left: 6px; color: var(--soft); font-size: 12px; text-align: left }
thead th { padding-right: 102px; white-space: normal; overflow-wrap: anywhere; vertical-align: bottom }
.scroll + .scroll { margin-top: 18px }
.narrow { display: none }
.crowded td small { display: block; width: auto; text-align: right }
.crowded thead th { padding-right: 0 }
summary { padding: 6px 0; cursor: pointer; font-weight: 600 }
article { margin-bottom: 10px; padding: 10px 14px; border-radius: 8px; background: var(--page) }
article header span + span { margin-left: 8px; color: var(--soft); font-size: 13px }
dl { display: grid; grid-template-columns: 80px minmax(0, 1fr); gap: 4px 12px; margin: 6px 0 0 }
dt { color: var(--soft); font-size: 13px }
dd, pre { margin: 0 }
pre { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap }
footer { margin-top: 14px }
footer p { margin: 0 }
@media (max-width: 1000px) {
  .wide { display: none }
  .narrow { display: block }
  td small { display: block; width: auto; margin: 0; text-align: right }
  thead th { padding-right: 0 }
}
@media (max-width: 560px) {
  main { padding: 16px 8px 32px }
  section, .finding { padding: 12px }
  .charts svg { font-size: 12px }
  table { font-size: 12.5px; table-layout: fixed }
  th, td { padding-left: 4px }
  tbody th { white-space: pre-wrap }
  td small, thead th { font-size: 11px }
  article { padding: 10px }
  article header span + span { display: block; margin: 0; overflow-wrap: anywhere }
  dl { display: block }
  dt { margin-top: 6px }
}
`);
