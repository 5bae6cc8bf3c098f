import { formatRatio, magnitude } from "../ratio.js";
import { asRatio, compareText, type Factor, type Polynomial, type Term } from "./polynomial.js";

/** Joins pieces of LaTeX. Only a command before a letter, or a number after a number or letter, needs a space. */
export function joinLatex(pieces: readonly string[]): string {
  const isApart = (before: string, after: string) =>
    /^\d/.test(after) ? /\d$/.test(before) : /^[a-z]/i.test(after) && /[a-z]{2}$/i.test(before.slice(-2));
  return pieces
    .map((piece, index) => (isApart(pieces[index - 1] ?? "", piece) ? ` ${piece}` : piece))
    .join("");
}

function formatFactor([{ text, isIndependent }, exponent]: Factor): string {
  const size = Math.abs(exponent);
  if (size === 1) return text;
  return isIndependent || text.startsWith("(") ? `${text}^{${size}}` : `{${text}}^{${size}}`;
}

const isRoot = ([{ square = 0n }]: Factor) => square > 0n;

function formatProduct(whole: bigint, factors: readonly Factor[]): string {
  const radicand = factors.filter(isRoot).reduce((product, [{ square = 1n }]) => product * square, 1n);
  const pieces = [
    ...(radicand > 1n ? [`\\sqrt{${radicand}}`] : []),
    ...factors.filter((factor) => !isRoot(factor)).map(formatFactor),
  ];
  if (whole !== 1n || pieces.length === 0) pieces.unshift(String(whole));
  // Without a dot, 3 times 2^x would read as 32^x, and f times (x+1) as a function.
  const needsDot = (piece: string, before?: string) =>
    before !== undefined && (/^\d/.test(piece) || (piece.startsWith("(") && !/^\d+$|\)$/.test(before)));
  return joinLatex(
    pieces.map((piece, index) => (needsDot(piece, pieces[index - 1]) ? `\\cdot${piece}` : piece)),
  );
}

function formatTerm({ coefficient: { top, bottom }, factors }: Term): string {
  const above = formatProduct(
    magnitude(top),
    factors.filter(([, exponent]) => exponent > 0),
  );
  const below = formatProduct(
    bottom,
    factors.filter(([, exponent]) => exponent < 0),
  );
  return (top < 0n ? "-" : "+") + (below === "1" ? above : `\\frac{${above}}{${below}}`);
}

const degreeOf = ({ factors }: Term) =>
  factors.reduce((degree, [{ isConstant }, exponent]) => degree + (isConstant ? 0 : exponent), 0);

/** LaTeX with the highest powers first. A rational number is spelt as the number grader spells it. */
export function formatPolynomial(polynomial: Polynomial): string {
  const rational = asRatio(polynomial);
  if (rational) return formatRatio(rational);
  return [...polynomial]
    .sort(([keyA, a], [keyB, b]) => degreeOf(b) - degreeOf(a) || compareText(keyA, keyB))
    .map(([, term]) => formatTerm(term))
    .join("")
    .replace(/^\+/, "");
}
