import { ThinkpackError } from "@thinkpack/core";
import { isScalar, quoteValue } from "./grade.js";

/**
 * Reads a verdict that was stored with a sample. Only true, false, 1 and 0 speak for themselves. For any other
 * scheme, `correct` names the value that means correct, and every other value means wrong.
 */
export function readVerdict(value: unknown, { correct }: { correct?: string } = {}): boolean {
  const verdict = isScalar(value) ? formatVerdict(value) : "";
  if (verdict === "") {
    throw new ThinkpackError("INVALID_RECORD", `The verdict is ${quoteValue(value)}. Give each sample one.`);
  }
  if (correct !== undefined) return verdict === formatVerdict(correct);
  if (verdict === "1" || verdict === "0") return verdict === "1";
  throw new ThinkpackError(
    "INVALID_RECORD",
    (name) =>
      `The verdict ${quoteValue(value)} is not true, false, 1 or 0, so it needs the option ${name("correct")}. Name the value that means correct.`,
  );
}

/** CSV holds only text, and spreadsheets and Python write `TRUE`, `True` and `1.0`. */
function formatVerdict(value: unknown): string {
  const text = String(value).trim().toLowerCase();
  if (text === "true" || text === "false") return text === "true" ? "1" : "0";
  return /^-?\d+\.\d+$/.test(text) ? String(Number(text)) : text;
}
