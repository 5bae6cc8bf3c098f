import type { ResponseToolCall } from "../turn/types.js";
import { type Context, CUT_OFF, type Found, failed, hasError } from "./call.js";
import type { Reading } from "./cursor.js";
import { readJsonCalls } from "./json-calls.js";
import { MAX_NAME, NAME_CHARACTERS } from "./toolbox.js";
import { FUNCTION_OPENER, GLM, MENTION, readElement, readFunction, readParameters } from "./xml-calls.js";

/** Pairs of tags that hold calls and nothing else. */
export const WRAPPERS = new Map([
  ["<tool_call>", "</tool_call>"],
  ["<tool_calls>", "</tool_calls>"],
  ["<seed:tool_call>", "</seed:tool_call>"],
  ["<TOOLCALL>", "</TOOLCALL>"],
  ["<|START_ACTION|>", "<|END_ACTION|>"],
]);

/** What follows a wrapper's opener. */
export function* readWrapped(context: Context, open: string, close: string): Reading<Found> {
  const { cursor } = context;
  let calls: ResponseToolCall[] = [];
  const endsLine = yield* cursor.sees("\n", "\r");

  for (;;) {
    yield* cursor.skip();
    if (yield* cursor.take(close)) return calls.length ? calls : [failed("", `${open} holds no call.`)];
    // A server that stops at the close tag leaves it out, and some models do between calls.
    const atEnd = !(yield* cursor.peek());
    if (calls.length && (atEnd || (yield* cursor.sees(open)))) return calls;
    if (atEnd) return [failed("", CUT_OFF)];
    if (hasError(calls.slice(-1)) || cursor.overflowed) break;

    const found = yield* readContent(context, open, close);
    if (found) {
      for (const call of found) calls.push(call);
      continue;
    }
    if (!calls.length && !endsLine) {
      yield* cursor.skip(MENTION);
      if (!(yield* cursor.sees(close))) return undefined;
    }
    // With text of unknown meaning beside them, calls that look complete may not be.
    const names = calls.length ? calls.map(({ name }) => name) : [""];
    calls = names.map((name) => failed(name, `${open} holds text that is not a call.`));
    break;
  }
  yield* cursor.until(close, open);
  yield* cursor.take(close);
  return calls;
}

function* readContent(context: Context, open: string, close: string): Reading<Found> {
  const { cursor, tools } = context;
  if (yield* cursor.sees("{", "[")) return yield* readJsonCalls(context);
  if (yield* cursor.take(FUNCTION_OPENER)) return yield* readFunction(context);
  if (open === "<tool_calls>" && (yield* cursor.take("<tool_call>"))) {
    return yield* readWrapped(context, "<tool_call>", "</tool_call>");
  }
  const tag = yield* cursor.take(...[...tools.keys()].map((name) => `<${name}>`));
  if (tag) return yield* readElement(context, tag.slice(1, -1));

  const name = yield* cursor.span(NAME_CHARACTERS, MAX_NAME);
  yield* cursor.skip();
  const isCall = name && (tools.has(name) || (yield* cursor.sees(GLM.before, close)));
  return isCall ? [yield* readParameters(context, name, GLM, close)] : undefined;
}
