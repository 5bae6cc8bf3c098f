import { isMathName } from "./tokenize.js";

/** Each row is one unit. Units are never converted, but an answer in one of these is not a gold value in another. */
const KNOWN_UNITS = [
  "mm|millimet(?:er|re)s?",
  "cm|centimet(?:er|re)s?",
  "m|met(?:er|re)s?",
  "km|kilomet(?:er|re)s?",
  "in|inch(?:es)?",
  "ft|foot|feet",
  "yd|yards?",
  "mi|miles?",
  "g|grams?",
  "kg|kilograms?",
  "s|secs?|seconds?",
  "mins?|minutes?",
  "h|hrs?|hours?",
  "days?",
  "weeks?",
  "years?",
  "cents?",
  "dollars?",
  "c|celsius|centigrade",
  "f|fahrenheit",
  "k|kelvins?",
  "a\\.?m",
  "p\\.?m",
];
const KNOWN_UNIT = new RegExp(`^(?:${KNOWN_UNITS.map((unit) => `(${unit})`).join("|")})\\.?$`, "i");

const VALUE_END = String.raw`(?<=[\d})\]°%]|\\pi)`;
const ITEM_END = String.raw`(?= ?(?:$|[-+,;)\]=≈×]|\/ ?\d|\\(?:approx|times|div))| (?:or|and) )`;
const POWER = String.raw`(?: ?\^ ?(?:\{-?\d\}|\d))?`;
const UPRIGHT = String.raw`(?:(?:\\mu ?)?\\text\{(?:[^{}]|\{-?\d\})*\}|\\Omega(?<=[\d}] \\Omega))${POWER}`;
/** Without \text, letters are a unit only if they cannot be variables: a usual abbreviation, or a word after a space. */
const PLAIN = String.raw`(?: ?(?:[ckm]m|kg|ft|mph|mL|Hz|(?<=\d)(?=[a-z]*[aeiou])[a-z]{3,}s|[ap]\.m\.?|(?<=:\d\d ?)[apAP][mM]|(?<=° ?)[CF])(?![a-zA-Z_])| (?!abc|and )(?=[a-z]*[aeiou])[a-z]{3,}\b|[\u4e00-\u9fff]{1,4}(?<![或和且]))${POWER}`;
/** A unit may have several parts, as m/s and "miles per hour" do. Their number is bounded, and so is the search. */
const UNIT = new RegExp(
  String.raw`${VALUE_END}(?: ?${UPRIGHT}|${PLAIN})(?:(?: ?(?:\/|\\cdot))? ?${UPRIGHT}|[ /](?!or |and )[a-zA-Z]+\b${POWER}){0,5}${ITEM_END}`,
  "g",
);
/** Words that change the value before them, and so are no unit. */
const QUALIFIER =
  /^(?:squared|cubed|factorial|dozen|half|halves|(?:third|fourth|fifth|tenth|hundredth)s?)\b|\b(?:not|than|plus|minus|least|most|if|when|unless|root)\b/i;
/** The base in 52_8. Datasets ask for the digits in a given base, so it is treated as their unit. */
const BASE =
  /(?<=^[-\dA-F.]*\d[\dA-F.]*|^\([\dA-F]+\))(?<!^[A-F]\d*)_(?:\{ ?(\d+) ?\}|(\d+)|\{?\\text\{[a-z ]+\}\}?)$/;

/** Other words for a power or for a compound unit, and words that add nothing. */
const SAME_WORDS = new Map(
  Object.entries({
    square: "^2",
    sq: "^2",
    squared: "^2",
    cubic: "^3",
    mph: "mi h",
    kph: "km h",
    ...Object.fromEntries(
      ["per", "unit", "units", "degree", "degrees", "of", "a", "an", "the", "cdot"].map((word) => [word, ""]),
    ),
  }),
);

/** What stood after an answer's values: known units and powers in one spelling each, and any other words. */
export interface Unit {
  known: string[];
  words: string[];
}

function readUnit(written: string[]): Unit {
  const parts =
    written
      .join(" ")
      .replace(/\\text|[{}]/g, "")
      .replace(/\^ ?-?(\d)/g, " ^$1 ")
      .toLowerCase()
      .match(/\^\d|[ap]\.m\.?|\p{L}+/gu) ?? [];
  const unit: Unit = { known: [], words: [] };
  for (const part of new Set(parts.flatMap((part) => (SAME_WORDS.get(part) ?? part).split(" ")))) {
    const known = /^\^[2-9]/.test(part)
      ? part
      : KNOWN_UNITS[(KNOWN_UNIT.exec(part)?.slice(1) ?? []).findIndex(Boolean)];
    if (known) unit.known.push(known);
    else if (/\p{L}/u.test(part)) unit.words.push(part.replace(/(?<=...)s$/, ""));
  }
  return unit;
}

