import { type Builtin, expectText, wrongType } from "../builtins/builtin.js";
import { findFilter } from "../builtins/filters.js";
import { findTest } from "../builtins/tests.js";
import { Callable, entriesOf, isDict, type Keywords, toList, typeName } from "../python/values.js";
import type { Argument, Call, Expression } from "../syntax/ast.js";
import type { Evaluate, Frame } from "./frame.js";
import { type CompileOperand, describe } from "./operand.js";

const NO_ARGUMENTS: unknown[] = [];
const MUTATION = /\.(append|clear|extend|insert|pop|popitem|remove|reverse|setdefault|sort|update)$/;

/** `caller` supplies the body of a `{% call %}` block. */
export function compileCall({ callee, args }: Call, compile: CompileOperand, caller?: Evaluate): Evaluate {
  const target = compile(callee);
  const { positional, keywords } = compileArguments(args, compile);
  return (frame) => {
    const callable = target(frame);
    if (!(callable instanceof Callable)) throw new Error(whyNotCallable(describe(callee), callable));
    const values = positional(frame);
    const named = keywords(frame);
    return callable.call(values, caller ? new Map(named).set("caller", caller(frame)) : named);
  };
}

function whyNotCallable(path: string, value: unknown): string {
  if (value !== undefined) return `${path} is of type '${typeName(value)}' and cannot be called`;
  if (MUTATION.test(path))
    return `${path}() is refused: as in transformers, a template may not change its data`;
  return `${path} is undefined`;
}

/** Applies a filter, or a test, which reaches here as a filter named `is …` or `is not …`. */
export function compileFilter(node: Expression, operand: Evaluate, compile: CompileOperand): Evaluate {
  const [callee, args] = node.type === "CallExpression" ? [node.callee, node.args] : [node, []];
  if (callee.type !== "Identifier") throw new Error("a filter's result needs parentheses before a subscript");
  const apply = findFilterOrTest(callee.value);
  if (args.length === 0) return (frame) => apply(operand(frame), NO_ARGUMENTS);
  const { positional, keywords } = compileArguments(args, compile);
  return (frame) => apply(operand(frame), positional(frame), keywords(frame));
}

function findFilterOrTest(spelling: string): Builtin {
  const [, negated, name] = /^is (not )?(.*)/.exec(spelling) ?? [];
  if (name === undefined) return findFilter(spelling);
  const test = findTest(name);
  return negated ? (value, args, keywords) => !test(value, args, keywords) : test;
}

interface Arguments {
  positional(frame: Frame): unknown[];
  /** Undefined where there are none. */
  keywords(frame: Frame): Keywords | undefined;
}

function compileArguments(nodes: Argument[], compile: CompileOperand): Arguments {
  const plain: Evaluate[] = [];
  const named: [string, Evaluate][] = [];
  let spread: Evaluate | undefined;
  let spreadKeywords: Evaluate | undefined;
  for (const node of nodes) {
    if (node.type === "SpreadExpression") spread = compile(node.argument);
    else if (node.type === "KeywordSpreadExpression") spreadKeywords = compile(node.argument);
    else if (node.type !== "KeywordArgumentExpression") plain.push(compile(node));
    else named.push([node.key.value, compile(node.value)]);
  }
  return {
    positional(frame) {
      const values = plain.map((argument) => argument(frame));
      return spread ? values.concat(toList(spread(frame))) : values;
    },
    keywords(frame) {
      if (named.length === 0 && !spreadKeywords) return undefined;
      const values = new Map<string, unknown>();
      for (const [name, argument] of named) values.set(name, argument(frame));
      if (spreadKeywords) addKeywords(values, spreadKeywords(frame));
      return values.size > 0 ? values : undefined;
    },
  };
}

function addKeywords(keywords: Map<string, unknown>, dict: unknown): void {
  for (const [key, value] of isDict(dict) ? entriesOf(dict) : wrongType("a mapping", dict)) {
    if (keywords.has(expectText(key))) throw new Error(`the argument '${key}' is given twice`);
    keywords.set(expectText(key), value);
  }
}
