import { isSameExpression } from "./evaluate.js";
import { formatValue } from "./format-value.js";
import { isConstant, monomial, multiply, negate, type Polynomial, subtract } from "./polynomial.js";
import { polynomialOf, type Relation } from "./value.js";

/** One link of a chain, with everything moved to the left and zero on the right. */
interface Link {
  operator: string;
  left: Polynomial;
}

const MIRRORED: Record<string, string> = { ">": "<", "\\ge": "\\le" };
/** How many terms that both sides share are tried for the factor between them. */
const MAX_FACTORS = 4;

function linksOf({ operators, items }: Relation): Link[] {
  return operators.map((operator, index) => {
    const left = subtract(polynomialOf(items[index]), polynomialOf(items[index + 1]));
    const mirrored = MIRRORED[operator];
    return mirrored ? { operator: mirrored, left: negate(left) } : { operator, left };
  });
}

/** An equation may be multiplied by any number but zero, and an inequality by a positive one. */
function isSameLink(a: Link, b: Link): boolean {
  // Without a variable, any two true statements would be multiples of each other.
  if (a.operator !== b.operator || isConstant(a.left) || isConstant(b.left)) return false;
  const factors: [top: bigint, bottom: bigint][] = [
    [1n, 1n],
    [-1n, 1n],
  ];
  for (const [key, { coefficient: x }] of a.left) {
    const y = b.left.get(key)?.coefficient;
    if (y && factors.length < 2 + MAX_FACTORS) factors.push([x.top * y.bottom, x.bottom * y.top]);
  }
  const isSymmetric = a.operator === "=" || a.operator === "\\ne";
  return factors
    .filter(([top, bottom]) => isSymmetric || top * bottom > 0n)
    .some((factor) => isSameExpression(a.left, multiply(b.left, monomial(...factor))));
}

/** Whether two equations or chains of inequalities say the same, read from either end. */
export function isSameRelation(gold: Relation, answer: Relation): boolean {
  if (formatValue(gold) === formatValue(answer)) return true;
  const isArithmetic = ({ items, operators }: Relation) =>
    items.every(({ kind }) => kind === "scalar") && !operators.includes("\\in");
  if (gold.items.length !== answer.items.length || !isArithmetic(gold) || !isArithmetic(answer)) return false;
  const [a, b] = [linksOf(gold), linksOf(answer)];
  return [b, [...b].reverse()].some((links) =>
    a.every((link, index) => isSameLink(link, links[index] as Link)),
  );
}
