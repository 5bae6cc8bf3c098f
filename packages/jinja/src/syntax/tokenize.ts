import { unsupported } from "../limits.js";
import { SPACE, strip } from "../python/text.js";
import type { Token } from "./ast.js";

const TAG_START = new RegExp(
  `\\{(?:%([-+]?)${SPACE}*raw${SPACE}*(?:-%\\}${SPACE}*|%\\})|([{%#])([-+]?))`,
  "g",
);
// A minus strips all white space after a tag and a plus none. Otherwise `trim_blocks` takes one line break.
const blockEnd = (mark: string) => `(?:\\+${mark}\\}|-${mark}\\}${SPACE}*|${mark}\\}\\n?)`;
const RAW_END = new RegExp(`\\{%([-+]?)${SPACE}*endraw${SPACE}*${blockEnd("%")}`, "g");
const COMMENT_END = new RegExp(blockEnd("#"), "g");
const STATEMENT_END = new RegExp(blockEnd("%"), "y");
const EXPRESSION_END = new RegExp(`-\\}\\}${SPACE}*|\\}\\}`, "y");
const SPACES = new RegExp(`${SPACE}+`, "y");

const DIGITS = String.raw`\d+(?:_\d+)*`;
const FLOAT = new RegExp(`(?<!\\.)${DIGITS}(?:(?:\\.${DIGITS})?e[-+]?${DIGITS}|\\.${DIGITS})`, "iy");
const INTEGER = new RegExp(`0[box](?:_?[\\da-f])+|${DIGITS}`, "iy");
const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const STRING = /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy;
const SYMBOLS = Object.entries({
  ComparisonBinaryOperator: /[=!<>]=|[<>]/y,
  ExponentiationBinaryOperator: /\*\*/y,
  MultiplicativeBinaryOperator: /\/\/|[*/%]/y,
  AdditiveBinaryOperator: /[-+~]/y,
  OpenParen: /\(/y,
  CloseParen: /\)/y,
  OpenSquareBracket: /\[/y,
  CloseSquareBracket: /\]/y,
  OpenCurlyBracket: /\{/y,
  CloseCurlyBracket: /\}/y,
  Comma: /,/y,
  Dot: /\./y,
  Colon: /:/y,
  Pipe: /\|/y,
  Equals: /=/y,
});

/**
 * Splits a template as jinja2 does with `trim_blocks` and `lstrip_blocks`. The lexer of `@huggingface/jinja`
 * applies those two by search and replace, which also rewrites string literals and text such as `-}`.
 */
export function tokenize(template: string): Token[] {
  const source = template.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const tokens: Token[] = [];
  let at = 0;
  let line = 1;
  let depth = 0;

  function fail(problem: string): never {
    throw new Error(`line ${line}: ${problem}`);
  }

  function push(type: string, value = ""): void {
    tokens.push({ type, value, line, depth });
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) for (; at < pattern.lastIndex; at++) if (source[at] === "\n") line++;
    return match;
  }

  function pushText(start: number, end: number, sign: string | undefined, beforeBlock: boolean): void {
    let text = source.slice(start, end);
    if (sign === "-") text = strip(text, null, "end");
    else if (beforeBlock && sign !== "+") {
      const lineStart = text.lastIndexOf("\n") + 1;
      const startsLine = lineStart > 0 || start === 0 || source[start - 1] === "\n";
      if (startsLine && !strip(text.slice(lineStart))) text = text.slice(0, lineStart);
    }
    if (text) push("Text", text);
  }

  function readWord(): [type: string, value: string] {
    const float = take(FLOAT)?.[0].replaceAll("_", "");
    // The parser knows a float by its point.
    if (float) return ["NumericLiteral", float.replace(/^\d+(?=e)/i, "$&.0")];
    const integer = take(INTEGER)?.[0].replaceAll("_", "");
    if (integer && !Number.isSafeInteger(Number(integer)))
      unsupported(`line ${line}: the literal ${integer}`);
    if (integer) return ["NumericLiteral", integer];
    const name = take(NAME)?.[0];
    if (name) return ["Identifier", name];
    const string = take(STRING)?.[0];
    if (string) return ["StringLiteral", unescapeString(string.slice(1, -1))];
    for (const [type, pattern] of SYMBOLS) {
      const match = take(pattern);
      if (match) return [type, match[0]];
    }
    return fail(at < source.length ? `unexpected ${JSON.stringify(source[at])}` : "a tag is never closed");
  }

  function readTag(kind: "Statement" | "Expression", end: RegExp): void {
    push("Comment", String(line));
    push(`Open${kind}`);
    while (depth > 0 || !take(end)) {
      if (take(SPACES)) continue;
      const [type, value] = readWord();
      if (type.startsWith("Close") && --depth < 0) fail(`unexpected "${value}"`);
      push(type, value);
      if (type.startsWith("Open")) depth++;
    }
    push(`Close${kind}`);
  }

  for (;;) {
    const start = at;
    const tag = take(TAG_START);
    if (!tag) break;
    const [, rawSign, mark, sign] = tag;
    pushText(start, tag.index, rawSign ?? sign, mark !== "{");
    if (mark === "{") readTag("Expression", EXPRESSION_END);
    else if (mark === "%") readTag("Statement", STATEMENT_END);
    else if (mark === "#") take(COMMENT_END) ?? fail("a comment is never closed");
    else {
      const rawStart = at;
      const end = take(RAW_END) ?? fail("a raw block is never closed");
      pushText(rawStart, end.index, end[1], true);
    }
  }
  pushText(at, source.length, undefined, false);
  return tokens;
}

const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|(.))/gs;
const ESCAPED: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

function unescapeString(literal: string): string {
  return literal.replace(ESCAPE, (whole, octal?: string, hex?: string, char = "") => {
    if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
    if (hex) return String.fromCodePoint(Number.parseInt(hex.slice(1), 16));
    if ("xuUN".includes(char) || char > "\x7f") unsupported(`the escape ${whole} in '${literal}'`);
    return ESCAPED[char] ?? whole;
  });
}
