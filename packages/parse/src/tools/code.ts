import type { ResponseToolCall } from "../turn/types.js";
import { type Context, type Found, hasError } from "./call.js";
import type { Cursor, Reading } from "./cursor.js";
import { readBareJson } from "./json-calls.js";
import { MAX_NAME, NAME_CHARACTERS } from "./toolbox.js";

const BACKTICKS = /`*/y;
const LINE_SPACE = /[^\S\n]*/y;
const UP_TO_BACKTICK = /[^`]*/y;
const UP_TO_BACKTICK_IN_LINE = /[^`\n]*/y;
const CALL_LANGUAGES = ["", "json", "tool_call"];

/** Markdown code, from its first backtick. What it quotes is an example, unless a fence holds only JSON calls. */
export function* readCode(context: Context): Reading<Found> {
  const { cursor } = context;
  const startsLine = cursor.previous === "" || cursor.previous === "\n";
  const ticks = yield* cursor.span(BACKTICKS, MAX_NAME);
  const calls: ResponseToolCall[] = [];
  let isBlock = false;

  if (ticks.length >= 3) {
    const language = yield* cursor.span(NAME_CHARACTERS, MAX_NAME);
    isBlock = (yield* endsLine(cursor)) || startsLine;
    yield* cursor.skip();
    while (CALL_LANGUAGES.includes(language.toLowerCase()) && (yield* cursor.sees("{", "["))) {
      const found = yield* readBareJson(context);
      if (!found || cursor.overflowed) break;
      for (const call of found) calls.push(call);
      yield* cursor.skip();
      if ((yield* cursor.take(ticks)) || !(yield* cursor.peek())) return calls;
    }
  }

  // A broken call is still held, to be reported with its text.
  const broken = hasError(calls) ? calls.filter((call) => call.error) : undefined;
  if (!broken) cursor.release();
  yield* isBlock ? skipBlock(cursor, ticks) : skipSpan(cursor, ticks);
  return broken;
}

function* skipBlock(cursor: Cursor, ticks: string): Reading<void> {
  for (;;) {
    yield* cursor.skip(UP_TO_BACKTICK);
    const startsLine = cursor.previous === "\n";
    const run = yield* cursor.span(BACKTICKS, MAX_NAME);
    if (!run || (run.length >= ticks.length && (startsLine || (yield* endsLine(cursor))))) return;
  }
}

/** A span ends with its line at the latest, so that a stray backtick hides little. */
function* skipSpan(cursor: Cursor, ticks: string): Reading<void> {
  for (;;) {
    yield* cursor.skip(UP_TO_BACKTICK_IN_LINE);
    const run = yield* cursor.span(BACKTICKS, MAX_NAME);
    if (!run || run === ticks) return;
  }
}

function* endsLine(cursor: Cursor): Reading<boolean> {
  yield* cursor.skip(LINE_SPACE);
  return (yield* cursor.peek()) === "\n";
}
