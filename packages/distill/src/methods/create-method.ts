import { ThinkpackError } from "@thinkpack/core";
import { checkWhole, invalidOption } from "../errors.js";
import { METHOD_PROMPTS } from "../prompts/method-prompts.js";
import { compilePrompt, type Prompt } from "../prompts/template.js";
import type { MethodName, MethodOptions, Mode, TeacherOptions } from "../run/options.js";
import type { Teacher } from "../run/teacher.js";
import { leastToMost } from "./least-to-most.js";
import { type Method, type MethodSettings, type PlannedRequest, withSteps } from "./method.js";
import { tree } from "./tree.js";

const FEWEST_STEPS = 2;

/** Asks for a short trace, and for one of twice as many steps each time that the last is rejected. */
function adaptive({ build, depth = 16 }: MethodSettings<"solve">): Method {
  const limits = [Math.min(FEWEST_STEPS, depth)];
  while ((limits.at(-1) as number) < depth) limits.push(Math.min(2 * (limits.at(-1) as number), depth));

  return (task) => {
    // The rejected trace is not shown, or the next one would speak of it.
    const questions = limits.map((limit) => build("solve", task, { limit }));
    const requests = questions.map((question, at) => ({ question, most: 1, likely: at ? 0 : 1, quotes: 0 }));
    return {
      requests: requests as [PlannedRequest, ...PlannedRequest[]],
      size: { drafts: limits.length },
      async *drafts(ask) {
        for (const question of questions) yield withSteps([], question, await ask(question));
      },
    };
  };
}

const METHODS = { "least-to-most": leastToMost, tree, adaptive };
/** Far more than is of use. A tree at these limits could make 250,000 requests for one record. */
const MAX_LIMIT = 64;

/** The options that only some methods read. */
const READERS: Record<keyof MethodOptions, readonly string[]> = {
  depth: Object.keys(METHODS),
  methodPrompts: Object.keys(METHODS),
  width: ["tree"],
  branches: ["tree"],
};

/** Refuses a method that does not exist, and an option or a prompt that none of the methods would use. */
export function checkMethods(names: readonly MethodName[], options: MethodOptions): void {
  const unknown = names.find((name) => name !== "direct" && !Object.hasOwn(METHODS, name));
  if (unknown !== undefined)
    throw invalidOption(`Invalid method "${unknown}". Give direct, ${Object.keys(METHODS).join(", ")}.`);
  for (const [option, readers] of Object.entries(READERS)) {
    if (options[option as keyof MethodOptions] === undefined || names.some((name) => readers.includes(name)))
      continue;
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name(option)} applies to other methods. Remove it, or add ${name("method", readers[0])}.`,
    );
  }
  for (const limit of ["depth", "width", "branches"] as const) {
    checkWhole(limit, options[limit], 1);
    if ((options[limit] ?? 0) > MAX_LIMIT)
      throw invalidOption(`Invalid ${limit} ${options[limit]}. Give at most ${MAX_LIMIT}.`);
  }
  const steps = names.flatMap(promptNames);
  const stray = Object.keys(options.methodPrompts ?? {}).find((name) => !steps.includes(name));
  if (stray !== undefined)
    throw invalidOption(`No prompt named "${stray}" is in use. Give one of ${steps.join(", ")}.`);
}

const promptNames = (method: string) =>
  Object.keys(METHOD_PROMPTS).filter((name) => name.startsWith(`${method}:`));

/** A method of several requests, with its prompts compiled. */
export function createMethod(
  name: keyof typeof METHODS,
  teacher: Teacher,
  mode: Mode,
  { methodPrompts, depth, width, branches, examples }: MethodOptions & Pick<TeacherOptions, "examples">,
): Method {
  const templates = { ...METHOD_PROMPTS, ...methodPrompts };
  const prompts = new Map(
    promptNames(name).map((id) => [id, compilePrompt(templates[id as keyof typeof templates], teacher.tag)]),
  );
  if (examples && ![...prompts.values()].some((prompt) => prompt.uses("examples"))) {
    throw invalidOption(
      `No prompt of ${name} shows the examples. Add {% for shot in examples %} to one, or give no pool.`,
    );
  }
  const build: MethodSettings<string>["build"] = (step, task, values) => ({
    ...teacher.buildPrompt(prompts.get(`${name}:${step}`) as Prompt, mode, task, values),
    isStep: true,
  });
  return METHODS[name]({ build, depth, width, branches });
}
