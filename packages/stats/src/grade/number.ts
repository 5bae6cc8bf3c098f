import { lastBox } from "./box.js";
import { afterCue, afterHashes } from "./final-answer.js";
import { readLoneNumber } from "./lone-number.js";
import { readProse, readStatement } from "./prose-number.js";
import { type Found, found, type ParsedAnswer, type Reader, reading } from "./types.js";
import { unwrapAnswer } from "./unwrap-answer.js";

/** It would pass for a minus sign. At the start of a displayed formula, it is one. */
const BULLET = /^(?<!\\\[ ?\r?\n)[ \t]*- /gm;
/** A list of one bare number is less likely than a minus sign with a space after it. */
const SPACED_NEGATIVE = /^- [\d.,/]+$/;
const IN_BRACKETS = /^\s*\[(-?[\d.]+)\]\s*$/;
const APPROXIMATELY = /\\approx|≈/;
/** A longer text without a marker is a sentence, even where it has only one number. */
const MAX_WHOLE = 40;
/** Words before a number make a sentence of it. After it, they are its unit. */
const STARTS_WITH_WORDS = /^[^\d\\=]*[A-Za-zА-я]{2}[^\d=]* /;

export const withoutBullets = (text: string) =>
  SPACED_NEGATIVE.test(text.trim()) ? text : text.replace(BULLET, "");

/** In "2/3 ≈ 0.667" the fraction is the answer, and the gold value may be either. In "17.6 ≈ 18" the last is. */
function readStated(source: string): ParsedAnswer | null {
  const last = readLoneNumber(source);
  if (!last?.includes(".")) return reading(last);
  const at = source.search(APPROXIMATELY);
  const exact = at > 0 ? readLoneNumber(source.slice(0, at)) : null;
  const [top, bottom] = exact?.split("/") ?? [];
  const lastPlace = 10 ** (last.indexOf(".") + 1 - last.length);
  const isRounded = Math.abs(Number(top) / Number(bottom) - Number(last)) < lastPlace;
  return exact && isRounded ? { text: exact, also: last } : { text: last };
}

function readAnswer(whole: string, question?: string): Found | null {
  const { text: marked, asWhole } = unwrapAnswer(whole);
  const boxed = lastBox(marked);
  if (boxed !== undefined) return found(readStated(boxed), "box");
  const text = withoutBullets(marked);
  const hashed = afterHashes(text);
  const lone = readStated(hashed ?? (text.length < MAX_WHOLE ? text.replace(IN_BRACKETS, "$1") : ""));
  if (lone && hashed !== undefined) return found(lone, "marker");
  const statement = afterCue(text);
  if (statement !== undefined)
    return found(lone ?? readStated(statement) ?? reading(readStatement(statement, question)), "marker");
  if (lone) return found(lone, asWhole === "whole" && STARTS_WITH_WORDS.test(text) ? "prose" : asWhole);
  return found(reading(readProse(text, question)), "prose");
}

export const numberReader: Reader = {
  answer: readAnswer,
  gold: (text) =>
    reading(readLoneNumber(afterHashes(text) ?? lastBox(text) ?? unwrapAnswer(text).text, { isGold: true })),
  wants: "one number, alone or after #### or in \\boxed{}",
};
