import { lastBox } from "./box.js";
import { afterCue, afterHashes, afterLast, beforeCue, firstStatement, unwrapText } from "./final-answer.js";
import { type Found, found, type Reader, reading } from "./types.js";
import { unwrapAnswer } from "./unwrap-answer.js";

const MARKUP = /[*_`$"“”]|\\[()[\]]/g;
const ALONE = /^[([]?([a-z])[)\]]?[.!。]?$/i;
/** "(B) Paris", "B. Paris", "B: Paris" or "B - Paris". */
const LABELLED = /^(?:\(?([A-Za-z])\)(?<=^\(..|^..(?=\s))|(?!I, )([A-Z])(?:[.:,](?:\s|$)|[。，]| [-–—(]))/;
/** After a cue, a letter may run on into a sentence. "A" and "I" are also words. */
const IN_SENTENCE = /^(?:([B-HJ-Z])\s|([AI]) (?:because|since|as|is|which|given|and not)\b)/;
/** A second letter is on offer, unless it starts a clause: "B, I think" or "B, C is wrong". */
const HEDGED =
  /^\(?[A-Za-z]\)?(?:,? \(?(?:or|and|&) (?:(?:maybe|perhaps|possibly|also) )?|, ?| ?\/ ?)\(?(?!I [a-z]|[A-Z]\)? is (?:wrong|incorrect|not)\b)[A-Z]\b|^[A-Z](?: ?[，、和或] ?[A-Z])+[。.]?$|^(?:(?!\bnot\b)[^.,;]){1,80} or \([A-Z]\)/;
/** What a text says of an option that it turns down. */
const REJECTS = String.raw`is (?:wrong|incorrect|not|false|tempting|too|unlikely)|(?:is|can be) (?:ruled out|eliminated|excluded|rejected)|(?:seems|looks|sounds) \w+,? but|fails|ignores|cannot|does not|(?:is|does|ca)n['’]t`;
const RULED_OUT = new RegExp(String.raw`^\(?[A-Za-z]\)? (?:${REJECTS})\b`);
const DOUBT = new RegExp(
  String.raw`\b(?:[Nn]ot|[Ii]ncorrect|[Ww]rong|except|[Aa]nything but|[Rr]ule out|[Ee]liminate|[Rr]eject)\b|n['’]t\b|\bor [(*]{0,3}[A-Z]\b|\b[A-Z][)*]{0,3} (?:${REJECTS})\b`,
);
/** A sentence that ends in a bare letter may be choosing it, as "That leaves C." does. */
const ENDS_IN_LETTER = /(?<=[a-z][,:]? [(*]{0,3})[A-J](?=[)*]{0,3}(?:[.!](?:\s|$)|$))/gm;
const NAMED =
  /(?<![A-Za-z])\(([A-Z])\)|\*\*([A-Z])(?:[).:]|\*\*)|\b(?:[Oo]ption|[Cc]hoice) (?:is )?([A-Z])\b|^([A-Z]) is (?:the )?correct\b/g;
/** Cues that only a choice has. Those that other sentences use too count only where a letter follows. */
const CORRECT_OPTION = new RegExp(
  String.raw`(?<!\bnot the )\b(?:[Cc]orrect|[Rr]ight|[Bb]est) (?:[Oo]ption|[Cc]hoice)(?: is\b(?! not\b):?|:)|` +
    String.raw`(?:(?<!\bnot the )\b(?:correct|right|best) (?:one|(?:option |answer )?letter) is|\b(?:[Ww]e|I)(?:['’](?:ll|d)| (?:will|would|must|should))? (?:pick|choose|select|go with)|(?<![不别])(?:[故应]|所以|因此)选择?)` +
    `(?=[ :：]{0,2}[(*（]{0,3}[A-J](?![A-Za-z'’]| [a-z](?<![B-HJ] .)))`,
  "g",
);
/** How an answer is softened after its cue. */
const SOFTENED =
  /^(?:I (?:think|believe|guess|would say)(?: that)? )?(?:it(?:['’]s| is| must be| should be| would be) )?(?:(?:probably|most likely|clearly) )?/i;
/** A statement that gives the chosen option's value, as a check does after the letter was named. */
const VALUE =
  /^[*$\\( -]*(?:\d|[a-z]*frac|(?:[Yy]es|[Nn]o|[Tt]rue|[Ff]alse)\b(?=[*.!,]|$))(?!.*\b(?:not|none)\b)/;
/** How many such statements are passed over. Each costs a pass over the text. */
const MAX_CHECKS = 3;
/** Letters and nothing else, such as "A, B", are no formula that a later or earlier letter could stand in for. */
const LETTERS = /^[^a-z\d]*$|\b(?:or|and|[Nn]one|not)\b/;

/**
 * A species' initial would pass for a label. No rule tells "E. coli" from "E. cold", so these are listed: the usual
 * ones of exam questions, each with its own initial.
 */
const SPECIES = new RegExp(
  `(?<![A-Za-z])(?:${Object.entries({
    A: "thaliana|aegypti|baumannii|fumigatus|afarensis",
    B: "subtilis|cereus|anthracis|fragilis|burgdorferi",
    C: "elegans|difficile|albicans|botulinum|perfringens|trachomatis|jejuni|tetani",
    D: "melanogaster|rerio",
    E: "coli|faecalis|histolytica",
    G: "lamblia",
    H: "pylori|influenzae|sapiens|erectus|habilis",
    K: "pneumoniae",
    L: "monocytogenes",
    M: "tuberculosis",
    N: "gonorrhoeae|meningitidis",
    P: "aeruginosa|falciparum",
    S: "aureus|cerevisiae|pneumoniae|pyogenes",
    T: "rex|gondii|pallidum",
  })
    .map(([initial, names]) => `${initial}\\. (?:${names})`)
    .join("|")})(?![a-z])`,
  "g",
);

const withoutSpecies = (text: string) => text.replace(SPECIES, "species");

const letterOf = (match: RegExpMatchArray | null) => match?.slice(1).find(Boolean)?.toUpperCase() ?? null;

/** The letter with which a statement starts. */
function readLetter(statement: string, mayRunOn: boolean): string | null {
  const text = unwrapText(statement)
    .replace(/\\[ ,;:]|\\q?quad ?|~/g, " ")
    .replace(MARKUP, "")
    .trim()
    .replace(/^(?:option|choice) /i, "");
  if (HEDGED.test(text) || RULED_OUT.test(text)) return null;
  return letterOf(ALONE.exec(text) ?? LABELLED.exec(text) ?? (mayRunOn ? IN_SENTENCE.exec(text) : null));
}

const readStated = (stated: string) =>
  reading(readLetter(stated.replace(/^[->] /, "").replace(SOFTENED, ""), true) ?? onlyLetterNamed(stated));

/** What follows the last cue that does more than repeat a value. */
function lastStatement(whole: string): string | undefined {
  let text = whole;
  let statement = afterCue(text) ?? afterHashes(text);
  for (let checks = 0; checks < MAX_CHECKS && statement && VALUE.test(statement.slice(0, 200)); checks++) {
    if (readStated(statement)) break;
    text = beforeCue(text);
    const earlier = afterCue(text);
    if (earlier === undefined) break;
    statement = earlier;
  }
  return statement ?? firstStatement(afterLast(whole, CORRECT_OPTION) ?? "");
}

function readChoice(whole: string): Found | null {
  const unwrapped = unwrapAnswer(whole);
  const text = withoutSpecies(unwrapped.text);
  const boxed = lastBox(text);
  if (boxed !== undefined) {
    const letter = readStated(boxed);
    // A box may hold a formula or the option's value, while a cue names the letter.
    if (letter || LETTERS.test(unwrapText(boxed).replace(/[A-Z]\([A-Z]\)/g, "f")))
      return found(letter, "box");
  }
  const stated = lastStatement(text);
  if (stated !== undefined) return found(readStated(stated), "marker");
  if (boxed !== undefined) return null;
  const lines = text.split("\n").filter((line) => line.trim());
  const [last, before] = lines
    .slice(-2)
    .reverse()
    .map((line) => letterOf(ALONE.exec(line.replace(MARKUP, "").trim())));
  if (last && before === null && lines.at(-1)?.includes(last)) return found(reading(last), "prose");
  // A text that goes through the options one by one also starts with a letter.
  const labels = new Set(lines.flatMap((line) => readLetter(line, false) ?? []));
  const letter =
    labels.size === 0 ? onlyLetterNamed(text) : labels.size === 1 ? ([...labels][0] ?? null) : null;
  const isWhole = labels.size === 1 && lines.length === 1;
  // An option's own text may end in a letter, as "(B) Vitamin C" does, so there only a further clause counts.
  const rest = isWhole ? text.replace(/^[^,;]*?(?:[,;]|\w\w\. |$)/, "") : text;
  const hasRival = rest.match(ENDS_IN_LETTER)?.some((other) => other !== letter);
  return found(reading(hasRival ? null : letter), isWhole ? unwrapped.asWhole : "prose");
}

function onlyLetterNamed(text: string): string | null {
  if (DOUBT.test(text)) return null;
  const [letter = null, ...others] = new Set(Array.from(text.matchAll(NAMED), letterOf));
  return others.length === 0 ? letter : null;
}

export const choiceReader: Reader = {
  answer: readChoice,
  // An index is refused: some datasets count from 0, and others from 1.
  gold: (text) => reading(readLetter(withoutSpecies(lastBox(text) ?? afterHashes(text) ?? text), false)),
  wants: "a letter such as B or (B)",
};
