// Values as Python writes them, and as Gemma does, with bare keys and a token in place of quotes.
import { MAX_DEPTH } from "../json/limits.js";
import { LITERALS, parseWithinLimits } from "../json/reader.js";
import type { Cursor, Resumable } from "./cursor.js";
import type { Show } from "./show-call.js";

const QUOTES = ['"""', "'''", '"', "'"];
const BRACKETS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };
const PLAIN = /[\p{L}\p{N} ]*/uy;

/**
 * Reads the text of a value that nothing but its own brackets and quotes ends. `undefined` where it is cut off.
 * If the value is a string, `onString` is called, and what that gives gets the start of it in pieces.
 */
export function* readLiteral(
  cursor: Cursor,
  token?: string,
  onString?: () => Show | undefined,
): Resumable<string | undefined> {
  let text = "";
  let depth = 0;
  let quote: string | undefined;
  let show: Show | undefined;
  const keep = (piece: string, meaning = piece) => {
    if (cursor.overflowed) return;
    text += piece;
    show?.(meaning);
  };
  for (let next = yield* cursor.peek(); next; next = yield* cursor.peek()) {
    let found: string | undefined;
    for (const mark of quote ? [quote] : token ? [token] : QUOTES) {
      if (mark.startsWith(next)) found ??= yield* cursor.take(mark);
    }
    if (found) {
      quote = quote ? undefined : found;
      show = text ? undefined : onString?.();
      keep(found, "");
      continue;
    }
    if (!quote) {
      if (next === "<" || (!depth && ",)]}".includes(next))) return text;
      depth += BRACKETS[next] ? 1 : ")]}".includes(next) ? -1 : 0;
    }
    cursor.advance(1);
    const code = quote && !token && next === "\\" && (yield* cursor.peek()) ? cursor.advance(1) : "";
    // What these stand for is known only later.
    if (/[xuU/]/.test(code)) show = undefined;
    keep(next + code, code ? unescaped(next + code, code) : next);
    keep(yield* cursor.span(PLAIN, 4096));
  }
  return undefined;
}

const SPACE = /\s*/y;
const WORD = /[\w.+-]+/y;
const BARE_KEY = /[^:{}[\],]+/y;

/** The value that a text spells. `undefined` for text that spells none, or is past a limit. */
export function parseLiteral(text: string, token?: string): unknown {
  const asJson = parseWithinLimits(text);
  if (asJson !== undefined) return asJson;
  let at = 0;

  function read(pattern: RegExp): string {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? "";
    at += found.length;
    return found;
  }

  function take(mark: string): boolean {
    read(SPACE);
    const isThere = text.startsWith(mark, at);
    if (isThere) at += mark.length;
    return isThere;
  }

  function readString(): string | undefined {
    const quote = [...(token ? [token] : []), ...QUOTES].find(take);
    if (!quote) return undefined;
    const start = at;
    while (!text.startsWith(quote, at)) {
      if (at >= text.length) throw new SyntaxError();
      at += text[at] === "\\" && quote !== token ? 2 : 1;
    }
    const body = text.slice(start, at);
    at += quote.length;
    return quote === token ? body : body.replace(ESCAPE, unescaped);
  }

  function readValue(depth: number): unknown {
    const string = readString();
    if (string !== undefined) return string;
    const open = Object.keys(BRACKETS).find(take);
    if (!open) {
      const word = read(WORD);
      if (LITERALS.has(word)) return LITERALS.get(word);
      if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
    }
    if (!open || depth === MAX_DEPTH) throw new SyntaxError();

    const entries: [string, unknown][] = [];
    for (let more = true; !take(BRACKETS[open] as string); more = take(",")) {
      const key = open === "{" ? (readString() ?? read(BARE_KEY).trim()) : "";
      if (!more || (open === "{" && !take(":"))) throw new SyntaxError();
      entries.push([key, readValue(depth + 1)]);
    }
    return open === "{" ? Object.fromEntries(entries) : entries.map(([, value]) => value);
  }

  try {
    const value = readValue(0);
    return text.slice(at).trim() ? undefined : value;
  } catch {
    return undefined;
  }
}

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[\s\S])/g;
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" };

/** Python keeps the backslash of an escape that it does not know, as in a regular expression's `\d`. */
function unescaped(whole: string, code: string): string {
  if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
  return ESCAPES[code] ?? (`\\'"`.includes(code) ? code : whole);
}
