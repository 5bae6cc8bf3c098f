import { type Message, type TagPair, ThinkpackError } from "@thinkpack/core";
import { type CompiledPrompt, compilePromptText, MissingVariable } from "@thinkpack/jinja";
import { invalidOption, invalidRecord } from "../errors.js";
import { createEscape, markupOf } from "./escape.js";

/** What a prompt file holds, with all that it extends filled in. */
export interface PromptTemplate {
  id: string;
  /** Jinja. */
  system?: string;
  user: string;
  /** Regular expressions whose first group is that part of the reply. */
  patterns?: { label?: string; rationale?: string };
  /** Values for the texts, besides the record's. */
  variables?: Record<string, unknown>;
  /** Its share of the records, relative to the other templates of a mix. Default: 1. */
  weight?: number;
}

export interface Prompt {
  id: string;
  weight: number;
  patterns: { label?: RegExp; rationale?: RegExp };
  markup: ReturnType<typeof markupOf>;
  uses(name: string): boolean;
  /** `given` wins over the template's variables, and those over `fields`. All but the template's own are escaped. */
  render(given: Record<string, unknown>, fields?: Record<string, unknown>): Message[];
}

export function compilePrompt(template: PromptTemplate, tag: TagPair): Prompt {
  const { id, system, user, patterns = {}, variables = {}, weight = 1 } = template ?? {};
  if (typeof id !== "string" || typeof user !== "string")
    throw invalidOption(
      "A prompt needs an id and a user text. Give what loadPrompt returns, or { id, user }.",
    );
  if (!(Number.isFinite(weight) && weight >= 0))
    throw invalidOption(`The prompt "${id}" has the weight ${weight}. Give a number from 0.`);
  const failure = (role: string, what: string, cause: unknown) =>
    new ThinkpackError(
      "TEMPLATE_FAILED",
      `The ${role} text of the prompt "${id}" ${what}: ${(cause as Error).message}. Correct its Jinja.`,
      { cause },
    );

  const bodies = Object.entries({ system, user }).flatMap(([role, source]): [string, CompiledPrompt][] => {
    try {
      return source ? [[role, compilePromptText(source)]] : [];
    } catch (cause) {
      throw failure(role, "does not compile", cause);
    }
  });
  const source = `${system ?? ""}\n${user}`;
  const escaped = createEscape(source, tag);
  const names = new Set(bodies.flatMap(([, jinja]) => [...jinja.names]));
  const uses = (name: string) => names.has(name);
  const prepared = (values: Record<string, unknown>) =>
    Object.keys(values)
      .filter((name) => uses(name) && values[name] != null)
      .map((name) => [name, escaped(values[name])]);

  return {
    id,
    weight,
    uses,
    markup: markupOf(source, tag),
    patterns: { label: toRegExp(id, patterns.label, "m"), rationale: toRegExp(id, patterns.rationale, "s") },
    render(given, fields = {}) {
      const values = Object.fromEntries([
        ...prepared(fields),
        ["tag", tag],
        ...Object.entries(variables),
        ...prepared(given),
      ]);
      const messages = bodies.map(([role, jinja]) => {
        try {
          return { role, content: jinja.render(values).trim() };
        } catch (cause) {
          if (!(cause instanceof MissingVariable)) throw failure(role, "failed", cause);
          if (cause.message === "answer")
            throw invalidRecord(
              `The prompt "${id}" uses "answer", which a teacher that solves is not shown. Use the explain mode, or another prompt.`,
            );
          const known = Object.entries({ ...fields, tag, ...variables, ...given }).filter(
            ([, value]) => value != null,
          );
          throw invalidRecord(
            `The prompt "${id}" uses "${cause.message}", which has no value here. It may use ${known.map(([name]) => name).join(", ")}. ` +
              'For a value that only some records have, write "is defined" or "| default".',
          );
        }
      });
      if (!messages.at(-1)?.content)
        throw invalidRecord(`The prompt "${id}" comes out empty. Correct its user text.`);
      return messages.filter(({ content }) => content);
    },
  };
}

/** Patterns are often brought from Python, so its leading flags and named groups are read too. */
function toRegExp(id: string, pattern: string | undefined, flag: string): RegExp | undefined {
  if (pattern === undefined) return undefined;
  const [, inline = "", body = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
  try {
    return new RegExp(body.replaceAll("(?P<", "(?<"), [...new Set(`g${flag}${inline}`)].join(""));
  } catch (cause) {
    throw new ThinkpackError(
      "TEMPLATE_FAILED",
      `A pattern of the prompt "${id}" is wrong: ${(cause as Error).message}. Write it in JavaScript's syntax.`,
      { cause },
    );
  }
}
