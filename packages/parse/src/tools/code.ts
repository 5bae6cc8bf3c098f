import type { ResponseToolCall } from "../turn/types.js";
import { type CallContext, type Found, hasError } from "./call.js";
import type { Cursor, Resumable } from "./cursor.js";
import { readBareJson } from "./json-calls.js";
import { MAX_NAME, NAME_CHARACTERS } from "./toolbox.js";

const BACKTICKS = /`*/y;
const TILDES = /~*/y;
const LINE_SPACE = /[^\S\n]*/y;
const CALL_LANGUAGES = ["", "json", "tool_call"];

/** Markdown code that is open. What it quotes is an example. */
export interface Code {
  ticks: string;
  isBlock: boolean;
}

/** Reads what opens Markdown code. A fence that holds only JSON calls is read whole, and leaves no code open. */
export function* openCode(context: CallContext): Resumable<{ found: Found; code?: Code }> {
  const { cursor, grammar } = context;
  const startsLine = cursor.previous === "" || cursor.previous === "\n";
  const ticks = yield* cursor.span((yield* cursor.peek()) === "~" ? TILDES : BACKTICKS, MAX_NAME);
  const calls: ResponseToolCall[] = [];
  let isBlock = false;

  if (ticks.length >= 3) {
    const language = yield* cursor.span(NAME_CHARACTERS, MAX_NAME);
    isBlock = (yield* endsLine(cursor)) || startsLine;
    yield* cursor.skip();
    const mayHoldCalls = grammar.readsBareJson && CALL_LANGUAGES.includes(language.toLowerCase());
    while (mayHoldCalls && (yield* cursor.sees("{", "["))) {
      const found = yield* readBareJson(context);
      if (!found || cursor.overflowed) break;
      for (const call of found) calls.push(call);
      yield* cursor.skip();
      if ((yield* cursor.take(ticks)) || !(yield* cursor.peek())) return { found: calls };
    }
  }
  return {
    found: hasError(calls) ? calls.filter((call) => call.error) : undefined,
    code: { ticks, isBlock },
  };
}

/** Reads a run of backticks or tildes, or one other character, and says whether that closed the code. */
export function* closesCode(cursor: Cursor, { ticks, isBlock }: Code): Resumable<boolean> {
  const startsLine = cursor.previous === "\n";
  const run = yield* cursor.span(ticks[0] === "~" ? TILDES : BACKTICKS, MAX_NAME);
  // A span ends with its line at the latest, so that a stray backtick hides little.
  if (!run) return cursor.advance(1) === "\n" && !isBlock;
  return isBlock ? run.length >= ticks.length && (startsLine || (yield* endsLine(cursor))) : run === ticks;
}

function* endsLine(cursor: Cursor): Resumable<boolean> {
  yield* cursor.skip(LINE_SPACE);
  return (yield* cursor.peek()) === "\n";
}
