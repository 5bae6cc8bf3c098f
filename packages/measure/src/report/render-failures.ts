import { FAILURE_KINDS, type Failure } from "../count/failure-sampler.js";
import type { Run } from "../measured.js";
import { html, type Markup } from "./html.js";
import { COLOURS } from "./style.js";

const HEADINGS: Record<Failure["kind"], [title: string, colour: string]> = {
  empty: ["Empty reasoning", COLOURS.empty],
  missing: ["Missing reasoning", COLOURS.missing],
  truncated: ["Truncated reasoning", COLOURS.truncated],
  unextracted: ["No answer found", COLOURS.passAt1],
  wrong: ["Wrong answer", COLOURS.passAt1],
};

export const swatch = (colour: string) => html`<i class="swatch" style="background: ${colour}"></i>`;

/** The last run is the one in question, so its failures start open. */
export function renderFailures(runs: readonly Run[]): Markup | undefined {
  const failing = runs.filter((run) => run.failures.length > 0);
  if (failing.length === 0) return undefined;
  const lists = failing.map((run) => {
    const sorted = FAILURE_KINDS.flatMap((kind) => run.failures.filter((failure) => failure.kind === kind));
    return html`<details${run === failing.at(-1) && " open"}><summary>${run.name}</summary>${sorted.map(renderFailure)}</details>`;
  });
  return html`<section><h2>Failures to read</h2><p>The first of each kind in each run</p>${lists}</section>`;
}

function renderFailure({ kind, place, prompt, reasoning, answer, grade }: Failure): Markup {
  const [title, colour] = HEADINGS[kind];
  const parts = {
    Prompt: prompt,
    Reasoning: reasoning,
    Answer: answer,
    "Read as": grade?.extracted,
    Gold: grade?.expected,
    Graded: grade && (grade.correct ? "correct" : "not correct"),
  };
  const rows = Object.entries(parts).map(
    ([label, text]) => !!text && html`<dt>${label}</dt><dd><pre>${clipLines(text)}</pre></dd>`,
  );
  return html`<article><header><span>${swatch(colour)}${title}</span><span>${place}</span></header><dl>${rows}</dl></article>`;
}

/** How many lines are kept of a text that has many short ones. */
const KEPT_LINES = { start: 4, end: 8 };

function clipLines(text: string): string {
  const lines = text.split("\n");
  if (lines.length <= KEPT_LINES.start + KEPT_LINES.end + 2) return text;
  return [...lines.slice(0, KEPT_LINES.start), "[… lines left out …]", ...lines.slice(-KEPT_LINES.end)].join(
    "\n",
  );
}
