import { attributeReader, getItem, getSlice } from "../builtins/access.js";
import { expectNumeric } from "../builtins/number-filters.js";
import { makeDict } from "../python/compare.js";
import { fromNumeric } from "../python/numbers.js";
import { isTruthy, tuple } from "../python/values.js";
import type { Expression, Member } from "../syntax/ast.js";
import { withoutPadding } from "../syntax/parse-template.js";
import { compileBinary } from "./binary.js";
import { compileCall, compileFilter } from "./call.js";
import type { Evaluate, Frame } from "./frame.js";
import { describe } from "./operand.js";
import type { Scope } from "./scope.js";

const CONSTANTS = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null }),
);

function constant(value: unknown): Evaluate {
  return () => value;
}

/** Turns a node into a closure, so that names, filters and operators are looked up once and not per message. */
export function compileExpression(node: Expression, scope: Scope): Evaluate {
  const compile = (child: Expression) => compileExpression(child, scope);
  switch (node.type) {
    case "StringLiteral":
    case "IntegerLiteral":
      return constant(node.value);
    case "FloatLiteral":
      return constant(fromNumeric(node.value));
    case "ArrayLiteral":
    case "TupleLiteral": {
      const items = withoutPadding(node.value).map(compile);
      const list = (frame: Frame) => items.map((item) => item(frame));
      return node.type === "ArrayLiteral" ? list : (frame) => tuple(list(frame));
    }
    case "ObjectLiteral": {
      const entries = [...node.value].map(([key, value]) => [compile(key), compile(value)] as const);
      return (frame) => makeDict(entries.map(([key, value]) => [key(frame), value(frame)]));
    }
    case "Identifier": {
      if (CONSTANTS.has(node.value)) return constant(CONSTANTS.get(node.value));
      const slot = scope.use(node.value, "read");
      return (frame) => frame.values[slot];
    }
    case "MemberExpression":
      return compileMember(node, scope);
    case "CallExpression":
      return compileCall(node, compile);
    case "FilterExpression":
      return compileFilter(node.filter, compile(node.operand), compile);
    case "BinaryExpression":
      return compileBinary(node, compile);
    case "UnaryExpression": {
      const operand = compile(node.argument);
      if (node.operator.value === "not") return (frame) => !isTruthy(operand(frame));
      if (node.operator.value === "+") return (frame) => fromNumeric(expectNumeric(operand(frame)));
      if (node.argument.type === "IntegerLiteral") return constant(0 - node.argument.value);
      return (frame) => fromNumeric(-expectNumeric(operand(frame)));
    }
    case "SelectExpression": {
      const [test, value] = [compile(node.test), compile(node.lhs)];
      return (frame) => (isTruthy(test(frame)) ? value(frame) : undefined);
    }
    case "Ternary": {
      const [test, yes, no] = [compile(node.condition), compile(node.trueExpr), compile(node.falseExpr)];
      return (frame) => (isTruthy(test(frame)) ? yes(frame) : no(frame));
    }
  }
}

function compileMember({ object, property, computed }: Member, scope: Scope): Evaluate {
  const evaluate = compileExpression(object, scope);
  const owner: Evaluate = (frame) => {
    const value = evaluate(frame);
    if (value === undefined) throw new Error(`${describe(object)} is undefined`);
    return value;
  };
  if (property.type === "SliceExpression") {
    const bound = (node?: Expression) => (node ? compileExpression(node, scope) : constant(null));
    const [start, stop, step] = [bound(property.start), bound(property.stop), bound(property.step)];
    return (frame) => getSlice(owner(frame), start(frame), stop(frame), step(frame));
  }
  if (!computed && property.type === "Identifier") {
    const read = attributeReader(property.value);
    return (frame) => read(owner(frame));
  }
  const key = compileExpression(property, scope);
  return (frame) => getItem(owner(frame), key(frame));
}
