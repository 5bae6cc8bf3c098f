import { Template } from "@huggingface/jinja";
import { ThinkpackError } from "@thinkpack/core";

export interface CompiledTemplate {
  render(context: Record<string, unknown>): string;
  /** The names that the template reads as variables. */
  readonly variables: ReadonlySet<string>;
}

export function compileTemplate(source: string, _now: Date = new Date()): CompiledTemplate {
  const template = attempt(() => new Template(source));
  return {
    render: (context) => attempt(() => template.render(context)),
    variables: new Set(source.match(/(?<![.\w'"])[a-z_]\w*/gi)),
  };
}

function attempt<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new ThinkpackError("TEMPLATE_FAILED", (cause as Error).message, { cause });
  }
}
