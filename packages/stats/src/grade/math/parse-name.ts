import { variable } from "./atom.js";
import type { Cursor } from "./cursor.js";
import { joinLatex } from "./format-polynomial.js";
import { formatValue } from "./format-value.js";
import { CONSTANTS } from "./functions.js";
import { isNumber } from "./parse-number.js";
import { fromAtom, type Polynomial } from "./polynomial.js";
import { ACCENTS, LETTER_COMMANDS } from "./tokenize.js";

const isLetter = (token: string) => /^[a-z]$/i.test(token) || LETTER_COMMANDS.has(token);

export const startsName = (token: string) =>
  isLetter(token) || ACCENTS.has(token) || CONSTANTS.has(token) || token === "\\angle";

/** A subscript or what stands under an accent. It is part of a name, so it is kept as written. */
function parseLabel(cursor: Cursor): string {
  if (!cursor.take("{")) return cursor.next();
  const tokens: string[] = [];
  for (let depth = 1; ; ) {
    const token = cursor.next();
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) return joinLatex(tokens);
    if (token !== "{" && token !== "}") tokens.push(token);
  }
}

/** In a(b+c) the bracket is a factor. It is an argument after f or a prime, or if it holds one token or a comma. */
function isCall(name: string, cursor: Cursor): boolean {
  if (cursor.peek() !== "(") return false;
  const sign = cursor.peek(1) === "-" && isNumber(cursor.peek(2)) ? 1 : 0;
  return name === "f" || name.endsWith("'") || [")", ","].includes(cursor.peek(2 + sign));
}

/** A constant, or a variable with its accent, subscript, primes and arguments. */
export function parseName(cursor: Cursor): Polynomial {
  let name = cursor.next();
  if (ACCENTS.has(name)) name += `{${parseLabel(cursor)}}`;
  // The order of an angle's letters matters, so they are no product.
  if (name === "\\angle") for (name += " "; isLetter(cursor.peek()); ) name += cursor.next();
  if (cursor.take("_")) name += `_{${parseLabel(cursor)}}`;
  while (cursor.take("'")) name += "'";
  const known = CONSTANTS.get(name);
  if (known) return fromAtom(known);
  if (isCall(name, cursor)) {
    const inside = cursor.nested(() => cursor.readBracketed(cursor));
    name += inside.kind === "tuple" ? formatValue(inside) : `(${formatValue(inside)})`;
  }
  return fromAtom(variable(name));
}
