// The Rust tokenizer, which defines the right ids, carries older Unicode data than a JavaScript engine:
// version 9 for normalising and version 16 for regular expressions. These functions make the engine agree.
import { ThinkpackError } from "@thinkpack/core";
import { UNICODE_9, UNICODE_16 } from "./unicode-tables.js";

function unassignedIn(table: string): string {
  const escaped = (codePoint: number) => `\\u{${codePoint.toString(16)}}`;
  let start = 0;
  const ranges = table
    .trim()
    .split(/\s/)
    .map((run, index) => {
      const first = start;
      start += Number.parseInt(run, 36);
      return index % 2 ? `${escaped(first)}-${escaped(start - 1)}` : "";
    });
  return `[${ranges.join("")}]`;
}

/** Below U+0295 nothing has changed in any version, and most text never leaves that range. */
const MAY_DIFFER = /[\u0295-\uffff]/;
/** NFC leaves Latin text and common punctuation alone, and this test costs less than finding that out. */
const MAY_COMPOSE = /[\u0300-\u2001\u20d0-\uffff]/;
/** The engine takes quadratic time to order a run of marks. Even text that is decorated on purpose has only dozens. */
const MAX_MARKS = 4096;
const MARK = String.raw`[\p{M}\uff9e\uff9f]`;
const TOO_MANY_MARKS = new RegExp(`(?<!${MARK})${MARK}{${MAX_MARKS + 1}}`, "u");
let newerThan9: RegExp | undefined;
let changedSince16: RegExp | undefined;

/** Normalises as Unicode 9 does: later characters are inert, and nothing reorders or composes across them. */
export function normalizeAsRust(text: string, form: string): string {
  if (form === "NFC" && !MAY_COMPOSE.test(text)) return text;
  if (text.length > MAX_MARKS && TOO_MANY_MARKS.test(text))
    throw new ThinkpackError(
      "LIMIT_EXCEEDED",
      `The text has more than ${MAX_MARKS} combining marks in a row, which is the limit. Remove them.`,
    );
  const normalized = text.normalize(form);
  if (normalized === text || !MAY_DIFFER.test(text)) return normalized;
  newerThan9 ??= new RegExp(`(${unassignedIn(UNICODE_9)})`, "u");
  return text
    .split(newerThan9)
    .map((part, index) => (index % 2 ? part : part.normalize(form)))
    .join("");
}

/**
 * A text of the same length in which every character has the category that Unicode 16 gave the original.
 * Patterns run on this stand-in, and their offsets apply to the real text.
 */
export function categorizeAsRust(text: string): string {
  if (!MAY_DIFFER.test(text)) return text;
  changedSince16 ??= new RegExp(`\\u0295|${unassignedIn(UNICODE_16)}(?<!\\p{Cn})`, "gu");
  return text.replace(changedSince16, (char) => {
    // U+0295 was a lowercase letter, as its neighbour still is. Noncharacters stay unassigned for ever.
    if (char === "\u0295") return "\u0296";
    return char.length === 1 ? "\ufdd0" : "\u{1fffe}";
  });
}
