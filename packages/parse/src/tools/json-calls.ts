import { type CallFormat, isRecord } from "@thinkpack/core";
import { textOf } from "@thinkpack/core/internal";
import { JsonReader, parseWithinLimits } from "../json/reader.js";
import type { ResponseToolCall } from "../turn/types.js";
import { type CallContext, CUT_OFF, type Found, failed, hasError, toCall } from "./call.js";
import type { Cursor, Resumable } from "./cursor.js";
import { parseLiteral } from "./literal.js";
import { startShowing, watchJsonCalls } from "./show-call.js";

const NAME_KEYS = ["name", "tool_name", "tool"];
const ARGUMENT_KEYS = ["arguments", "parameters", "args", "input"];
const CALL_KEYS = [...NAME_KEYS, ...ARGUMENT_KEYS, "id", "tool_call_id", "type", "function"];
/** Keys, with their values, by which models remark on a call. With no schema, any other may be a parameter. */
const ABOUT_CALL =
  /^(?:(?:call_id|index|thoughts?|reason(?:ing)?|description|explanation):|id:(?:call|tool)|type:(?:function|tool))/;

/** The first key of an object, or of a list's first object, and its value if that is a string. */
const HEAD = /^(?:\[\s*)?\{\s*"(?:([^"]*)"(?:\s*:\s*"([^"]*)")?)?/;
/** The head is complete at the fourth quote. */
const HEAD_CHECKS = 4;

type Decoded = { value: unknown; error?: undefined } | { value?: undefined; error: string };

/** JSON where markup has announced a call, so that anything else is an error. */
export function* readJsonCalls(context: CallContext, format: CallFormat): Resumable<ResponseToolCall[]> {
  const { cursor } = context;
  const reader = yield* readJson(cursor, true, watchJsonCalls(context));
  const { value, error } = yield* decode(cursor, reader, format);
  if (error) return [failed(nameInHead(reader.text), error)];
  const calls = [value].flat().map((item) => fromObject(context, withUsualKeys(item, format)));
  return calls.length ? calls : [failed("", "The list of calls is empty.")];
}

/** The JSON arguments of a call whose markup has named the tool. */
export function* readJsonArguments(
  context: CallContext,
  format: CallFormat,
  name: string,
): Resumable<ResponseToolCall> {
  const { cursor } = context;
  const next = yield* cursor.peek();
  if (next !== "{") return failed(name, next ? "The arguments are not an object." : CUT_OFF);
  const { value, error } = yield* decode(
    cursor,
    yield* readJson(cursor, true, startShowing(context, name)),
    format,
  );
  return error ? failed(name, error) : withArguments(context, name, value);
}

/** JSON with no markup. It is a call only if it names a known tool and holds nothing that a call would not. */
export function* readBareJson(context: CallContext): Resumable<Found> {
  const { cursor, grammar, tools } = context;
  const format = grammar.bareJson;
  const isTool = (name: string) => (tools ? tools.has(name) : Boolean(name && format));
  let checks = HEAD_CHECKS;
  let isData = false;
  const watch = watchJsonCalls(context);
  // Other JSON is let through as soon as it shows, but followed to its end, so that no part passes for a call.
  const reader = yield* readJson(cursor, false, (char, head) => {
    if (!isData) watch?.(char);
    if (isData || (char !== '"' && char !== ",") || checks-- <= 0) return;
    isData = !mayBeCall(isTool, head, format);
    if (isData) cursor.release();
  });
  if (isData || !reader.certain) return undefined;

  const { value, error } = yield* decode(cursor, reader, format);
  const name = nameInHead(reader.text);
  if (error) return tools?.has(name) ? [failed(name, error)] : undefined;
  const items = [value].flat().map((item) => (format ? withUsualKeys(item, format, isTool) : item));
  if (!items.every(hasCallShape)) return undefined;
  const calls = items.map((item) => fromObject(context, item));
  return calls.some((call) => isTool(call.name)) ? yield* unlessClosedEarly(cursor, calls) : undefined;
}

/** Where no token ends a call, only what follows its JSON shows that a brace came too soon. */
export function* unlessClosedEarly(cursor: Cursor, calls: ResponseToolCall[]): Resumable<ResponseToolCall[]> {
  if (hasError(calls) || !(yield* cursor.sees(', "', ',"'))) return calls;
  return calls.map(({ name }) => failed(name, "More arguments follow the closing brace."));
}

