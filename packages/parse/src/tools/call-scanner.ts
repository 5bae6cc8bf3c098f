import { MAX_LENGTH } from "../json/limits.js";
import type { Scan } from "../scanner.js";
import { MAX_CALLS } from "../turn/calls.js";
import type { ResponseToolCall } from "../turn/types.js";
import { type Context, type Found, failed, hasError, toCall } from "./call.js";
import { readCode } from "./code.js";
import { Cursor, type Reading } from "./cursor.js";
import { HARMONY_OPENERS, HARMONY_RECIPIENTS, readHarmony } from "./harmony.js";
import { readBareJson } from "./json-calls.js";
import type { Toolbox } from "./toolbox.js";
import { readWrapped, WRAPPERS } from "./wrapped-calls.js";
import { FUNCTION_OPENER, readElement, readFunction } from "./xml-calls.js";

/** Up to a tag, JSON or code. Where the next character already rules one out, no grammar need look at it. */
const PLAIN_TEXT = /.*?(?=<(?![^\w|.:-])|\{(?![{[])|[[`]|$)/sy;

interface Listener {
  /** Text that is not a good call. */
  onText(text: string): void;
  /** The text of good calls. With the other text, it makes up the input. */
  onMarkup(text: string): void;
}

/** Finds the calls in one streamed text. `calls` grows as it is read. */
export function createCallScanner(
  tools: Toolbox,
  { onText, onMarkup }: Listener,
): { scan: Scan; calls: ResponseToolCall[] } {
  const cursor = new Cursor(onText);
  const context: Context = { cursor, tools };
  const calls: ResponseToolCall[] = [];
  let full = false;
  const toolTags = [...tools.keys()].flatMap((name) => [`<${name}>`, `<${name}/>`, `<${name} />`]);
  const openers = [...WRAPPERS.keys(), FUNCTION_OPENER, ...HARMONY_OPENERS, ...toolTags];

  function* readTag(): Reading<Found> {
    const opener = (yield* cursor.take(...openers)) ?? cursor.advance(1);
    if (opener === "<") return undefined;
    const close = WRAPPERS.get(opener);
    if (close) return yield* readWrapped(context, opener, close);
    if (opener === FUNCTION_OPENER) return yield* readFunction(context);
    if (HARMONY_OPENERS.includes(opener)) return yield* readHarmony(context, opener);
    const name = opener.replace(/[< />]/g, "");
    return opener.endsWith("/>") ? [toCall(tools, name, {})] : yield* readElement(context, name);
  }

  function settle(found: Found): void {
    if (!found || (cursor.overflowed && !found.length)) {
      cursor.release();
      return;
    }
    const text = cursor.claim();
    const settled = withinLimits(found);
    for (const call of settled) calls.push(call.error ? { ...call, rawArguments: text } : call);
    if (hasError(settled)) onText(text);
    else onMarkup(text);
  }

  function withinLimits(found: ResponseToolCall[]): ResponseToolCall[] {
    const name = found[0]?.name ?? "";
    if (calls.length + found.length > MAX_CALLS) {
      full = true;
      return [failed(name, `The output holds more than ${MAX_CALLS} calls. The rest is left as text.`)];
    }
    return cursor.overflowed ? [failed(name, `The call is longer than ${MAX_LENGTH} characters.`)] : found;
  }

  function* readAll(): Reading<void> {
    cursor.hold();
    const recipient = yield* cursor.take(...HARMONY_RECIPIENTS);
    settle(recipient ? yield* readHarmony(context, recipient) : undefined);

    while (!full) {
      yield* cursor.skip(PLAIN_TEXT);
      const next = yield* cursor.peek();
      if (!next) return;
      cursor.hold();
      settle(yield* next === "<" ? readTag() : next === "`" ? readCode(context) : readBareJson(context));
    }
    yield* cursor.skip(/.*/sy);
  }

  const reading = readAll();
  return {
    calls,
    scan(chunk, last) {
      cursor.feed(chunk, last);
      reading.next();
    },
  };
}