/** Removes the unit after each value. */
export function dropUnits(formula: string): { text: string; unit: Unit } {
  const base = formula.length < 100 ? BASE.exec(formula) : null;
  if (base)
    return { text: formula.slice(0, base.index), unit: { known: base.slice(1).filter(Boolean), words: [] } };
  const dropped: string[] = [];
  const text = formula.replace(UNIT, (written, at: number) => {
    const name = written.replace(/\\text|[{}]|\^ ?\{?-?\d/g, "").trim();
    const isKnown = KNOWN_UNIT.test(name.replace(/^(?:square|cubic) /i, ""));
    const isPlainName = !written.includes("\\") && !isKnown && name.split(" ").some(isMathName);
    // In "\text{(A)} \text{ Paris}", no value comes before the words.
    if (QUALIFIER.test(name) || isPlainName || !/\d|\\pi/.test(formula.slice(0, at))) return written;
    dropped.push(written);
    return "";
  });
  return { text, unit: readUnit(dropped) };
}

/** Whether one word may be the other, or short for it, as "kW" is for "kilowatt". Words in two scripts cannot be compared. */
function isSameWord(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (/^[a-z]/.test(a) !== /^[a-z]/.test(b)) return true;
  return long.startsWith(short) || (short.length <= 3 && new RegExp(`^${[...short].join(".*")}`).test(long));
}

/** Either side may leave its unit out, or say less. But a 20% increase is no 20% decrease, and 5 cm² are not 5 cm³. */
export function areUnitsAlike(a: Unit, b: Unit): boolean {
  const isWithin = (some: string[], others: string[], isSame = isSameWord) =>
    some.every((one) => others.some((other) => isSame(one, other)));
  const equals = (one: string, other: string) => one === other;
  const within = [isWithin(a.known, b.known, equals), isWithin(b.known, a.known, equals)];
  // "Square units" names only a power.
  const areBothNamed = [a, b].every(({ known }) => known.some((name) => !name.startsWith("^")));
  const areKnownAlike = areBothNamed ? within.every(Boolean) : within.some(Boolean);
  return areKnownAlike && (isWithin(a.words, b.words) || isWithin(b.words, a.words));
}

/** An answer's text on either side of its value, within the sentence. */
export type Around = [before: string, after: string];

type Opposites = [RegExp, RegExp][];

/** A value has only one of each pair. The word may stand anywhere near it. */
const DIRECTIONS: Opposites = [
  [/\bincrease/i, /\bdecrease/i],
  [/\b(?:profit|gain)\b/i, /\bloss\b/i],
];
/** Units of which the first is mostly written as a sign. They count only in a formula, or right after it. */
const SIGNED_UNITS: Opposites = [
  [/\\\$|\bdollar/i, /\bcents?\b/i],
  [/\\circ|°|\bdegree/i, /\bradian/i],
];
/** The word after a value, past what closes its formula. After a number, "in" is seldom the inch. */
const NEXT_WORD =
  /^(?:[}$* ]|\\[)\]])*(?:(?:°|degrees?|square|sq\.?|cubic) ?)?(?!in\b)(\p{L}+)(?![\p{L}\d_'’=])/u;
/** In "5 m" the letter may be a variable, so the formula keeps it. */
const LAST_LETTER = /^[\d.,]+ ([a-z])\.?$/;

const areOpposed = (gold: string, answer: string, pairs: Opposites) =>
  pairs
    .flatMap(
      ([one, other]) =>
        [
          [one, other],
          [other, one],
        ] as Opposites,
    )
    .some(([one, other]) => one.test(gold) && !other.test(gold) && other.test(answer) && !one.test(answer));

const namesIn = ({ known }: Unit) => known.filter((name) => !name.startsWith("^"));

/** Whether the words round an answer give its value another meaning than the gold value has. */
export function saysOtherwise(
  gold: { source: string; unit: Unit },
  { source, around: [before, after] = ["", ""] }: { source: string; around?: Around },
): boolean {
  const word = (LAST_LETTER.exec(source) ?? NEXT_WORD.exec(after))?.[1] ?? "";
  const wanted = namesIn(gold.unit);
  return (
    areOpposed(gold.source, `${before} ${source} ${after}`, DIRECTIONS) ||
    areOpposed(gold.source, `${source} ${word}`, SIGNED_UNITS) ||
    (wanted.length > 0 && namesIn(readUnit([word])).some((name) => !wanted.includes(name)))
  );
}
