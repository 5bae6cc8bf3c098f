import type { ResponseToolCall } from "../turn/types.js";
import { type CallContext, CUT_OFF, type Found, failed, hasError } from "./call.js";
import type { Resumable } from "./cursor.js";
import type { CallRule, Entry, Section } from "./grammar.js";
import { readJsonArguments, readJsonCalls, unlessClosedEarly } from "./json-calls.js";
import { readParameters } from "./parameters.js";
import { fill, toPattern, toStop } from "./pattern.js";
import { MAX_NAME, NAME_CHARACTERS } from "./toolbox.js";

/** The rest of a sentence that only mentions a tag. */
const MENTION = /[^<`{\n]*/y;
/** No format has more than a list inside a section inside a section. */
const MAX_SECTIONS = 3;

/** The first of the entries that starts here. Nothing is read. */
export function* findEntry(context: CallContext, entries: readonly Entry[]): Resumable<Entry | undefined> {
  for (const entry of entries) {
    if ((yield* followsToolName(context, entry)) && (yield* context.cursor.matches(entry.pattern)))
      return entry;
  }
  return undefined;
}

function* followsToolName({ cursor, tools }: CallContext, { beforeName, isOwn }: Entry): Resumable<boolean> {
  if (beforeName === undefined) return true;
  if (!tools) return isOwn;
  if (beforeName && !(yield* cursor.sees(beforeName))) return false;
  for (const name of tools.keys()) {
    if (yield* cursor.sees(beforeName + name)) {
      if ((yield* cursor.matches(toPattern(`${beforeName}{name}`)))?.groups?.name === name) return true;
    }
  }
  return false;
}

/** Reads the section or the call that starts here. */
export function* readEntry(context: CallContext, entry: Entry, around: Section[] = []): Resumable<Found> {
  if (entry.section) return yield* readSection(context, entry.section, around);
  return yield* readCall(context, entry.rule as CallRule, around.at(-1), entry.beforeName !== undefined);
}

function* readSection(context: CallContext, section: Section, around: Section[]): Resumable<Found> {
  const { cursor } = context;
  const { open, close, rules } = section;
  const opener = (yield* cursor.pass(toPattern(open)))?.text?.trim();
  const endsLine = yield* cursor.sees("\n", "\r");
  const separator = toPattern(...rules.flatMap(({ format }) => format.separator?.trim() || []));
  const sections = [...around, section];
  let calls: ResponseToolCall[] = [];

  for (;;) {
    if (calls.length) yield* cursor.pass(separator);
    if (close) {
      yield* cursor.skip();
      if (yield* cursor.pass(toPattern(close)))
        return calls.length ? calls : [failed("", `${opener} holds no call.`)];
      // A server that stops at the close tag leaves it out, and some models do between calls.
      const isOver = !(yield* cursor.peek()) || (yield* cursor.matches(toPattern(open)));
      if (calls.length && isOver) return calls;
    }
    if (hasError(calls.slice(-1)) || cursor.overflowed) break;

    // With nothing to close the section, what follows a call is more of the same or no part of it.
    const entry = yield* findInside(context, sections, !close && calls.length > 0);
    const found = entry && (yield* readEntry(context, entry, sections));
    if (found) {
      for (const call of found) calls.push(call);
      continue;
    }
    if (calls.length && !close) return calls;
    if (rules.some(({ start }) => cursor.endsIn(start))) {
      yield* cursor.until(toStop());
      return [...calls, failed("", CUT_OFF)];
    }
    // A tool's name with a tag right after it is a broken call, and no mention.
    const word = calls.length ? "" : yield* cursor.span(NAME_CHARACTERS, MAX_NAME);
    const named = close && context.tools?.has(word) && (yield* cursor.sees("<")) ? word : "";
    if (!calls.length && !named && !(endsLine && close)) {
      yield* cursor.skip(MENTION);
      if (!close || !(yield* cursor.matches(toPattern(close)))) return undefined;
    }
    // With text of unknown meaning beside them, calls that look complete may not be.
    const names = calls.length ? calls.map(({ name }) => name) : [named];
    calls = names.map((name) => failed(name, `${opener} holds text that is not a call.`));
    break;
  }
  if (close) {
    yield* cursor.until(toStop(close, open));
    yield* cursor.pass(toPattern(close));
  }
  return calls;
}

/** Markup has announced a call here, so any name counts, and so does a call in another format than the section's. */
function* findInside(
  context: CallContext,
  sections: Section[],
  ownOnly: boolean,
): Resumable<Entry | undefined> {
  const { cursor, grammar } = context;
  const { rules } = sections.at(-1) as Section;
  for (const rule of rules) {
    if (yield* cursor.matches(rule.start))
      return { rule, pattern: rule.start, anywhere: true, isOwn: rule.isOwn };
  }
  if (ownOnly) return undefined;
  for (const entry of [...grammar.inner, ...grammar.heads]) {
    const { section, beforeName, pattern } = entry;
    if (section && (sections.length === MAX_SECTIONS || sections.includes(section))) continue;
    if (beforeName === "<" && !(yield* followsToolName(context, entry))) continue;
    if (yield* cursor.matches(pattern)) return entry;
  }
  return undefined;
}

function* readCall(
  context: CallContext,
  rule: CallRule,
  section: Section | undefined,
  mayBeText: boolean,
): Resumable<Found> {
  const { cursor } = context;
  const { format, body } = rule;
  const isWhole = yield* cursor.matches(rule.start);
  const slots = (yield* cursor.pass(toPattern(rule.head))) ?? {};
  const { name = "" } = slots;
  const tail = rule.tail.map((token) => fill(token, { name }));

  if (!isWhole && (mayBeText || !name)) {
    yield* cursor.skip();
    if (!(yield* cursor.sees("<", "{"))) {
      yield* cursor.skip(MENTION);
      const isClosed = yield* cursor.pass(toPattern(...tail.slice(0, 1)));
      return isClosed ? [failed(name, "The value is not inside a parameter's tags.")] : undefined;
    }
  }

  let calls: ResponseToolCall[];
  if (body === "parameters") {
    calls = [yield* readParameters(context, rule, name, tail[0] ?? format.close ?? "")];
  } else {
    yield* cursor.skip();
    calls =
      body === "call"
        ? yield* readJsonCalls(context, format)
        : [yield* readJsonArguments(context, format, name)];
    if (!tail.length && body !== "call") calls = yield* unlessClosedEarly(cursor, calls);
  }

  // Parameters, unlike JSON, show that they are complete only by what follows them.
  const missing = yield* readTail(context, tail, section, body === "parameters");
  if (missing) {
    // The rest of a broken call is passed over, so that nothing in its values is taken for a call.
    yield* cursor.until(toStop(missing, section?.open, section?.close));
    const isCutOff = !(yield* cursor.peek());
    yield* readTail(context, tail.slice(tail.indexOf(missing)), section, true);
    const problem = isCutOff ? CUT_OFF : `The arguments are not followed by ${missing}.`;
    const keepsError = !isCutOff || body !== "parameters";
    return calls.map((call) => (call.error && keepsError ? call : failed(call.name, problem)));
  }
  const id = slots.id ?? (format.id && fill(format.id, slots));
  return id ? calls.map((call) => ({ id, ...call })) : calls;
}

/** Reads the tokens that end a call, and gives the first that should be there and is not. */
function* readTail(
  context: CallContext,
  tail: string[],
  section: Section | undefined,
  needsFirst: boolean,
): Resumable<string | undefined> {
  const { cursor, grammar } = context;
  for (const [at, token] of tail.entries()) {
    if (yield* cursor.pass(toPattern(token))) continue;
    if (needsFirst && at === 0) return token;
    yield* cursor.skip();
    const isOver =
      !(yield* cursor.peek()) ||
      (yield* cursor.matches(grammar.anyStart)) ||
      (section?.close && (yield* cursor.matches(toPattern(section.close))));
    return isOver ? undefined : token;
  }
  return undefined;
}
