import { expectText } from "../builtins/builtin.js";
import { str } from "../python/repr.js";
import { isTruthy } from "../python/values.js";
import type { Expression, Statement } from "../syntax/ast.js";
import { compileAssignment } from "./assignment.js";
import { compileCall, compileFilter } from "./call.js";
import { compileExpression } from "./expression.js";
import { capture, type Evaluate, type Execute } from "./frame.js";
import { compileLoop } from "./loop.js";
import { compileMacro } from "./macro.js";
import { Scope } from "./scope.js";

type Tag = Exclude<Statement, { type: "Comment" }>;

export function compileBlock(statements: Statement[], scope: Scope): Execute {
  const steps: { line: number; execute: Execute }[] = [];
  let line = 0;
  for (const statement of statements) {
    if (statement.type === "Comment") line = Number(statement.value);
    else steps.push({ line, execute: compileStatement(statement, scope) });
  }
  return (frame) => {
    for (const { line, execute } of steps) {
      // Text has no line of its own, nor has the `if` that an `elif` turns into.
      if (line > 0) frame.rendering.line = line;
      const jump = execute(frame);
      if (jump) return jump;
    }
    return undefined;
  };
}

function compileStatement(node: Tag, scope: Scope): Execute {
  const compile = (expression: Expression) => compileExpression(expression, scope);
  switch (node.type) {
    case "If": {
      const test = compile(node.test);
      const yes = scope.inBranch(() => compileBlock(node.body, scope));
      if (node.alternate.length === 0) return (frame) => (isTruthy(test(frame)) ? yes(frame) : undefined);
      const no = scope.inBranch(() => compileBlock(node.alternate, scope));
      return (frame) => (isTruthy(test(frame)) ? yes(frame) : no(frame));
    }
    case "For":
      return compileLoop(node, scope, compileBlock);
    case "Break":
    case "Continue":
      return () => node.type;
    case "Set": {
      const value = node.value ? compile(node.value) : compileCapture(node.body, scope);
      return store(node.assignee, value, scope);
    }
    case "Macro":
      return store(
        node.name,
        compileMacro(node.name.value, node.args, node.body, scope, compileBlock),
        scope,
      );
    case "CallStatement": {
      const caller = compileMacro("caller", node.callerArgs ?? [], node.body, scope, compileBlock);
      return print(compileCall(node.call, compile, caller), expectText);
    }
    case "FilterStatement":
      return print(compileFilter(node.filter, compileCapture(node.body, scope), compile), expectText);
    default:
      return print(compile(node), str);
  }
}

function compileCapture(body: Statement[], outer: Scope): Evaluate {
  const scope = new Scope(outer);
  const block = compileBlock(body, scope);
  return (frame) => capture(block, scope.enter(frame));
}

function store(target: Expression, evaluate: Evaluate, scope: Scope): Execute {
  const assign = compileAssignment(target, scope, "assigned");
  return (frame) => {
    assign(frame, evaluate(frame));
    return undefined;
  };
}

function print(evaluate: Evaluate, toText: (value: unknown) => string): Execute {
  return (frame) => {
    const value = evaluate(frame);
    frame.rendering.text += typeof value === "string" ? value : toText(value);
    return undefined;
  };
}
