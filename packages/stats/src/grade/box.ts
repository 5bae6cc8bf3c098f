/** Matches at the "box" of `\boxed{`, `\fbox{` or `\framebox{`. An empty box only echoes the prompt. */
const BOX = /(?:(?<=\\)boxed|(?<=\\f|\\frame)box)\s{0,8}\{(?!\s{0,8}\})/y;
/** LaTeX needs no braces around one token, and GLM has tokens of its own for a box. */
const BRACELESS_BOX =
  /(?<=\\)boxed +(-?\d+(?:\.\d+)?|[A-Za-z])(?=\$|\\[)\]]|[.,]?(?:\s*$|\n| [a-z]{2}))|(?<=<\|begin_of_)box\|>((?:(?!<\|\w+_of_box)[\s\S]){1,4000})<\|end_of_box\|>/y;
/** What stands between the boxes of a list, up to the backslash of the later one. It may name the later value. */
const BETWEEN_BOXES =
  /\}(?:\\\)|\\q?quad|[$* ])*(?:,|(?:, )?(?:or|and)|([a-z]+),? or|,? ?\\text\{ ?(?:or|and) ?\})(?:\\\(|\\ |\\q?quad|[$* ])*(?:[a-z](?:_\d)? ?= ?)?\\(?:f|frame)?$/;
const MAX_GAP = 48;
const MAX_LISTED_BOXES = 10;

/** What the last box holds. Boxes in a list are one answer, or naming every candidate would pass. */
export function lastBox(text: string): string | undefined {
  let box = findLastBox(text);
  if (!box?.content) return box?.content;
  const contents = [box.content];
  for (let listed = 1; listed < MAX_LISTED_BOXES; listed++) {
    const before = text.slice(Math.max(0, box.at - MAX_GAP), box.at);
    const [gap, unit]: (string | undefined)[] = BETWEEN_BOXES.exec(before) ?? [];
    // With another unit after it, the later box gives the same value again.
    if (gap === undefined || (unit && /^[^a-z]*([a-z]*)/.exec(text.slice(box.end))?.[1] !== unit)) break;
    const closedAt: number = box.at - gap.length;
    box = findLastBox(text.slice(0, closedAt + 1));
    if (box?.end !== closedAt) break;
    if (!contents.includes(box.content)) contents.unshift(box.content);
  }
  return contents.join(", ");
}

/** A box that is never closed was cut off, and holds nothing that can be trusted. */
function findLastBox(text: string): { at: number; end?: number; content: string } | undefined {
  for (let at = text.lastIndexOf("box"); at > 0; at = text.lastIndexOf("box", at - 1)) {
    BOX.lastIndex = BRACELESS_BOX.lastIndex = at;
    if (BOX.test(text)) {
      const content = untilClosingBrace(text, BOX.lastIndex);
      return { at, end: BOX.lastIndex + content.length, content };
    }
    const match = BRACELESS_BOX.exec(text);
    if (match) return { at, content: (match[1] ?? match[2] ?? "").trim() };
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
