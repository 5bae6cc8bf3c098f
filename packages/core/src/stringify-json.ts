import { ExactNumber } from "./exact-number.js";

/** The inverse of `parseJson`: compact JSON in which exact numbers, bigints and `NaN` are written as they are. */
export function stringifyJson(value: unknown): string {
  if (value instanceof ExactNumber || typeof value === "number" || typeof value === "bigint")
    return String(value);
  if (Array.isArray(value)) return `[${value.map(stringifyJson).join(",")}]`;
  if (typeof value !== "object" || value === null || value instanceof Date)
    return JSON.stringify(value) ?? "null";
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `${JSON.stringify(key)}:${stringifyJson(field)}`);
  return `{${fields.join(",")}}`;
}
