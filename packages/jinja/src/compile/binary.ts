import { COMPARISONS, type Comparison } from "../builtins/tests.js";
import { ARITHMETIC, type Operator } from "../python/arithmetic.js";
import { str } from "../python/repr.js";
import { isTruthy } from "../python/values.js";
import type { Binary } from "../syntax/ast.js";
import type { Evaluate } from "./frame.js";
import type { CompileOperand } from "./operand.js";

const comparisons: Record<string, Comparison> = COMPARISONS;

export function compileBinary(parsed: Binary, compile: CompileOperand): Evaluate {
  const node = bindConcatenation(parsed);
  const symbol = node.operator.value;
  if (symbol in comparisons && continuesChain(node)) return compileChain(node, compile);

  const left = compile(node.left);
  const right = compile(node.right);
  if (symbol === "and" || symbol === "or") {
    const goesOnIf = symbol === "and";
    return (frame) => {
      const value = left(frame);
      return isTruthy(value) === goesOnIf ? right(frame) : value;
    };
  }
  if (symbol === "~") return (frame) => str(left(frame)) + str(right(frame));
  const operate = (comparisons[symbol] ?? ARITHMETIC[symbol]) as Operator;
  return (frame) => operate(left(frame), right(frame));
}

/** The operation to the left of this one, unless parentheses set it apart. */
function bareLeft({ left, operator }: Binary): Binary | undefined {
  return left.type === "BinaryExpression" && left.operator.depth === operator.depth ? left : undefined;
}

/** The parser ranks `~` with `+` and `-`. In jinja2 it binds tighter: `a + b ~ c` is `a + (b ~ c)`. */
function bindConcatenation(node: Binary): Binary {
  const before = node.operator.value === "~" && bareLeft(node);
  if (!before) return node;
  const left = bindConcatenation(before);
  if (left.operator.value !== "+" && left.operator.value !== "-") return node;
  return { ...left, right: { ...node, left: left.right } };
}

function continuesChain(node: Binary): boolean {
  return (bareLeft(node)?.operator.value ?? "") in comparisons;
}

/** `a < b < c` means `a < b and b < c`, with `b` evaluated once. */
function compileChain(last: Binary, compile: CompileOperand): Evaluate {
  let head = last;
  const nodes = [last];
  while (continuesChain(head)) {
    head = head.left as Binary;
    nodes.unshift(head);
  }
  const first = compile(head.left);
  const links = nodes.map(
    (node) => [comparisons[node.operator.value] as Comparison, compile(node.right)] as const,
  );
  return (frame) => {
    let left = first(frame);
    for (const [holds, evaluate] of links) {
      const right = evaluate(frame);
      if (!holds(left, right)) return false;
      left = right;
    }
    return true;
  };
}
