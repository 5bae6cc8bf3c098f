// Python's view of a string: it counts code points, and its white space is not JavaScript's.
import { spendOnText } from "../limits.js";

/** A regular expression's class for `str.isspace`. Unlike `\s`, it has U+001C–U+001F and U+0085 but no BOM. */
export const SPACE = String.raw`[\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]`;

const ONE_SPACE = new RegExp(SPACE);
const SURROGATE = /[\ud800-\udfff]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends a line at these separators.
const LINE_BREAK = /(\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029])/;

/** The text in a form that is indexed by code point, which nearly always is the text itself. */
export function codePoints(text: string): string | string[] {
  spendOnText(text);
  return SURROGATE.test(text) ? Array.from(text) : text;
}

export function sliceText(points: string | string[], start: number, end?: number): string {
  return typeof points === "string" ? points.slice(start, end) : points.slice(start, end).join("");
}

/** Removes any of `chars`, or white space. A pattern anchored at the end would take quadratic time. */
export function strip(text: string, chars: string | null = null, only?: "start" | "end"): string {
  const set = chars === null ? null : codePoints(chars);
  const points = Array.isArray(set) ? Array.from(text) : text;
  const strips = (char = "") => (set === null ? ONE_SPACE.test(char) : set.includes(char));
  let start = 0;
  let end = points.length;
  if (only !== "end") while (start < end && strips(points[start])) start++;
  if (only !== "start") while (end > start && strips(points[end - 1])) end--;
  return sliceText(points, start, end);
}

/** `str.split`. What remains after `limit` splits is the last part; a negative limit is none. */
export function split(text: string, separator: string | null, limit: number): string[] {
  if (separator === "") throw new Error("empty separator");
  if (separator !== null) {
    const parts = text.split(separator);
    if (limit < 0 || limit >= parts.length) return parts;
    return [...parts.slice(0, limit), parts.slice(limit).join(separator)];
  }
  const words: string[] = [];
  for (const word of text.matchAll(new RegExp(`[^${SPACE.slice(1)}+`, "g"))) {
    if (words.length === limit) return [...words, text.slice(word.index)];
    words.push(word[0]);
  }
  return words;
}

export function splitLines(text: string, keepEnds = false): string[] {
  const pieces = text.split(LINE_BREAK);
  const lines: string[] = [];
  for (let at = 0; at < pieces.length; at += 2) {
    const [line = "", end = ""] = pieces.slice(at, at + 2);
    if (line || end) lines.push(keepEnds ? line + end : line);
  }
  return lines;
}

export function replace(text: string, old: string, replacement: string, limit: number): string {
  if (old) return split(text, old, limit).join(replacement);
  return [...text, ""].map((char, at) => (limit < 0 || at < limit ? replacement + char : char)).join("");
}

export function reverseText(text: string): string {
  return Array.from(text).reverse().join("");
}

/** Orders by code point. `<` orders by UTF-16 unit, which puts an emoji before U+FF01. */
export function compareText(left: string, right: string): number {
  spendOnText(left);
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}
