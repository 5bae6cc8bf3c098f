// The dialect of distill's prompt files. It follows JavaScript where chat templates follow Python: it prints `true` and
// `["a"]`, and adds a number to a text. A prompt's text is part of a cache key, so the two cannot be made one.
import { Environment, Interpreter, parse, tokenize } from "@huggingface/jinja";
import { ExactNumbers } from "./exact-numbers.js";

type Node = Parameters<Interpreter["evaluate"]>[0];
type Value = ReturnType<Interpreter["evaluate"]>;

/** The fields of the library's syntax tree that are looked at here. */
interface Expression {
  type: string;
  value?: unknown;
  operand?: Expression;
  object?: Expression;
  property?: Expression;
  filter?: Expression;
  callee?: Expression;
}

/** Far more than a prompt with hundreds of examples takes, and about a second's work. */
const MAX_STEPS = 1_000_000;
const CONSTANTS = { true: true, false: false, none: null, True: true, False: false, None: null };

export class MissingVariable extends Error {}

/** The library prints what is undefined as nothing, which would send a prompt with a hole in it. */
class StrictInterpreter extends Interpreter {
  steps = 0;
  readonly numbers = new ExactNumbers();
  /** Expressions that `is defined` or `default` is asked about. */
  private readonly mayBeMissing = new Set<unknown>();

  override evaluate(node: Node, environment: Environment): Value {
    this.spend(1);
    const { type, operand, filter } = (node ?? { type: "" }) as Expression;
    const isDefault = ["default", "d"].includes(String((filter?.callee ?? filter)?.value));
    if (type === "TestExpression" || isDefault) this.mayBeMissing.add(operand);
    const isLookUp = type === "Identifier" || type === "MemberExpression";
    const value = this.numbers.evaluate(
      node,
      (operand) => this.evaluate(operand, environment),
      () => super.evaluate(node, environment),
    );
    if (isLookUp && value.type === "UndefinedValue" && !this.mayBeMissing.has(node))
      throw new MissingVariable(pathOf(node as Expression));
    return value;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new Error(`one rendering may take at most ${MAX_STEPS} steps`);
  }
}

function pathOf({ object, property, value }: Expression): string {
  return object && property ? `${pathOf(object)}.${pathOf(property)}` : String(value ?? "…");
}

export interface CompiledPrompt {
  /** Every name in its code, which includes all that it reads. */
  names: ReadonlySet<string>;
  render(variables: Record<string, unknown>): string;
}

/** Rendering throws `MissingVariable`, whose message is the path, where it reads what has no value. */
export function compilePromptText(source: string): CompiledPrompt {
  const tokens = tokenize(source, { lstrip_blocks: true, trim_blocks: true });
  const program = parse(tokens);
  return {
    names: new Set(tokens.filter(({ type }) => type === "Identifier").map(({ value }) => value)),
    render(variables) {
      const environment = new Environment();
      const interpreter = new StrictInterpreter(environment);
      const range = (...bounds: number[]) => {
        const [start = 0, stop = 0, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
        const length = Math.max(0, Math.ceil((stop - start) / step));
        interpreter.spend(length);
        return Array.from({ length }, (_, index) => start + index * step);
      };
      for (const [name, value] of Object.entries({ range, ...variables, ...CONSTANTS })) {
        environment.variables.delete(name);
        interpreter.numbers.define(environment, name, value);
      }
      return String(interpreter.run(program).value);
    },
  };
}
