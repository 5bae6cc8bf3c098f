// Tells a name that introduces an answer, as in x = 5, from the side of an equation that is the answer.
import { magnitude } from "../ratio.js";
import { formatPolynomial } from "./format-polynomial.js";
import { isConstant, onlyTerm, type Term } from "./polynomial.js";
import { isEquation, type Value } from "./value.js";

const isProductOfNames = ({ coefficient: { top, bottom }, factors }: Term) =>
  magnitude(top) === bottom &&
  factors.length > 0 &&
  factors.every(([{ isName }, exponent]) => isName && Math.abs(exponent) === 1);

/** The spelling of x, f(x), AB, a/b, AB:CD or a label. The product xy is the side of a hyperbola's equation. */
export function nameOf(value: Value | undefined): string | undefined {
  if (value?.kind === "ratio" && value.items.every(nameOf)) return value.items.map(nameOf).join(":");
  if (value?.kind === "text") return value.text;
  if (value?.kind !== "scalar") return undefined;
  const term = onlyTerm(value.polynomial);
  if (!term || term.coefficient.top < 0n || !isProductOfNames(term)) return undefined;
  const name = formatPolynomial(value.polynomial);
  return name === "xy" ? undefined : name;
}

/** The name and the value of "x = 5" or "x ∈ [1, 4]". */
export function asAssignment(value: Value): { name: string; value: Value } | undefined {
  if (value.kind !== "relation" || !/^(?:=|\\in)$/.test(value.operators.join())) return undefined;
  const [name, assigned] = [nameOf(value.items[0]), value.items[1]];
  return name && assigned ? { name, value: assigned } : undefined;
}

/** Roots are numbered in any order, so x_1 and x_2 both stand for x. */
export const stemOf = (name: string) => name.replace(/^([xyzt])_\{[1-4]\}$/, "$1");

/** The result of an answer that shows its last step, as 2 + 3 = 5 does, or the sum that was asked for, as m + n = 5. */
export function resultOf(value: Value): Value | undefined {
  const [left, right] = isEquation(value) ? value.items : [];
  if (left?.kind !== "scalar" || right?.kind !== "scalar" || !isConstant(right.polynomial)) return undefined;
  const terms = [...left.polynomial.values()];
  // With x and y, or with zero on the right, such a sum is more likely a line or a plane.
  const isLine = right.polynomial.size === 0 || /x.*y/.test(formatPolynomial(left.polynomial));
  return isConstant(left.polynomial) || (terms.every(isProductOfNames) && !isLine) ? right : undefined;
}
