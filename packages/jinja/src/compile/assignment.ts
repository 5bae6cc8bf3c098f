import { unsupported } from "../limits.js";
import { Namespace, toList } from "../python/values.js";
import type { Expression } from "../syntax/ast.js";
import { withoutPadding } from "../syntax/parse-template.js";
import { compileExpression } from "./expression.js";
import type { Frame } from "./frame.js";
import { describe } from "./operand.js";
import type { Scope } from "./scope.js";

export type Assign = (frame: Frame, value: unknown) => void;

/** Compiles the target of `set` or `for`: a name, a namespace's attribute, or a tuple of them. */
export function compileAssignment(target: Expression, scope: Scope, how: "assigned" | "parameter"): Assign {
  if (target.type === "Identifier") {
    const slot = scope.use(target.value, how);
    return (frame, value) => {
      frame.values[slot] = value;
    };
  }
  if (target.type === "TupleLiteral") {
    const parts = withoutPadding(target.value).map((part) => compileAssignment(part, scope, how));
    return (frame, value) => {
      const items = toList(value);
      if (items.length !== parts.length) {
        throw new Error(`expected ${parts.length} values to unpack, not ${items.length}`);
      }
      for (const [at, assign] of parts.entries()) assign(frame, items[at]);
    };
  }
  if (target.type !== "MemberExpression" || target.computed) {
    return unsupported(`assigning to ${describe(target)}`);
  }
  const owner = compileExpression(target.object, scope);
  const name = describe(target.property);
  return (frame, value) => {
    const namespace = owner(frame);
    if (!(namespace instanceof Namespace)) {
      throw new Error(`cannot set ${describe(target)}, since ${describe(target.object)} is not a namespace`);
    }
    namespace.fields.set(name, value);
  };
}
