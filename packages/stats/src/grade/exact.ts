import { afterCue, afterHashes, lastBox, lastMatch, unwrapText, withinAnswerTag } from "./final-answer.js";
import type { Reader } from "./types.js";

/** Emphasis may have begun before a cue, so `**` needs no partner. A full stop may stand inside or outside. */
const LOOSE_ENDS = /^\*\*|\.$|\*\*$/g;
const WRAPPED = /^(?:([*`"'$])(.+)\1|[“‘](.+)[”']|\\\((.+)\\\))$/;
const MAX_WRAPPERS = 4;

/** Without the differences that do not change an answer: letter case, spacing, wrappers and a full stop. */
function normalize(text: string): string | null {
  let plain = unwrapText(text)
    .normalize("NFC")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim();
  for (let layer = 0; layer < MAX_WRAPPERS; layer++) {
    const inner = plain.replace(LOOSE_ENDS, "").replace(WRAPPED, "$2$3$4").trim();
    if (inner === plain || inner === "") break;
    plain = inner;
  }
  return plain || null;
}

function readExact(whole: string): string | null {
  const text = withinAnswerTag(whole);
  return normalize(lastBox(text) ?? afterCue(text) ?? afterHashes(text) ?? text);
}

export const exactReader: Reader = { answer: readExact, gold: readExact, wants: "text" };

/** The answer is the first group that took part in the last match, or the whole match. */
export function patternReader(pattern: RegExp): Reader {
  const everywhere = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
  return {
    ...exactReader,
    answer(text) {
      const [whole = "", ...groups] = lastMatch(text, everywhere) ?? [];
      return normalize(groups.find((group) => group !== undefined) ?? whole);
    },
  };
}
