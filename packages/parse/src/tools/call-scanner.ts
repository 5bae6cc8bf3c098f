import { MAX_LENGTH } from "../json/limits.js";
import type { Scan } from "../scanner.js";
import { MAX_CALLS } from "../turn/calls.js";
import type { ResponseToolCall } from "../turn/types.js";
import { type CallContext, CUT_OFF, type Found, failed, hasError } from "./call.js";
import { type Code, closesCode, openCode } from "./code.js";
import { Cursor, type Resumable } from "./cursor.js";
import type { Entry } from "./grammar.js";
import { readBareJson } from "./json-calls.js";
import { toStop } from "./pattern.js";
import { findEntry, readEntry } from "./read-markup.js";

const LINE_SPACE = /[ \t]*/y;
/** Without a language after them, tildes are more often a rule or an underline. */
const TILDE_FENCES = [..."abcdefghijklmnopqrstuvwxyz"].map((letter) => `~~~${letter}`);

interface Listener {
  /** Text that is not a good call. */
  onText(text: string): void;
  /** The text of good calls and of wrappers. With the other text, it makes up the input. */
  onMarkup(text: string): void;
  /** Says that one message of the answer has ended, and that another follows. */
  onBreak?(): void;
}

/** Finds the calls in one streamed text. `calls` grows as it is read. */
export function createCallScanner(
  known: Omit<CallContext, "cursor">,
  { onText, onMarkup, onBreak }: Listener,
): { scan: Scan; calls: ResponseToolCall[] } {
  const cursor = new Cursor(onText);
  const context: CallContext = { ...known, cursor };
  const { grammar } = known;
  const { entries, heads, wrappers } = grammar;
  const ownEntries = entries.filter(({ isOwn }) => isOwn);
  const calls: ResponseToolCall[] = [];
  let full = false;
  /** Whether a line or a message starts here, where plain words can start a call. */
  let atEdge = true;

  function* findStart(among: readonly Entry[]): Resumable<Entry | undefined> {
    const isMarkup = yield* cursor.matches(grammar.anyStart);
    const fits = ({ anywhere, beforeName, isOwn }: Entry) =>
      (anywhere || atEdge) && (isMarkup || isOwn || beforeName !== undefined);
    return yield* findEntry(context, among.filter(fits));
  }

  /** Passes on what is held, and says whether it was good calls. */
  function settle(found: Found): boolean {
    if (!found) {
      cursor.release();
      return false;
    }
    const text = cursor.claim();
    const settled = withinLimits(found);
    for (const call of settled) calls.push(call.error ? { ...call, rawArguments: text } : call);
    (hasError(settled) ? onText : onMarkup)(text);
    return !hasError(settled);
  }

  function withinLimits(found: ResponseToolCall[]): ResponseToolCall[] {
    const name = found[0]?.name ?? "";
    if (calls.length + found.length > MAX_CALLS) {
      full = true;
      return [failed(name, `The output holds more than ${MAX_CALLS} calls. The rest is left as text.`)];
    }
    return cursor.overflowed ? [failed(name, `The call is longer than ${MAX_LENGTH} characters.`)] : found;
  }

  /** Reads the wrappers that follow a call, up to any call that starts with the same token. */
  function* passWrappers(): Resumable<void> {
    atEdge = true;
    while (!(yield* findStart(entries)) && (yield* cursor.pass(wrappers.afterCall)));
  }

  function* readCalls(reading: Resumable<Found>): Resumable<void> {
    if (!settle(yield* reading)) return;
    cursor.hold();
    yield* passWrappers();
    onMarkup(cursor.claim());
  }

  /** Wrappers are markup at the start, before a call and between two messages. Elsewhere the model has only quoted them. */
  function* readWrappers(atStart: boolean): Resumable<boolean> {
    let [opens, closes] = [false, false];
    let isBeforeCall = false;
    while (!isBeforeCall && !cursor.overflowed) {
      if (!opens && (yield* cursor.pass(wrappers.close))) closes = true;
      else if (yield* cursor.pass(wrappers.open)) opens = true;
      else break;
      atEdge = true;
      isBeforeCall = Boolean((yield* findStart(entries)) ?? (yield* findStart(heads)));
    }
    const isMarkup = !cursor.overflowed && (isBeforeCall || (opens && (closes || atStart)));
    if (isMarkup) onMarkup(cursor.claim());
    if (isMarkup && !isBeforeCall && !atStart) onBreak?.();
    return opens || closes;
  }

  /** The model's own calls count in code that is never closed, since a stray backtick is likelier than such an example. */
  function* readCode(code: Code): Resumable<void> {
    for (;;) {
      // Tildes count as plain text, and skipping them would miss the end of their fence.
      if (code.ticks[0] !== "~") yield* cursor.skip(grammar.plainText);
      if (!(yield* cursor.peek())) return;
      atEdge = cursor.previous === "\n";
      if ((ownEntries.length || grammar.bareJson) && (yield* readLastCalls())) continue;
      if (yield* closesCode(cursor, code)) return;
    }
  }

  /** Reads any calls that start here, and keeps them if they end the output. Says whether it read anything. */
  function* readLastCalls(): Resumable<boolean> {
    const found: ResponseToolCall[] = [];
    cursor.hold();
    let hasRead = Boolean(yield* cursor.pass(wrappers.close));
    if (hasRead) yield* passWrappers();
    while (found.length <= MAX_CALLS) {
      const entry = yield* findStart(ownEntries);
      if (!entry && !(grammar.bareJson && (yield* cursor.sees('{"')))) break;
      hasRead = true;
      const more = yield* entry ? readEntry(context, entry) : readBareJson(context);
      if (!more) break;
      for (const call of more) found.push(call);
      yield* passWrappers();
    }
    const isLast = found.length > 0 && !hasError(found) && !(yield* cursor.peek());
    settle(isLast ? found : undefined);
    return hasRead;
  }

  /** Reads whatever starts here, or else one character. */
  function* readNext(next: string, atStart: boolean): Resumable<void> {
    const entry = yield* findStart(entries);
    if (entry) return yield* readCalls(readEntry(context, entry));
    if ((yield* cursor.matches(grammar.anyStart)) && (yield* readWrappers(atStart))) return;
    const head = yield* findStart(heads);
    if (head) return yield* readCalls(readEntry(context, head));
    if ((yield* cursor.matches(grammar.anyStart)) && next === "<" && heads.some(isCutOff)) {
      yield* cursor.until(toStop());
      settle([failed("", CUT_OFF)]);
      return;
    }

    atEdge = next === "\n";
    if (next === "`" || ((atStart || cursor.previous === "\n") && (yield* cursor.sees(...TILDE_FENCES)))) {
      const { found, code } = yield* openCode(context);
      settle(found);
      if (code) yield* readCode(code);
      atEdge = cursor.previous === "\n";
    } else if (grammar.readsBareJson && (next === "{" || next === "[")) {
      yield* readCalls(readBareJson(context));
    } else {
      cursor.advance(1);
    }
  }

  const isCutOff = ({ beforeName, pattern }: Entry) => beforeName === undefined && cursor.endsIn(pattern);

  function* readAll(): Resumable<void> {
    for (let atStart = true; !full; atStart = false) {
      yield* cursor.skip(atEdge ? LINE_SPACE : grammar.plainText);
      const next = yield* cursor.peek();
      if (!next) return;
      if (next === "\n") {
        cursor.advance(1);
        atEdge = true;
        continue;
      }
      cursor.hold();
      yield* readNext(next, atStart);
      cursor.release();
    }
    yield* cursor.until(toStop());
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