function* readJson(
  cursor: Cursor,
  certain: boolean,
  onCharacter?: (char: string, text: string) => void,
): Resumable<JsonReader> {
  const reader = new JsonReader(certain);
  do {
    const char = yield* cursor.peek();
    // Markup shows that a closing bracket is missing.
    if (!char || (!reader.inString && (char === "<" || char === "`"))) break;
    reader.read(char);
    if (reader.state !== "prose") cursor.advance(1);
    onCharacter?.(char, reader.text);
  } while (reader.state === "open");
  return reader;
}

function* decode(cursor: Cursor, reader: JsonReader, format?: CallFormat): Resumable<Decoded> {
  if (reader.excess) return { error: `The call ${reader.excess}.` };
  if (reader.state === "open" && !(yield* cursor.peek())) return { error: CUT_OFF };
  const parse = format?.python ? parseLiteral : parseWithinLimits;
  const value = reader.state === "closed" ? parse(reader.text) : undefined;
  return value === undefined ? { error: "The call is not valid JSON." } : { value };
}

function mayBeCall(isTool: (name: string) => boolean, head: string, format?: CallFormat): boolean {
  const [start, key, value] = HEAD.exec(head) ?? [];
  if (key === undefined) return start !== undefined;
  if (format && (isTool(key) || Object.values(format.keys ?? {}).includes(key))) return true;
  return NAME_KEYS.includes(key) && value !== undefined ? isTool(value) : CALL_KEYS.includes(key);
}

/** A format may have keys of its own, or write a call as `{ name: arguments }`. */
function withUsualKeys(
  item: unknown,
  { keys }: CallFormat,
  isTool = (name: string) => !CALL_KEYS.includes(name),
): unknown {
  const fields = fieldsOf(item);
  if (keys && keys.name in fields) {
    const { [keys.name]: name, [keys.arguments]: values, ...rest } = fields;
    return { ...rest, name, arguments: values };
  }
  const [[name, values] = [], ...others] = Object.entries(fields);
  return name && !others.length && isRecord(values) && isTool(name) ? { name, arguments: values } : item;
}

function nameInHead(text: string): string {
  const [, key = "", value = ""] = HEAD.exec(text) ?? [];
  return NAME_KEYS.includes(key) ? value : "";
}

/** OpenAI's shape keeps the name and the arguments under `function`. */
function fieldsOf(item: unknown): Record<string, unknown> {
  if (!isRecord(item)) return {};
  return isRecord(item.function) ? { ...item, ...item.function } : item;
}

function hasCallShape(item: unknown): boolean {
  const fields = fieldsOf(item);
  const keys = Object.keys(fields);
  // A tool's definition has the same keys as a call to it.
  const { type, properties } = isRecord(fields.parameters) ? fields.parameters : ({} as typeof fields);
  if (type === "object" && isRecord(properties)) return false;
  return keys.every((key) => CALL_KEYS.includes(key)) && keys.some((key) => ARGUMENT_KEYS.includes(key));
}

function fromObject(context: CallContext, item: unknown): ResponseToolCall {
  const fields = fieldsOf(item);
  const first = (keys: string[]) => keys.map((key) => fields[key]).find((value) => value != null);
  const name = first(NAME_KEYS);
  if (typeof name !== "string") return failed("", "The call has no name.");
  const values = first(ARGUMENT_KEYS);
  const stray = findStrayKey(fields, context.tools?.get(name)?.schema);
  if (stray !== undefined) return failed(name, `${JSON.stringify(stray)} is not under "arguments".`);
  const decoded = typeof values === "string" ? parseWithinLimits(values || "{}") : (values ?? {});
  const call = withArguments(context, name, decoded);
  const id = first(["id", "tool_call_id"]);
  return typeof id === "string" ? { id, ...call } : call;
}

/** A key beside the name that may be an argument, which running the call would lose. */
function findStrayKey(fields: Record<string, unknown>, schema?: Record<string, unknown>): string | undefined {
  const [holder, second] = ARGUMENT_KEYS.filter((key) => fields[key] != null);
  const mayBeParameter = (key: string) =>
    schema
      ? isRecord(schema.properties) && key in schema.properties
      : !ABOUT_CALL.test(`${key}:${textOf(fields[key])}`);
  const isStray = (key: string) =>
    CALL_KEYS.includes(key)
      ? !holder && (key === "id" || key === "type") && !("function" in fields) && mayBeParameter(key)
      : !holder || mayBeParameter(key);
  return second ?? Object.keys(fields).find(isStray);
}

function withArguments(context: CallContext, name: string, values: unknown): ResponseToolCall {
  return isRecord(values) ? toCall(context, name, values) : failed(name, "The arguments are not an object.");
}
