import { ThinkpackError } from "@thinkpack/core";
import { createGlobals, TemplateRefusal } from "./builtins/globals.js";
import { compileBlock } from "./compile/block.js";
import { capture } from "./compile/frame.js";
import { Scope } from "./compile/scope.js";
import { resetSteps } from "./limits.js";
import { lookUp } from "./python/compare.js";
import { parseTemplate } from "./syntax/parse-template.js";

export interface CompiledTemplate {
  /** The context is never changed. A field that is `undefined` counts as absent, at any depth. */
  render(context: Record<string, unknown>): string;
  /** The names that the template may read from its context. Its own variables and functions are not among them. */
  readonly variables: ReadonlySet<string>;
}

/**
 * Compiles a chat template that renders as it does in Python's transformers, or throws `TEMPLATE_FAILED`.
 * `@huggingface/jinja` parses it. Evaluation is done here, since that library's values follow JavaScript's
 * rules for printing, comparing and counting, and it copies the whole conversation for each rendering.
 *
 * @param now What `strftime_now` sees. It is fixed, so that the renderings of one run agree.
 */
export function compileTemplate(source: string, now: Date = new Date()): CompiledTemplate {
  const { scope, body, inputs } = compile(source);
  const globals = createGlobals(new Date(now));
  return {
    variables: new Set(inputs.map(([name]) => name).filter((name) => !globals.has(name))),
    render(context) {
      const rendering = { text: "", line: 1 };
      const frame = scope.enter({ values: [], rendering });
      for (const [name, slot] of inputs) {
        const value = lookUp(context, name);
        frame.values[slot] = value === undefined ? globals.get(name) : value;
      }
      resetSteps();
      try {
        return capture(body, frame);
      } catch (cause) {
        const what =
          cause instanceof TemplateRefusal ? "refused its input" : `failed at line ${rendering.line}`;
        throw failure(what, cause);
      }
    },
  };
}

function compile(source: string) {
  try {
    const scope = new Scope();
    const body = compileBlock(parseTemplate(source), scope);
    return { scope, body, inputs: scope.link() };
  } catch (cause) {
    throw failure("does not compile", cause);
  }
}

function failure(what: string, cause: unknown): ThinkpackError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new ThinkpackError("TEMPLATE_FAILED", `The chat template ${what}: ${reason}`, { cause });
}
