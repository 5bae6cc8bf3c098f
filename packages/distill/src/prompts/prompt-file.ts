import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { isRecord, resolveTag, ThinkpackError } from "@thinkpack/core";
import { parseDocument, stringify } from "yaml";
import { at } from "../errors.js";
import { DEFAULT_TAG } from "../trace-tag.js";
import { BUILT_IN } from "./built-in.js";
import { compilePrompt, type PromptTemplate } from "./template.js";

const FORMAT = 1;
const KEYS = ["format", "id", "description", "extends", "system", "user", "patterns", "variables"];
/** A prompt this long fits few models, so a longer file is a dataset given by mistake. */
const MAX_LENGTH = 1_000_000;
const MAX_EXTENDS = 32;

type ReadText = (path: string) => string | Promise<string>;
type PromptFile = Partial<Omit<PromptTemplate, "system">> & { extends?: string; system?: string | null };

/**
 * A built-in prompt, such as `explain` or `tree:score`, or a YAML file with all that it extends.
 * `read` gives a file's text, as `(path) => readFile(path, "utf8")` does.
 */
export async function loadPrompt(source: string, read?: ReadText): Promise<PromptTemplate> {
  const template = await load(source, read, []);
  at(source, () => compilePrompt(template, resolveTag(DEFAULT_TAG)));
  return template;
}

/** The text of a prompt file that stands alone. */
export function formatPrompt({ id, variables, system, user, patterns }: PromptTemplate): string {
  return stringify(
    { format: FORMAT, id, variables, system, user, patterns },
    { lineWidth: 0, blockQuote: "literal" },
  );
}

const invalid = (message: string) => new ThinkpackError("INVALID_FILE", message);
const isBuiltIn = (name: string): name is keyof typeof BUILT_IN => Object.hasOwn(BUILT_IN, name);

async function load(path: string, read: ReadText | undefined, children: string[]): Promise<PromptTemplate> {
  if (isBuiltIn(path)) return structuredClone(BUILT_IN[path]);
  const place = [...children, path].join(" extends ");
  if (children.some((child) => resolve(child) === resolve(path)) || children.length > MAX_EXTENDS)
    throw invalid(
      `${place}: prompts extend each other in a circle, or over ${MAX_EXTENDS} deep. Remove an "extends".`,
    );
  let text: string;
  try {
    if (!read) throw new Error("no function to read files was given");
    text = await read(path);
  } catch (cause) {
    const message = `Cannot read the prompt ${place}: ${(cause as Error).message}. Give a YAML file saved as UTF-8, or one of ${Object.keys(BUILT_IN).join(", ")}.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  }

  const file = at(place, () => readFile(text));
  const parent =
    file.extends === undefined
      ? undefined
      : await load(locate(file.extends, path), read, [...children, path]);
  const user = file.user ?? parent?.user;
  if (user === undefined) throw invalid(`${place}: there is no "user" text. Add one, or "extends".`);
  const merged = {
    id: file.id ?? basename(path, extname(path)),
    system: file.system === undefined ? parent?.system : file.system,
    user,
    patterns: overlay(parent?.patterns, file.patterns),
    variables: overlay(parent?.variables, file.variables),
  };
  return overlay(merged) as unknown as PromptTemplate;
}

/** Later fields win, and null takes one away. */
function overlay(...layers: (object | undefined)[]): Record<string, unknown> | undefined {
  const entries = Object.entries(Object.assign({}, ...layers)).filter(([, value]) => value != null);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

function locate(parent: string, child: string): string {
  if (isBuiltIn(parent)) return parent;
  const name = extname(parent) ? parent : parent + extname(child);
  return isAbsolute(name) ? name : join(dirname(child), name);
}

function readFile(text: string): PromptFile {
  if (text.length > MAX_LENGTH)
    throw invalid(`a prompt file may have at most ${MAX_LENGTH} characters. Check the name.`);
  // Line ends are made alike, or the same prompt saved on Windows would miss the cache.
  const document = parseDocument(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), { logLevel: "error" });
  let file: unknown;
  try {
    if (document.errors[0]) throw document.errors[0];
    file = document.toJS();
    // It throws for an alias that holds itself.
    JSON.stringify(file);
  } catch (error) {
    const [problem] = (error as Error).message.split(/:?\n/);
    throw invalid(`${problem}. Correct the YAML; Jinja is safest in an indented block after "user: |".`);
  }
  if (!isRecord(file)) throw invalid('this is not a prompt file. Write YAML with at least a "user" text.');
  if ((file.format ?? FORMAT) !== FORMAT)
    throw invalid(
      `it has format ${file.format}, and this release reads format ${FORMAT}. Upgrade thinkpack.`,
    );
  checkKeys(file, KEYS, "");
  if (typeof file.id === "number") file.id = String(file.id);
  checkTexts(file, ["id", "extends", "system", "user"]);
  for (const key of ["patterns", "variables"]) {
    if (file[key] != null && !isRecord(file[key]))
      throw invalid(`"${key}" is not a mapping. Indent "name: value" lines under it.`);
  }
  if (isRecord(file.patterns)) {
    checkKeys(file.patterns, ["label", "rationale"], "patterns.");
    checkTexts(file.patterns, ["label", "rationale"]);
  }
  return { ...file, extends: file.extends ?? undefined } as PromptFile;
}

function checkKeys(fields: object, known: string[], prefix: string): void {
  const unknown = Object.keys(fields).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw invalid(`the key "${prefix}${unknown}" is unknown. Use ${known.join(", ")}.`);
}

function checkTexts(fields: Record<string, unknown>, keys: string[]): void {
  const wrong = keys.find((key) => fields[key] != null && typeof fields[key] !== "string");
  if (wrong)
    throw invalid(`"${wrong}" is not text. Quote it, or put it in an indented block after "${wrong}: |".`);
}
