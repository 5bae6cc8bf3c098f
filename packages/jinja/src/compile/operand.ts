import type { Expression, Member } from "../syntax/ast.js";
import type { Evaluate } from "./frame.js";

/** Compiles an operand in the scope of its expression. It is passed down, since expressions nest in each other. */
export type CompileOperand = (node: Expression) => Evaluate;

/** A name or a path as the template spells it, for error messages. */
export function describe(node: Member["property"]): string {
  if (node.type === "Identifier" || node.type === "IntegerLiteral") return String(node.value);
  if (node.type === "StringLiteral") return `'${node.value}'`;
  if (node.type !== "MemberExpression") return "(…)";
  const step = describe(node.property);
  return describe(node.object) + (node.computed ? `[${step}]` : `.${step}`);
}
