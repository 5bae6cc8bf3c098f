import { Environment, type Interpreter } from "@huggingface/jinja";
import { ExactNumber, isRecord } from "@thinkpack/core";

type Node = Parameters<Interpreter["evaluate"]>[0];
type Value = ReturnType<Interpreter["evaluate"]>;

/** The fields of the library's syntax tree that are looked at here. */
interface Expression {
  type?: string;
  operator?: { value: string };
  left?: Node;
  right?: Node;
  argument?: Node;
  operand?: Node;
  filter?: { value?: string; callee?: { value: string } };
}

const OPERATORS = ["<", ">", "<=", ">=", "==", "!=", "+", "-", "*", "/", "//", "%", "**"];
const FILTERS = ["abs", "round", "sum", "min", "max", "sort"];

/**
 * A record's number that JavaScript would rewrite, such as `1.0` or a 64-bit id. It is held as the text that it was
 * written in, so that it prints that way, and becomes a number wherever a prompt compares it or computes with it.
 */
export class ExactNumbers {
  readonly #texts = new WeakSet<Value>();
  /** Operands that have been evaluated and converted, for the library to pick up. */
  readonly #ready = new Map<Node, Value>();

  define(environment: Environment, name: string, value: unknown): void {
    this.#mark(value, environment.set(name, withTexts(value)));
  }

  evaluate(node: Node, evaluateOperand: (operand: Node) => Value, evaluateAsUsual: () => Value): Value {
    const ready = this.#ready.get(node);
    if (ready && this.#ready.delete(node)) return ready;
    const operands = numericOperands((node ?? {}) as Expression);
    const values = operands.map(evaluateOperand);
    // Beside a real string, as in `score == "1.0"`, the text is what is meant.
    const isAboutText = values.some((value) => value.type === "StringValue" && !this.#texts.has(value));
    for (const [at, value] of values.entries())
      this.#ready.set(operands[at], isAboutText ? value : this.#toNumber(value));
    return evaluateAsUsual();
  }

  #mark(given: unknown, value: Value): void {
    if (given instanceof ExactNumber) {
      this.#texts.add(value);
      value.__bool__ = () => toValue(Number(given) !== 0).__bool__();
    } else if (Array.isArray(given)) {
      for (const [at, item] of given.entries()) this.#mark(item, (value.value as Value[])[at] as Value);
    } else if (isRecord(given)) {
      for (const [key, field] of (value.value as Map<string, Value>).entries()) this.#mark(given[key], field);
    }
  }

  #toNumber(value: Value): Value {
    if (value.type === "ArrayValue" && (value.value as Value[]).some((item) => this.#texts.has(item))) {
      return Object.assign(Object.create(Object.getPrototypeOf(value)), {
        type: value.type,
        value: (value.value as Value[]).map((item) => this.#toNumber(item)),
      });
    }
    if (!this.#texts.has(value)) return value;
    const text = String(value.value);
    // The library makes an integer of any whole number, so a float starts as a fraction.
    return Object.assign(toValue(/^-?\d+$/.test(text) ? 0 : 0.5), {
      value: Number(text),
      toString: () => text,
    });
  }
}

function numericOperands({ type, operator, left, right, argument, operand, filter }: Expression): Node[] {
  if (type === "BinaryExpression") return OPERATORS.includes(operator?.value ?? "") ? [left, right] : [];
  if (type === "UnaryExpression") return [argument];
  if (type === "TestExpression") return [operand];
  return type === "FilterExpression" && FILTERS.includes((filter?.callee ?? filter)?.value ?? "")
    ? [operand]
    : [];
}

const toValue = (plain: unknown) => new Environment().set("value", plain);

function withTexts(value: unknown): unknown {
  if (value instanceof ExactNumber) return value.text;
  if (Array.isArray(value)) return value.map(withTexts);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withTexts(field)]))
    : value;
}
