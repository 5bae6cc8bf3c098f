import { escapeRegExp } from "@thinkpack/core/internal";
import { MAX_DEPTH, MAX_KEYS } from "../json/limits.js";
import type { ResponseToolCall } from "../turn/types.js";
import { type CallContext, failed, toCall } from "./call.js";
import type { Resumable } from "./cursor.js";
import { type CallRule, isDistinct, type ParameterRule } from "./grammar.js";
import { parseLiteral, readLiteral } from "./literal.js";
import { type Shape, shapeOf, toValue } from "./parameter-types.js";
import { fill, toPattern, toStop } from "./pattern.js";
import { type Show, showText, startShowing } from "./show-call.js";
import { MAX_NAME } from "./toolbox.js";

type Entries = [key: string, value: unknown][];

/** Reads a call's parameters up to `end`, or up to the first fault. */
export function* readParameters(
  context: CallContext,
  rule: CallRule,
  name: string,
  end: string,
): Resumable<ResponseToolCall> {
  const shape = shapeOf(context.tools?.get(name)?.schema);
  const show = startShowing(context, name);
  show?.("{");
  const entries = rule.parameters.length ? yield* readEntries(context, rule, shape, end, 0, show) : [];
  if (typeof entries !== "string") show?.("}");
  const values = typeof entries === "string" ? entries : toObject(entries);
  return typeof values === "string" ? failed(name, values) : toCall(context, name, values);
}

/** Gives the keys and values, or the fault. */
function* readEntries(
  context: CallContext,
  rule: CallRule,
  shape: Shape,
  end: string,
  depth: number,
  show?: Show,
): Resumable<Entries | string> {
  const { cursor } = context;
  const entries: Entries = [];
  for (;;) {
    yield* cursor.skip();
    if (yield* cursor.matches(toPattern(end))) return entries;
    if (entries.length === MAX_KEYS) return `The call has more than ${MAX_KEYS} parameters.`;

    const [parameter, key] = (yield* readKey(context, rule)) ?? [];
    if (!parameter || !key) return `The call holds something other than parameters before ${end}.`;
    const inner = shape.at(key, depth > 0 && key === rule.format.item);
    show?.(`${entries.length ? "," : ""}${JSON.stringify(key)}:`);
    // Only a string shows in pieces. The type of any other value is known once it is whole.
    let text: ReturnType<typeof showText> | undefined;
    const startText = () => {
      text = show && showText(show, parameter.close !== "" && parameter.padding.before.includes("\n"));
      return text?.add;
    };
    const read = yield* readValue(context, rule, {
      parameter,
      key,
      shape: inner,
      end,
      depth,
      onPiece: isText(rule, parameter, inner) ? startText() : undefined,
      onString: parameter.value === "text" ? undefined : startText,
    });
    if (typeof read === "string") return read;
    if (text) text.end(String(read.value));
    else show?.(JSON.stringify(read.value));
    entries.push([key, read.value]);
    yield* passDelimiter(context, rule);
  }
}

/** Whether a value is sure to be read as the text between its tags. */
function isText({ isOwn, format }: CallRule, { value, close }: ParameterRule, { types }: Shape): boolean {
  const isString = types.length ? types.every((type) => type === "string") : !isOwn && !format.item;
  return close !== "" && (value === "text" || (value === "value" && isString));
}

function* readKey(
  { cursor }: CallContext,
  { parameters }: CallRule,
): Resumable<[ParameterRule, string] | undefined> {
  for (const parameter of parameters) {
    const key = (yield* cursor.pass(toPattern(parameter.head)))?.key;
    if (key) return [parameter, key.trim()];
  }
  return undefined;
}

function* passDelimiter({ cursor }: CallContext, { format }: CallRule): Resumable<string> {
  return (format.delimiter && (yield* cursor.pass(toPattern(format.delimiter)))?.text) || "";
}

/** Where a value stands: its parameter, and what ends the list of parameters that this is in. */
interface Place {
  parameter: ParameterRule;
  key: string;
  shape: Shape;
  end: string;
  depth: number;
  onPiece?: Show | undefined;
  onString?: (() => Show | undefined) | undefined;
}

