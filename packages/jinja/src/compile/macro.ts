import { spendSteps } from "../limits.js";
import { Callable, tuple } from "../python/values.js";
import type { Parameter, Statement } from "../syntax/ast.js";
import { compileExpression } from "./expression.js";
import { capture, type Evaluate } from "./frame.js";
import { type CompileBlock, Scope } from "./scope.js";

/** Compiles a macro, or the body of a `{% call %}` block, to an expression that gives a function. */
export function compileMacro(
  name: string,
  nodes: Parameter[],
  statements: Statement[],
  outer: Scope,
  compileBlock: CompileBlock,
): Evaluate {
  const scope = new Scope(outer);
  const names = nodes.map((node) => (node.type === "Identifier" ? node.value : node.key.value));
  // Declared first, so each parameter's slot is its position.
  for (const parameter of names) scope.declare(parameter);
  const defaults = nodes.map((node) =>
    node.type === "Identifier" ? undefined : compileExpression(node.value, scope),
  );
  const body = compileBlock(statements, scope);

  // A macro accepts extra arguments only if its body names the variable that would receive them.
  const [varargs, kwargs, caller] = ["varargs", "kwargs", "caller"].map((special) =>
    scope.mentions(special) && !names.includes(special) ? scope.declare(special) : undefined,
  );

  return (definition) =>
    new Callable((args, keywords) => {
      spendSteps(1);
      const frame = scope.enter(definition);
      const { values } = frame;
      const unused = keywords && new Map(keywords);
      const omitted: number[] = [];
      for (const [at, parameter] of names.entries()) {
        if (at < args.length) values[at] = args[at];
        else if (unused?.delete(parameter)) values[at] = keywords?.get(parameter);
        else omitted.push(at);
      }
      if (caller !== undefined && unused?.delete("caller")) values[caller] = keywords?.get("caller");

      if (varargs !== undefined) values[varargs] = tuple(args.slice(names.length));
      else if (args.length > names.length) {
        throw new Error(`macro '${name}' takes at most ${names.length} arguments`);
      }
      if (kwargs !== undefined) values[kwargs] = unused ?? new Map();
      else if (unused?.size) {
        throw new Error(`macro '${name}' takes no keyword argument '${[...unused.keys()][0]}'`);
      }

      // Defaults come last, because they may refer to the other arguments.
      for (const at of omitted) values[at] = defaults[at]?.(frame);
      return capture(body, frame);
    });
}
