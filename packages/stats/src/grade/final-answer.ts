// Finds where a text gives its final answer. Every search passes over the text once.

/** Matches at the "box" of `\boxed{` or `\fbox{`. An empty box only echoes the prompt. */
const BOX = /(?:(?<=\\)boxed|(?<=\\f)box)\s{0,8}\{(?!\s{0,8}\})/y;
const ANSWER_TAG = /<answer>/gi;
const ANSWER_END = /<\/answer>/i;
/** What stands between the boxes of a list, up to the backslash of the later one. */
const BETWEEN_BOXES =
  /\}(?:\\\)|[$* ])*(?:,|(?:, )?(?:or|and)|\\text\{ ?(?:or|and) ?\})(?:\\\(|\\ |[$* ])*\\f?$/;
const MAX_LISTED_BOXES = 10;
/** "The answer is", "**Answer:**", or "Final Answer" as a heading. "This answer is" only remarks on one. */
const CUE =
  /\banswer(?:[* ]{0,3}[:：]|(?<!\bth(?:is|at) answer) is\b(?! not\b)[* ]{0,3}:?|\*{0,2} {0,2}(?=\r?\n))|答案[是为]?[:：]?/gi;
/** "Check that the answer is correct" does not replace the answer that came before. */
const NEW_CUE = new RegExp(
  String.raw`(?!answer is (?:indeed )?(?:correct|right|valid|consistent|reasonable|based|helpful)\b)(?:${CUE.source})`,
  "gi",
);
/** The rest of a cue's emphasis, and lines that only open a formula. */
const LEAD_IN = /^(?:\*\*(?=\s))?\s*(?:(?:\\\[|\$\$)\s*)?/;

export function lastMatch(text: string, pattern: RegExp): RegExpExecArray | undefined {
  let last: RegExpExecArray | undefined;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    last = match;
    if (match[0] === "") pattern.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return last;
}

function afterLast(text: string, pattern: RegExp): string | undefined {
  const match = lastMatch(text, pattern);
  return match && text.slice(match.index + match[0].length);
}

/** What the last `<answer>` element holds, or else the whole text. */
export function withinAnswerTag(text: string): string {
  if (!text.includes("<")) return text;
  return afterLast(text, ANSWER_TAG)?.split(ANSWER_END, 1)[0] ?? text;
}

/** What the last box holds. Boxes in a list are one answer, or naming every candidate would pass. */
export function lastBox(text: string): string | undefined {
  let box = findLastBox(text);
  if (!box?.content) return box?.content;
  const contents = [box.content];
  for (let listed = 1; listed < MAX_LISTED_BOXES; listed++) {
    const gap: string | undefined = BETWEEN_BOXES.exec(text.slice(Math.max(0, box.at - 30), box.at))?.[0];
    if (gap === undefined) break;
    const closedAt: number = box.at - gap.length;
    box = findLastBox(text.slice(0, closedAt + 1));
    if (box?.end !== closedAt) break;
    if (!contents.includes(box.content)) contents.unshift(box.content);
  }
  return contents.join(", ");
}

/** A box that is never closed was cut off, and holds nothing that can be trusted. */
function findLastBox(text: string): { at: number; end: number; content: string } | undefined {
  for (let at = text.lastIndexOf("box"); at > 0; at = text.lastIndexOf("box", at - 1)) {
    BOX.lastIndex = at;
    if (!BOX.test(text)) continue;
    const content = untilClosingBrace(text, BOX.lastIndex);
    return { at, end: BOX.lastIndex + content.length, content };
  }
  return undefined;
}

function untilClosingBrace(text: string, start: number): string {
  let depth = 1;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return text.slice(start, at);
  }
  return "";
}

/** What follows GSM8K's `####` on the last line. Anywhere else, that is a Markdown heading. */
export function afterHashes(text: string): string | undefined {
  const at = text.lastIndexOf("####");
  const rest = at < 0 ? undefined : text.slice(at + 4).trim();
  return rest?.includes("\n") ? undefined : rest;
}

/** The first line of text after the last "The answer is" or the like, and the next if it ends in a colon. */
export function afterCue(text: string): string | undefined {
  const rest = afterLast(text, NEW_CUE) ?? afterLast(text, CUE) ?? "";
  const [line, more] = splitFirstLine(rest);
  return (line.endsWith(":") ? splitFirstLine(more)[0] : line) || undefined;
}

function splitFirstLine(text: string): [line: string, rest: string] {
  const trimmed = text.replace(LEAD_IN, "");
  const [line = ""] = trimmed.split("\n", 1);
  return [line.trimEnd(), trimmed.slice(line.length)];
}

const TEXT_COMMAND = /\\(?:text(?:bf|it|rm)?|math(?:rm|bf|it)|mbox)\s?\{([^{}]*)\}/g;

/** Replaces `\text{…}` and its kin by what they hold, with `gap` on either side. */
export function unwrapText(text: string, gap = ""): string {
  return text.replace(TEXT_COMMAND, `${gap}$1${gap}`);
}
