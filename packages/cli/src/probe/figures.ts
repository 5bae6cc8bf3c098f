import type { CheckReport, Reading } from "@thinkpack/probe";
import { percent } from "../terminal/text.js";

const LABELS: Record<keyof Reading, string> = {
  opens: "Opens a block",
  goesOn: "Opens it and goes on",
  startsAlike: "Starts as the base model does",
  closes: "Closes it",
  loss: "Loss on the base model's thoughts",
};

/** Rows for a table that has one column for each model. A row that no model has is left out. */
export function figureRows(models: CheckReport["tuned"][]): string[][] {
  const read = Object.entries(LABELS).map(([name, label]) => [
    label,
    ...models.map(({ reading }) => {
      const value = reading?.[name as keyof Reading];
      return value === undefined ? "" : name === "loss" ? value.toFixed(3) : percent(value);
    }),
  ]);
  const sampled = models.map(({ sampled }) =>
    sampled ? `${sampled.valid} of ${Object.values(sampled).reduce((sum, count) => sum + count)}` : "",
  );
  const rows = read.filter((row) => row.slice(1).some(Boolean));
  if (sampled.some(Boolean))
    rows.push(["Samples with valid reasoning", ...sampled.map((cell) => cell || "not taken")]);
  return rows;
}
