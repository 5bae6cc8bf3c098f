import { markdownTable, spread } from "../markdown.js";
import type { Score } from "../score.js";
import { ARMS } from "./arms.js";

export type Scores = { arms: Record<string, Score> };

const COLUMNS = {
  vr: "Valid",
  passAt1: "pass@1",
  lesson: "Preferred style",
  both: "Valid, in the style",
} as const;

export function render({ seeds }: { seeds: Scores[] }) {
  const body = Object.entries(ARMS).map(([name, { label }]) => [
    label,
    ...Object.keys(COLUMNS).map((key) =>
      spread(seeds.map(({ arms }) => (arms[name] as Score)[key as keyof typeof COLUMNS])),
    ),
  ]);
  return { "table.md": markdownTable(["Percent of outputs", ...Object.values(COLUMNS)], body) };
}
