import { spendSteps } from "../limits.js";
import { equals } from "../python/compare.js";
import { Callable, isTruthy, iterate, TemplateObject } from "../python/values.js";
import type { Expression, For } from "../syntax/ast.js";
import { compileAssignment } from "./assignment.js";
import { compileExpression } from "./expression.js";
import type { Execute, Frame } from "./frame.js";
import { type CompileBlock, Scope } from "./scope.js";

/** The `loop` variable. It draws items only as needed, since a loop's condition may depend on its body. */
class Loop extends TemplateObject {
  readonly typeName = "LoopContext";
  index = 0;
  readonly items: unknown[];
  private readonly rest: Iterator<unknown> | undefined;
  private lastChange: unknown[] | undefined;

  constructor(source: Iterable<unknown>) {
    super();
    this.items = Array.isArray(source) ? source : [];
    this.rest = Array.isArray(source) ? undefined : source[Symbol.iterator]();
  }

  has(index: number): boolean {
    while (this.rest && index >= this.items.length) {
      const next = this.rest.next();
      if (next.done) break;
      this.items.push(next.value);
    }
    return index < this.items.length;
  }

  private get length(): number {
    this.has(Number.POSITIVE_INFINITY);
    return this.items.length;
  }

  override attribute(name: string): unknown {
    switch (name) {
      case "index0":
        return this.index;
      case "index":
        return this.index + 1;
      case "first":
        return this.index === 0;
      case "last":
        return !this.has(this.index + 1);
      case "length":
        return this.length;
      case "revindex":
        return this.length - this.index;
      case "revindex0":
        return this.length - this.index - 1;
      case "previtem":
        return this.index > 0 ? this.items[this.index - 1] : undefined;
      case "nextitem":
        return this.has(this.index + 1) ? this.items[this.index + 1] : undefined;
      case "depth":
        return 1;
      case "depth0":
        return 0;
      case "cycle":
        return new Callable((choices) => choices[this.index % choices.length]);
      case "changed":
        return new Callable((values) => {
          const changed = !equals(values, this.lastChange);
          this.lastChange = values;
          return changed;
        });
      default:
        return undefined;
    }
  }
}

export function compileLoop(node: For, outer: Scope, compileBlock: CompileBlock): Execute {
  const source = compileSource(node.loopvar, node.iterable, outer);
  const scope = new Scope(outer);
  const assign = compileAssignment(node.loopvar, scope, "parameter");
  const loopSlot = scope.declare("loop");
  const body = compileBlock(node.body, scope);
  const elseScope = new Scope(outer);
  const otherwise = compileBlock(node.defaultBlock, elseScope);

  return (frame) => {
    const loop = new Loop(source(frame));
    // jinja2 runs `else` unless a turn reached the end of the body, so also after a `break` in the first.
    let finishedTurn = false;
    for (; loop.has(loop.index); loop.index++) {
      spendSteps(1);
      const turn = scope.enter(frame);
      turn.values[loopSlot] = loop;
      assign(turn, loop.items[loop.index]);
      const jump = body(turn);
      if (jump === "Break") break;
      if (!jump) finishedTurn = true;
    }
    return finishedTurn ? undefined : otherwise(elseScope.enter(frame));
  };
}

/** The items of `for target in items`, or of `for target in items if condition`. */
function compileSource(
  target: Expression,
  node: Expression,
  outer: Scope,
): (frame: Frame) => Iterable<unknown> {
  const items = compileExpression(node.type === "SelectExpression" ? node.lhs : node, outer);
  if (node.type !== "SelectExpression") return (frame) => iterate(items(frame));
  const scope = new Scope(outer);
  const assign = compileAssignment(target, scope, "parameter");
  const condition = compileExpression(node.test, scope);
  return function* (frame) {
    const inner = scope.enter(frame);
    for (const item of iterate(items(frame))) {
      spendSteps(1);
      assign(inner, item);
      if (isTruthy(condition(inner))) yield item;
    }
  };
}
