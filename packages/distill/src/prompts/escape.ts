import { ExactNumber, KNOWN_TAGS, type TagPair } from "@thinkpack/core";
import { escapeRegExp } from "@thinkpack/core/internal";

/** How models spell the tokens that start and end a turn. A server reads them as those tokens wherever they stand. */
export const CONTROL_TOKEN =
  /<[|｜][^<>\s]{1,40}>|<[^<>\s]{1,40}[|｜]>|<\/?(?:s|bos|eos|(?:start|end)_of_turn|seed:[be]os|<SYS>)>|\[\/?(?:INST|SYSTEM_PROMPT)\]/;

const TAG_NAME = /<\/?([a-z][\w:-]*)(?:\s[^<>]*)?>/gi;

/** Matches any delimiter of reasoning, and the tags that a prompt's own text uses to fence things in. */
export function markupOf(source: string, tag: TagPair): { reasoning: RegExp; fences: RegExp } {
  const delimiters = [...KNOWN_TAGS, tag].flatMap(({ open, close }) => [open, close]);
  const names = new Set([...`${source} ${tag.open}`.matchAll(TAG_NAME)].map(([, name]) => name));
  const fences = [...names].map((name) => `<\\s{0,8}/?\\s{0,8}${name}(?![\\w:-])`);
  return {
    reasoning: new RegExp(delimiters.map(escapeRegExp).join("|"), "gi"),
    fences: new RegExp([...fences, CONTROL_TOKEN.source].join("|"), "gi"),
  };
}

/**
 * A copy of a value in whose text nothing can close a fence, open a trace or end the turn: the first character of each
 * such mark becomes an HTML entity. All other text, such as `a < b` or `List<int>`, stays as it is.
 */
export function createEscape(source: string, tag: TagPair): (value: unknown) => unknown {
  const { reasoning, fences } = markupOf(source, tag);
  // Only the first character is matched, since one mark may begin inside another.
  const marks = new RegExp(`(?=${reasoning.source}|${fences.source})[^]`, "gi");
  const defuse = (first: string) => (first === "<" ? "&lt;" : `&#${first.charCodeAt(0)};`);

  return function escaped(value: unknown): unknown {
    if (typeof value === "string") return value.replace(marks, defuse);
    if (typeof value === "bigint" || value instanceof ExactNumber) return new ExactNumber(String(value));
    if (value instanceof Date) return value.toISOString();
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(escaped);
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [escaped(key), escaped(field)]));
  };
}
