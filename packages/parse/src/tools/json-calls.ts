import { isRecord } from "@thinkpack/core";
import { JsonReader, parseWithinLimits } from "../json/reader.js";
import type { ResponseToolCall } from "../turn/types.js";
import { type Context, CUT_OFF, type Found, failed, toCall } from "./call.js";
import type { Cursor, Reading } from "./cursor.js";
import type { Toolbox } from "./toolbox.js";

const NAME_KEYS = ["name", "tool_name", "tool"];
const ARGUMENT_KEYS = ["arguments", "parameters", "args", "input"];
const CALL_KEYS = [...NAME_KEYS, ...ARGUMENT_KEYS, "id", "tool_call_id", "type", "function"];

/** The first key of an object, or of a list's first object, and its value if that is a string. */
const HEAD = /^(?:\[\s*)?\{\s*"(?:([^"]*)"(?:\s*:\s*"([^"]*)")?)?/;
/** The head is complete at the fourth quote. */
const HEAD_CHECKS = 4;

type Decoded = { value: unknown; error?: undefined } | { value?: undefined; error: string };

/** JSON where markup has announced a call, so that anything else is an error. */
export function* readJsonCalls({ cursor, tools }: Context): Reading<ResponseToolCall[]> {
  const reader = yield* readJson(cursor, true);
  const { value, error } = yield* decode(cursor, reader);
  if (error) return [failed(nameInHead(reader.text), error)];
  const calls = [value].flat().map((item) => fromObject(tools, item));
  return calls.length ? calls : [failed("", "The list of calls is empty.")];
}

/** The JSON arguments of a call whose markup has named the tool. */
export function* readJsonArguments({ cursor, tools }: Context, name: string): Reading<ResponseToolCall> {
  const next = yield* cursor.peek();
  if (next !== "{") return failed(name, next ? "The arguments are not an object." : CUT_OFF);
  const { value, error } = yield* decode(cursor, yield* readJson(cursor, true));
  return error ? failed(name, error) : withArguments(tools, name, value);
}

/** JSON with no markup. It is a call only if it names a known tool and holds nothing that a call would not. */
export function* readBareJson({ cursor, tools }: Context): Reading<Found> {
  let checks = HEAD_CHECKS;
  let isData = false;
  // Other JSON is let through as soon as it shows, but followed to its end, so that no part passes for a call.
  const reader = yield* readJson(cursor, false, (char, head) => {
    if (isData || (char !== '"' && char !== ",") || checks-- <= 0) return;
    isData = !mayBeCall(tools, head);
    if (isData) cursor.release();
  });
  if (isData || !reader.certain) return undefined;

  const { value, error } = yield* decode(cursor, reader);
  const name = nameInHead(reader.text);
  if (error) return tools.has(name) ? [failed(name, error)] : undefined;
  const items = [value].flat();
  if (!items.every(hasCallShape)) return undefined;
  const calls = items.map((item) => fromObject(tools, item));
  return calls.some((call) => tools.has(call.name)) ? calls : undefined;
}

function* readJson(
  cursor: Cursor,
  certain: boolean,
  onCharacter?: (char: string, text: string) => void,
): Reading<JsonReader> {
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

function* decode(cursor: Cursor, reader: JsonReader): Reading<Decoded> {
  if (reader.excess) return { error: `The call ${reader.excess}.` };
  if (reader.state === "open" && !(yield* cursor.peek())) return { error: CUT_OFF };
  const value = reader.state === "closed" ? parseWithinLimits(reader.text) : undefined;
  return value === undefined ? { error: "The call is not valid JSON." } : { value };
}

function mayBeCall(tools: Toolbox, head: string): boolean {
  const [start, key, value] = HEAD.exec(head) ?? [];
  if (key === undefined) return start !== undefined;
  return NAME_KEYS.includes(key) && value !== undefined ? tools.has(value) : CALL_KEYS.includes(key);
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
  const keys = Object.keys(fieldsOf(item));
  return keys.every((key) => CALL_KEYS.includes(key)) && keys.some((key) => ARGUMENT_KEYS.includes(key));
}

function fromObject(tools: Toolbox, item: unknown): ResponseToolCall {
  const fields = fieldsOf(item);
  const first = (keys: string[]) => keys.map((key) => fields[key]).find((value) => value != null);
  const name = first(NAME_KEYS);
  if (typeof name !== "string") return failed("", "The call has no name.");
  const values = first(ARGUMENT_KEYS);
  // Running the tool with no arguments would lose those that stand beside the name.
  if (values === undefined && !Object.keys(fields).every((key) => CALL_KEYS.includes(key))) {
    return failed(name, 'The arguments are not under "arguments".');
  }
  const decoded = typeof values === "string" ? parseWithinLimits(values || "{}") : (values ?? {});
  const call = withArguments(tools, name, decoded);
  const id = first(["id", "tool_call_id"]);
  return typeof id === "string" ? { id, ...call } : call;
}

function withArguments(tools: Toolbox, name: string, values: unknown): ResponseToolCall {
  return isRecord(values) ? toCall(tools, name, values) : failed(name, "The arguments are not an object.");
}