function* readValue(
  context: CallContext,
  rule: CallRule,
  place: Place,
): Resumable<{ value: unknown } | string> {
  const { cursor } = context;
  const { parameter, key, shape, depth } = place;
  const { item, quote } = rule.format;
  const close = fill(parameter.close, { key });

  if (item && (yield* cursor.matches(rule.anyParameter))) {
    if (depth === MAX_DEPTH) return `The call is nested more than ${MAX_DEPTH} levels deep.`;
    const entries = yield* readEntries(context, rule, shape, close, depth + 1);
    if (typeof entries === "string") return entries;
    yield* cursor.pass(toPattern(close));
    const isList = !shape.types.includes("object") && entries.every(([key]) => key === item);
    const value = isList ? entries.map(([, value]) => value) : toObject(entries);
    return typeof value === "string" ? value : { value };
  }

  const text = close
    ? yield* readText(context, rule, place, close)
    : yield* readLiteral(cursor, quote, place.onString);
  if (text === undefined) return `The parameter ${key} is not closed.`;
  if (close && [close, `</${key}>`].some((tag) => runsOn(text, tag)))
    return `What follows the parameter ${key} is not written as a parameter.`;
  if (parameter.value === "text") return { value: text };
  // With no close tag, a model quotes its strings even where its template does not.
  const value = parameter.value === "literal" || !close ? parseLiteral(text, quote) : undefined;
  if (parameter.value === "value" && typeof value !== "string") {
    // A template writes other types as JSON, so where the schema is silent, that is the likelier reading.
    return { value: toValue(text, shape.types, rule.isOwn || depth > 0, Boolean(item)) };
  }
  return value === undefined ? `The value of ${key} is neither JSON nor a Python literal.` : { value };
}

/** A value ends at the first close tag that another parameter, or the end of the parameters, follows. */
function* readText(
  context: CallContext,
  rule: CallRule,
  { parameter, end, onPiece }: Place,
  close: string,
): Resumable<string | undefined> {
  const { cursor } = context;
  // In a value, this shows that its close tag was left out, and that a later one would be taken for it.
  const overruns = rule.parameters.map(({ head }) => head).filter(isDistinct);
  const stop = toStop(close, ...(overruns.length || !isDistinct(end) ? overruns : [end]));
  let text = "";
  for (;;) {
    text += yield* cursor.until(stop, onPiece);
    const closer = (yield* cursor.pass(toPattern(close)))?.text;
    if (closer === undefined) return undefined;
    // Models sometimes close a value twice. Only on a line of its own is the first tag sure to be no part of the value.
    while (isDistinct(close) && close !== end && (yield* cursor.matches(toPattern(close)))) {
      if (!text.endsWith("\n")) return undefined;
      yield* cursor.pass(toPattern(close));
    }
    const delimiter = yield* passDelimiter(context, rule);
    const isNext = (delimiter || !rule.format.delimiter) && (yield* cursor.matches(rule.anyParameter));
    const ending = toPattern(end);
    if (isNext || (yield* cursor.matches(ending)) || cursor.endsIn(ending)) return unpadded(text, parameter);
    if (cursor.overflowed) continue;
    text += closer + delimiter;
    onPiece?.(closer + delimiter);
  }
}

/** Whether a value closes a tag that it never opened, and goes on as a parameter would. It has then swallowed a malformed one. */
function runsOn(text: string, close: string): boolean {
  const name = /^<\/([^<>]+)>$/.exec(close.trim())?.[1];
  if (!name || !text.includes(`</${name}>`)) return false;
  let depth = 0;
  for (const { 0: tag, index } of text.matchAll(
    new RegExp(`</${escapeRegExp(name)}>|<${escapeRegExp(name)}(?![\\w-])`, "g"),
  )) {
    if (tag[1] !== "/") depth++;
    else if (depth > 0) depth--;
    else if (/^\s*(?:<[^/]|[\w-]+<\/)/.test(text.slice(index + tag.length, index + tag.length + MAX_NAME)))
      return true;
  }
  return false;
}

/** Any space beyond the padding is part of the value, as in a file's content. */
function unpadded(text: string, { padding: { before, after } }: ParameterRule): string {
  const spellings = (padding: string) => [padding.replace("\n", "\r\n"), padding, ""];
  const rest = text.slice(spellings(before).find((padding) => text.startsWith(padding))?.length);
  return rest.slice(
    0,
    rest.length - (spellings(after).find((padding) => rest.endsWith(padding))?.length ?? 0),
  );
}

function toObject(entries: Entries): Record<string, unknown> | string {
  const seen = new Set<string>();
  const repeated = entries.find(([key]) => seen.size === seen.add(key).size);
  return repeated ? `The parameter ${repeated[0]} is given twice.` : Object.fromEntries(entries);
}
