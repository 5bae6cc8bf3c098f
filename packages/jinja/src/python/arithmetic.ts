import { MAX_INTEGER_BITS, spendSteps, unsupported } from "../limits.js";
import { formatPercent } from "./format.js";
import { checkIntegerSize, fromNumeric, type Numeric, toIndex, toNumeric } from "./numbers.js";
import { escapeHtml } from "./repr.js";
import { Markup, textOf, tuple, typeName } from "./values.js";

export type Operator = (left: unknown, right: unknown) => unknown;

/** An operator on numbers, which gives a float unless both sides are integers. */
function onNumbers(
  symbol: string,
  onIntegers: (left: bigint, right: bigint) => Numeric,
  onFloats: (left: number, right: number) => number,
): Operator {
  const divides = ["/", "//", "%"].includes(symbol);
  return (left, right) => {
    const [a, b] = [toNumeric(left), toNumeric(right)];
    if (a === undefined || b === undefined) {
      throw new Error(
        `unsupported operand types for ${symbol}: '${typeName(left)}' and '${typeName(right)}'`,
      );
    }
    if (divides && Number(b) === 0) throw new Error("division by zero");
    const exact = typeof a === "bigint" && typeof b === "bigint";
    return fromNumeric(exact ? onIntegers(a, b) : onFloats(Number(a), Number(b)));
  };
}

// A remainder has the sign of the divisor in Python, and of the dividend in JavaScript.
function integerRemainder(left: bigint, right: bigint): bigint {
  return ((left % right) + right) % right;
}

function floatRemainder(left: number, right: number): number {
  const rest = left % right;
  if (rest === 0) return right < 0 ? -0 : 0;
  return rest < 0 === right < 0 ? rest : rest + right;
}

function floatQuotient(left: number, right: number): number {
  const quotient = Math.round((left - floatRemainder(left, right)) / right);
  return quotient === 0 ? 0 * (left / right) : quotient;
}

function integerPower(base: bigint, exponent: bigint): Numeric {
  if (exponent < 0n) return floatPower(Number(base), Number(exponent));
  checkIntegerSize(!(Math.log2(Math.abs(Number(base))) * Number(exponent) > MAX_INTEGER_BITS));
  return base ** exponent;
}

function floatPower(base: number, exponent: number): number {
  const power = base ** exponent;
  return Number.isFinite(power) ? power : unsupported(`the power ${base} ** ${exponent}`);
}

const sum = onNumbers(
  "+",
  (a, b) => a + b,
  (a, b) => a + b,
);
const difference = onNumbers(
  "-",
  (a, b) => a - b,
  (a, b) => a - b,
);
const product = onNumbers(
  "*",
  (a, b) => a * b,
  (a, b) => a * b,
);
const remainder = onNumbers("%", integerRemainder, floatRemainder);

/** Loop indices are most of a template's arithmetic, and need no detour through bigints. */
function isSmall(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

function isListOrTuple(value: unknown): value is unknown[] {
  return Array.isArray(value) && ["list", "tuple"].includes(typeName(value));
}

function sameKind(model: unknown[], items: unknown[]): unknown[] {
  return typeName(model) === "tuple" ? tuple(items) : items;
}

export function add(left: unknown, right: unknown): unknown {
  if (typeof left === "string" && typeof right === "string") return left + right;
  if (isSmall(left) && isSmall(right)) return left + right;
  if (textOf(left) !== undefined && textOf(right) !== undefined) {
    return new Markup(escapeHtml(left).text + escapeHtml(right).text);
  }
  if (!isListOrTuple(left) || !isListOrTuple(right) || typeName(left) !== typeName(right)) {
    return sum(left, right);
  }
  spendSteps(left.length + right.length);
  return sameKind(left, left.concat(right));
}

export function multiply(left: unknown, right: unknown): unknown {
  const [repeated, times] = toIndex(right) === undefined ? [right, toIndex(left)] : [left, toIndex(right)];
  if (times === undefined || !(typeof repeated === "string" || isListOrTuple(repeated))) {
    return product(left, right);
  }
  const length = repeated.length * Math.max(0, times);
  spendSteps(length);
  if (typeof repeated === "string") return repeated.repeat(Math.max(0, times));
  const items = Array.from({ length }, (_, at) => repeated[at % repeated.length]);
  return sameKind(repeated, items);
}

export function modulo(left: unknown, right: unknown): unknown {
  return typeof left === "string" ? formatPercent(left, right) : remainder(left, right);
}

export const ARITHMETIC: Record<string, Operator> = {
  "+": add,
  "-": (left, right) => (isSmall(left) && isSmall(right) ? left - right : difference(left, right)),
  "*": multiply,
  "%": modulo,
  "/": onNumbers(
    "/",
    (a, b) => Number(a) / Number(b),
    (a, b) => a / b,
  ),
  "//": onNumbers("//", (a, b) => (a - integerRemainder(a, b)) / b, floatQuotient),
  "**": onNumbers("**", integerPower, floatPower),
};
