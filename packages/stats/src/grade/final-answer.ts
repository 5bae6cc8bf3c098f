// Finds where a text gives its final answer. Every search passes over the text once.

/**
 * "The answer is", "**Answer:**", "Answer - B", or "Final Answer" as a heading. "This answer is" only remarks on one,
 * "a wrong answer is" gives none, and a dash before a number may be its sign.
 */
const CUE =
  /\banswer(?<!\b(?:wrong|incorrect|tempting|each|every) answer)(?:[* ]{0,3}[:：]|\*{0,2} [-–—] (?=[*(]{0,3}[a-z])|(?<!\bth(?:is|at) answer) is\b(?! not\b)[* ]{0,3}:?|\*{0,2} {0,2}(?=\r?\n))|答案[是为]?[:：]?/gi;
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

export function afterLast(text: string, pattern: RegExp): string | undefined {
  const match = lastMatch(text, pattern);
  return match && text.slice(match.index + match[0].length);
}

/** What follows GSM8K's `####` on the last line. Anywhere else, that is a Markdown heading. */
export function afterHashes(text: string): string | undefined {
  const at = text.lastIndexOf("####");
  const rest = at < 0 ? undefined : text.slice(at + 4).trim();
  return rest?.includes("\n") ? undefined : rest;
}

/** The first line of text after the last "The answer is" or the like, and the next if it ends in a colon. */
export function afterCue(text: string): string | undefined {
  return firstStatement(afterLast(text, NEW_CUE) ?? afterLast(text, CUE) ?? "");
}

/** The text before the last cue, in which an earlier one may stand. */
export function beforeCue(text: string): string {
  return text.slice(0, lastMatch(text, NEW_CUE)?.index ?? 0);
}

export function firstStatement(rest: string): string | undefined {
  const [line, more] = splitFirstLine(rest);
  return (line.endsWith(":") ? splitFirstLine(more)[0] : line) || undefined;
}

function splitFirstLine(text: string): [line: string, rest: string] {
  const trimmed = text.replace(LEAD_IN, "");
  const [line = ""] = trimmed.split("\n", 1);
  return [line.trimEnd(), trimmed.slice(line.length)];
}

export const TEXT_COMMAND = /\\(?:text(?:bf|it|rm|sf|tt|up|normal)?|math(?:rm|bf|it)|mbox)\s?\{([^{}]*)\}/g;

/** Replaces `\text{…}` and its kin by what they hold. */
export function unwrapText(text: string): string {
  return text.replace(TEXT_COMMAND, "$1");
}
