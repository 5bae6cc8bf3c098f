import { isRecord, type Message } from "@thinkpack/core";
import { invalidRecord, kindOf, quote } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { holdsData, isBlank } from "../values.js";
import { findByShape, findNonBlank } from "./find-column.js";
import { OTHER_NAMES } from "./vocabulary.js";

type Schema = Record<string, unknown>;

/** Where each API keeps a function's JSON schema. */
const SCHEMA_KEYS: readonly [path: string, layout?: string][] = [
  ["parameters"],
  ["input_schema.json", "Bedrock"],
  ["input_schema"],
  ["parameters_json_schema", "Gemini"],
];

/** Keys that say how a schema is built. A template that leaves one out has lost none of the record's text. */
const STRUCTURE = new Set(
  `type function name description parameters properties required items enum default const strict nullable format title
   additionalProperties anyOf oneOf allOf $ref $defs $schema minimum maximum minItems maxItems minLength maxLength pattern
   uniqueItems`.split(/\s+/),
);

/** The record's tool schemas, in the form in which a server hands them to a template. */
export function readTools(context: Context): Schema[] {
  const field =
    findNonBlank(context, "tools") ??
    context.messageTools ??
    (context.columns.tools === undefined ? findByShape(context, OTHER_NAMES.tools, holdsSchemas) : undefined);
  if (!field || (context.isPlain && !Array.isArray(field.value))) return [];
  const isOneGroup = isRecord(field.open()) && field.named("function_declarations");
  const given = (isOneGroup ? [field] : field.items("tool schemas")).flatMap((item) =>
    readTool(context, item),
  );
  if (given.length === 0) return [];
  context.readFrom("tools", field);
  const tools = given.some(isPadded) ? given.map((tool) => withoutNulls(tool) as Schema) : given;
  passOnExtraKeys(context, tools, field.path);
  return tools;
}

/**
 * Arrow gives every call the arguments of all the others, as nulls. Where the function has no such parameter, that is
 * certain and the argument goes. Any other null may be meant.
 */
export function removePadding(context: Context, message: Message, tools: readonly Schema[]): Message {
  const hasNull = ({ function: call }: { function?: { arguments?: unknown } }) =>
    isRecord(call?.arguments) && Object.values(call.arguments).includes(null);
  if (!message.tool_calls?.some(hasNull)) return message;
  const tool_calls = message.tool_calls.map((call) => {
    if (!hasNull(call)) return call;
    const tool = tools
      .map((given) => given.function)
      .find((inner) => isRecord(inner) && inner.name === call.function.name);
    const known = ((tool as Schema | undefined)?.parameters as Schema | undefined)?.properties;
    const kept = Object.entries(call.function.arguments as Schema).filter(
      ([key, value]) => value !== null || !isRecord(known) || Object.hasOwn(known, key),
    );
    if (kept.some(([, value]) => value === null)) context.report("null-arguments");
    return { ...call, function: { ...call.function, arguments: Object.fromEntries(kept) } };
  });
  return { ...message, tool_calls };
}

function holdsSchemas(field: Field): boolean {
  const list = field.tryOpen();
  return Array.isArray(list) && list.length > 0 && list.every(isRecord);
}

function readTool(context: Context, item: Field): Schema[] {
  const tool = item.open();
  if (!isRecord(tool))
    throw invalidRecord(`The field ${quote(item.name)} is ${kindOf(tool)}. Make it an object.`);
  const declarations = item.first(["function_declarations"]);
  if (declarations) {
    context.sawLayout("Gemini");
    return declarations
      .items("functions")
      .flatMap((inner) => readTool(context, inner).map(withLowerCaseTypes)) as Schema[];
  }
  const spec = item.first(["tool_spec"]);
  if (spec) return readTool(context, spec);

  item.take();
  const inner = item.first(["function"]);
  if (inner && isRecord(inner.value)) return [{ ...tool, function: withParameters(context, inner) }];
  const isFunction =
    "name" in tool && (tool.type == null || tool.type === "function" || item.first(["input_schema"]));
  if (!isFunction) return [tool];
  const { type: _, ...definition } = withParameters(context, item);
  return [{ type: "function", function: definition }];
}

/** The definition with its schema under `parameters`, in the place where it stood. */
function withParameters(context: Context, definition: Field): Schema {
  const fields = definition.open() as Schema;
  for (const [path, layout] of SCHEMA_KEYS) {
    const found = definition.first([path]);
    const schema = found?.tryOpen();
    if (!found || !isRecord(schema)) continue;
    if (found.key === "parameters" && schema === found.value) break;
    context.sawLayout(layout);
    const holder = found.parent === definition ? found : (found.parent as Field);
    const { key } = holder;
    for (const beside of holder === found ? [] : holder.children())
      if (beside !== found && holdsData(beside.value)) context.report("unused", beside.path);
    const entries = Object.entries(fields).filter(
      ([name, value]) => name !== "parameters" || !isBlank(value),
    );
    return Object.fromEntries(entries.map((entry) => (entry[0] === key ? ["parameters", schema] : entry)));
  }
  return fields;
}

/** Gemini writes JSON Schema's types in capitals, which templates that branch on them do not know. */
function withLowerCaseTypes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withLowerCaseTypes);
  if (!isRecord(value)) return value;
  const lower = (key: string, item: unknown) =>
    key === "type" && typeof item === "string" ? item.toLowerCase() : withLowerCaseTypes(item);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, lower(key, item)]));
}

/** No schema has null for a parameter, so one that does has been through Arrow. */
function isPadded(tool: Schema): boolean {
  const properties = ((tool.function as Schema | undefined)?.parameters as Schema | undefined)?.properties;
  return isRecord(properties) && Object.values(properties).includes(null);
}

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(entries.map(([key, item]) => [key, withoutNulls(item)]));
}

/** Many templates print a schema whole, but some print only the keys that they know. */
function passOnExtraKeys(context: Context, value: unknown, path: string, keysAreNames = false): void {
  if (Array.isArray(value)) for (const item of value) passOnExtraKeys(context, item, path);
  if (!isRecord(value)) return;
  for (const [key, item] of Object.entries(value)) {
    const isStructure = keysAreNames ? isRecord(item) : STRUCTURE.has(key);
    const holdsNames = !keysAreNames && (key === "properties" || key === "$defs");
    if (isStructure) passOnExtraKeys(context, item, keysAreNames ? path : `${path}.${key}`, holdsNames);
    else if (holdsData(item)) {
      // The first words of a text look the same in any quoting, and are less likely than a key to stand elsewhere.
      const words = typeof item === "string" ? /[\w ]{4,}/.exec(item)?.[0].trim() : undefined;
      context.passOnInTools(`${path}.${key}`, words || key);
    }
  }
}
