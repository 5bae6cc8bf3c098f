import { ThinkpackError } from "./error.js";
import { ExactNumber } from "./exact-number.js";

/** Far deeper than any tool schema, and far short of the call stack. */
const MAX_DEPTH = 256;

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;

/**
 * Parses JSON as Python's `json` does, losing nothing: numbers that JavaScript would rewrite become
 * {@link ExactNumber}s, `NaN` and `Infinity` are accepted, and keys such as `"2"` keep their place.
 */
export function parseJson(text: string): unknown {
  let at = 0;

  function fail(problem: string): never {
    throw new ThinkpackError("INVALID_JSON", `${problem} at character ${at + 1}`);
  }

  function expected(what: string): never {
    return fail(
      `expected ${what} but ${at < text.length ? `found ${JSON.stringify(text[at])}` : "the text ends"}`,
    );
  }

  function peek(): string | undefined {
    let char = text[at];
    while (char === " " || char === "\n" || char === "\r" || char === "\t") char = text[++at];
    return char;
  }

  function take(char: string): boolean {
    if (peek() !== char) return false;
    at++;
    return true;
  }

  function readString(): string {
    let end = at;
    let backslashes: number;
    do {
      end = text.indexOf('"', end + 1);
      if (end < 0) fail("a string is never closed; it starts");
      for (backslashes = 0; text[end - backslashes - 1] === "\\"; ) backslashes++;
    } while (backslashes % 2);
    try {
      const value: string = JSON.parse(text.slice(at, end + 1));
      at = end + 1;
      return value;
    } catch {
      return fail("a raw control character or an invalid backslash escape is in the string");
    }
  }

  function readScalar(): unknown {
    SCALAR.lastIndex = at;
    if (!SCALAR.test(text)) expected("a value");
    const word = text.slice(at, SCALAR.lastIndex);
    at = SCALAR.lastIndex;
    if (word === "null") return null;
    if (word === "true" || word === "false") return word === "true";
    const number = Number(word);
    return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === word
      ? number
      : new ExactNumber(word);
  }

  function readList(depth: number): unknown[] {
    const list: unknown[] = [];
    if (take("]")) return list;
    do list.push(readValue(depth));
    while (take(","));
    return take("]") ? list : expected('"," or "]"');
  }

  function readObject(depth: number): object {
    const entries: [string, unknown][] = [];
    if (take("}")) return {};
    do {
      if (peek() !== '"') expected("a key in double quotes");
      const key = readString();
      if (!take(":")) expected('":"');
      entries.push([key, readValue(depth)]);
    } while (take(","));
    return take("}") ? orderedObject(entries) : expected('"," or "}"');
  }

  function readValue(depth: number): unknown {
    if (depth > MAX_DEPTH) {
      throw new ThinkpackError("LIMIT_EXCEEDED", `JSON is nested more than ${MAX_DEPTH} levels deep`);
    }
    if (peek() === '"') return readString();
    if (take("{")) return readObject(depth + 1);
    return take("[") ? readList(depth + 1) : readScalar();
  }

  const value = readValue(0);
  return peek() === undefined ? value : expected("the end");
}

/** JavaScript lists integer keys first, which would reorder a tool call's arguments. Only a proxy can prevent it. */
function orderedObject(entries: [string, unknown][]): object {
  const object = Object.fromEntries(entries);
  if (!entries.some(([key]) => key < ":" && key >= "0")) return object;
  const written = [...new Set(entries.map(([key]) => key))];
  if (Object.keys(object).every((key, index) => key === written[index])) return object;
  return new Proxy(object, {
    ownKeys: () => [
      ...new Set([...written.filter((key) => Object.hasOwn(object, key)), ...Reflect.ownKeys(object)]),
    ],
  });
}
