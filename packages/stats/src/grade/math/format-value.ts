import { formatPolynomial, joinLatex } from "./format-polynomial.js";
import { type Interval, isRegion, toIntervals } from "./intervals.js";
import { asAssignment, resultOf, stemOf } from "./names.js";
import { isConstant } from "./polynomial.js";
import type { Value } from "./value.js";

const JOINERS = { ratio: ":", union: " \\cup ", intersection: " \\cap ", difference: " \\setminus " };

/** LaTeX that reads back as the same value. What has no order is sorted. */
export function formatValue(value: Value): string {
  if (value.kind === "scalar") return formatPolynomial(value.polynomial);
  if (value.kind === "text") return value.text;
  const items = value.items.map(formatValue);
  switch (value.kind) {
    case "tuple":
      return `${value.brackets[0]}${items.join(", ")}${value.brackets[1]}`;
    case "list":
      return items.sort().join(value.isConjunction ? " and " : ", ");
    case "set":
      return `\\{${[...new Set(items)].sort().join(", ")}\\}`;
    case "relation":
      return joinLatex(items.flatMap((item, index) => [item, value.operators[index] ?? ""]));
    case "matrix": {
      const cells = items.map(
        (item, index) => (index === 0 ? "" : index % value.columns ? " & " : " \\\\ ") + item,
      );
      return `\\begin{pmatrix} ${cells.join("")} \\end{pmatrix}`;
    }
    default:
      return items.join(JOINERS[value.kind]);
  }
}

function formatInterval({ low, high, brackets }: Interval): string {
  const from = low.exact ? formatPolynomial(low.exact) : "-\\infty";
  const to = high.exact ? formatPolynomial(high.exact) : "\\infty";
  return low === high ? `\\{${from}\\}` : `${brackets[0]}${from}, ${to}${brackets[1]}`;
}

/** "x = 5" and "5" are one answer in a vote. In y = 2x + 3 the name is part of the answer. */
function withoutNames(value: Value): Value {
  if (value.kind === "tuple") return { ...value, items: value.items.map(withoutNames) };
  if (value.kind === "list") {
    const names = new Set(value.items.flatMap((item) => asAssignment(item)?.name ?? []).map(stemOf));
    return names.size > 1 ? value : { ...value, items: value.items.map(withoutNames) };
  }
  const named = asAssignment(value)?.value ?? resultOf(value);
  return named && (named.kind !== "scalar" || isConstant(named.polynomial)) ? named : value;
}

/** The spelling of a whole answer, which is the same for as many equal answers as a normal form allows. */
export function formatAnswer(value: Value): string {
  const region = isRegion(value) ? toIntervals(value) : undefined;
  return region ? region.intervals.map(formatInterval).join(JOINERS.union) : formatValue(withoutNames(value));
}
