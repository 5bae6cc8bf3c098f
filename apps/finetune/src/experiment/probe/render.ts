import * as Plot from "@observablehq/plot";
import type { Verdict } from "@thinkpack/probe";
import { markdownTable, spread } from "../markdown.js";
import { COLOURS, PERCENT, toSvg } from "../plot.js";
import type { Score } from "../score.js";
import type { Checkpoint, Scores } from "./run-seed.js";
import { ARMS, type Settings, type Subject } from "./subjects.js";

interface Results {
  settings: Settings;
  seeds: (Scores & { seed: number })[];
}

const VERDICTS: Verdict[] = ["healthy", "drifted", "declining", "collapsed"];

/** What a checkpoint's samples show, by the shares of the base model's rates that it keeps. The first that holds counts. */
const STATES: Record<string, (vr: number, passAt1: number) => boolean> = {
  "VR under half": (vr) => vr < 0.5,
  "VR under 80%": (vr) => vr < 0.8,
  "Only pass@1 under 80%": (_, passAt1) => passAt1 < 0.8,
  Unharmed: () => true,
};

/** Counts the checkpoints by what their samples show and by `check`'s verdict. */
function verdictTable({ seeds }: Results, { calibrationSeed }: Subject): string {
  const judged = seeds
    .filter(({ seed }) => seed !== calibrationSeed)
    .flatMap(({ base, checkpoints }) =>
      checkpoints.map(({ verdict, vr, passAt1 }) => ({
        verdict,
        state: Object.keys(STATES).find((name) => STATES[name]?.(vr / base.vr, passAt1 / base.passAt1)),
      })),
    );
  const count = (state: string, verdict: Verdict) =>
    String(judged.filter((one) => one.state === state && one.verdict === verdict).length);
  const body = Object.keys(STATES).map((state) => [
    state,
    ...VERDICTS.map((verdict) => count(state, verdict)),
  ]);
  return markdownTable(["Checkpoints", ...VERDICTS.map((verdict) => `\`${verdict}\``)], body.reverse());
}

const COLUMNS = { vr: "Valid", passAt1: "pass@1", lesson: "New style", both: "Valid, in the style" } as const;

/** The last checkpoints, and their repairs with what each seed's took. */
function outcomeTable({ seeds }: Results): string {
  const cells = (scores: Score[]) =>
    Object.keys(COLUMNS).map((key) => spread(scores.map((score) => score[key as keyof typeof COLUMNS])));
  const bySeed = <Row>(rows: Row[][]) => (rows[0] ?? []).map((_, at) => rows.map((row) => row[at] as Row));
  const last = bySeed(seeds.map(({ last }) => last)).map((all) => [
    ARMS[all[0]?.arm ?? "plain"].label,
    ...cells(all),
    "",
  ]);
  const repairs = bySeed(seeds.map(({ repairs }) => repairs)).map((all) => {
    const [{ arm, method }] = all as [Scores["repairs"][number]];
    const amounts = all.map(({ steps, scale }) => steps ?? scale).join(", ");
    return [
      `${ARMS[arm].label}; \`${method}\` (${amounts})`,
      ...cells(all),
      `${all.filter(({ worked }) => worked).length} of ${all.length}`,
    ];
  });
  return markdownTable(
    ["Percent of outputs", ...Object.values(COLUMNS), "Said to work"],
    [...last, ...repairs],
  );
}

type Point = Pick<Checkpoint, "vr" | "passAt1" | "kept">;

const CURVES: { name: string; colour: string; of(point: Point): number }[] = [
  {
    name: "Probe: goes on\nand closes",
    colour: COLOURS.green,
    of: ({ kept }) => (kept ? kept.goesOn * kept.closes : 1),
  },
  { name: "Sampled VR", colour: COLOURS.blue, of: ({ vr }) => vr },
  {
    name: "Probe: drift,\nin nats a token",
    colour: COLOURS.green,
    of: ({ kept }) => Math.max(0, kept?.drift ?? 0),
  },
  { name: "Sampled pass@1", colour: COLOURS.orange, of: ({ passAt1 }) => passAt1 },
];

function chart({ seeds, settings }: Results, subject: Subject): string {
  const points = seeds.flatMap(({ seed, base, checkpoints }) =>
    [...settings.arms.map((arm) => ({ ...base, arm, step: 0 })), ...checkpoints].flatMap((point) =>
      CURVES.map(({ name, colour, of }) => ({
        ...{ seed, name, colour },
        arm: ARMS[point.arm].label,
        step: point.step,
        value: of(point),
      })),
    ),
  );
  const position = { fx: "arm", fy: "name", x: "step", y: "value", z: "seed", stroke: "colour" };
  return toSvg({
    ...{ width: 1040, height: 520, marginTop: 36, marginRight: 140, marginBottom: 52, marginLeft: 44 },
    ariaLabel: "The probe's readings beside sampled valid reasoning and pass@1 during fine-tuning",
    x: {
      label: `Fine-tuning steps. ${subject.name}; one line for each seed. Drift is drawn up to 1`,
      labelAnchor: "center",
      labelArrow: false,
      ticks: 3,
      tickFormat: "d",
    },
    y: { ...PERCENT, tickFormat: ".1f", clamp: true },
    fx: { domain: settings.arms.map((arm) => ARMS[arm].label), label: null, padding: 0.18 },
    fy: { domain: CURVES.map(({ name }) => name), label: null, padding: 0.22 },
    marks: [Plot.line(points, { ...position, strokeWidth: 2, strokeOpacity: 0.7 })],
  });
}

export const render = (results: Results, subject: Subject) => ({
  "verdicts.md": verdictTable(results, subject),
  "outcomes.md": outcomeTable(results),
  "chart.svg": chart(results, subject),
});
