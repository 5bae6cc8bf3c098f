import { TEXT_COMMAND } from "./final-answer.js";
import { readRepeating } from "./ratio.js";
import { type Rule, rewrite } from "./rewrite.js";

/** As in "12 500", but not in "week 2 150 came" or "3 500-ml bottles". */
const GROUPING_SPACE =
  / (?=\d{3}(?![\d/]|-[a-z]))(?<=(?<![\w.,/^]|\b(?:day|week|month|year|step) )\d{1,3}(?: \d{3})* )/gi;
const FRACTION = /(-)?\\[cdt]?frac ?(?:\{ ?(-?[\d.,]+) ?\}|(\d)) ?(?:\{ ?(-?[\d.,]+) ?\}|(\d))/g;

const MAGNITUDES: Record<string, number> = { 百: 2, 千: 3, 万: 4, 萬: 4, 亿: 8, 億: 8 };

/** Other ways to write a digit, a minus sign or a fraction. The math grader shares them. */
export const GLYPHS: Rule[] = [
  [/[０-９]/g, (digit) => digit.normalize("NFKC")],
  [/[−–‐‑－]/g, "-"],
  [/⁄/g, "/"],
  // 千 also starts the names of units, such as the kilometre.
  [
    /(?<=\d)(?<![百千万萬亿億][\d.]{1,8}) ?[百千万萬亿億]{1,2}(?![\d百千万萬亿億]|(?<=千)[米克瓦卡焦帕赫伏]|分)/g,
    (signs) => `e${[...signs.trim()].reduce((power, sign) => power + (MAGNITUDES[sign] ?? 0), 0)}`,
  ],
  [/[¼-¾⅐-⅞]/g, (glyph) => `\\frac{${glyph.normalize("NFKD").replace("⁄", "}{")}}`],
  // A bar marks the digits that repeat.
  [
    /(?<![\d.])(\d{0,40}\.\d{0,40})\\(?:overline|bar) ?(?:\{(\d{1,40})\}|(\d))/g,
    (_, start, period, digit) => {
      const { top, bottom } = readRepeating(start, period ?? digit);
      return `\\frac{${top}}{${bottom}}`;
    },
  ],
];

const MARKUP: Rule[] = [
  // An upright letter is a unit, apart from the constants e and i.
  [/\\(?:text|mathrm)\{ ?([a-zA-Z])\}/g, (_, letter) => (/[ei]/.test(letter) ? letter : " unit")],
  [TEXT_COMMAND, " $1 "],
  // This comes before currency signs go, since one parts two numbers in "lot 2 $150".
  [GROUPING_SPACE, ","],
  [/,\\! (?=\d{3}(?!\d))/g, ","],
  // Currency signs, and LaTeX that only delimits or sizes a formula.
  [/\\?[$€£¥₹]|\\!|\\left|\\right|\\displaystyle|\\[()[\]]/g, ""],
];

const SEPARATORS: Rule[] = [
  // Every thousands separator becomes a comma.
  [/\{,\}/g, ","],
  [/(?<=\d)(?:,?\\[, ]|[\u00a0\u2009\u202f'’])(?=\d{3}(?!\d))/g, ","],
  // LaTeX's spaces, and the degree and percent signs, which are units.
  [/\\[,;: ]|\\q?quad|~|\^\{?\\circ\}?|\\?%|°/g, " "],
  // A full hour is a number.
  [/(?<=\b\d\d?):00(?= {0,4}[ap]\.?m\b)/gi, ""],
];

const OPERATORS: Rule[] = [
  // The "=" of an inequality must not pass for that of a result.
  [/[<>!]=/g, "≠"],
  [/\\times|\\cdot/g, "×"],
  [/\\approx|≈/g, "="],
  // A minus sign is kept against its fraction. Otherwise a space parts the fraction from a whole number before it.
  [FRACTION, (_, minus = " ", a, b, c, d) => `${minus}${a ?? b}/${c ?? d}`],
  [/\^\{([-+]?\d+)\}/g, "^$1"],
];

const WORDS: Rule[] = [
  // Markdown's other emphasis.
  [/(?<!\w)(__?)([^_]{1,40})\1(?!\w)/g, "**$2**"],
  [/\b(?:Hundred|Thousand|[MB]illion|Trillion)\b/g, (scale) => scale.toLowerCase()],
  // The rules after this one expect single spaces.
  [/\s+/g, " "],
  // "2 and 1/2" is a mixed number.
  [/(?<=\d) and (?=\d+\/\d)/g, " "],
];

const POWERS: Rule[] = [
  // The power of a unit, as in m^2, is no part of the number.
  [/(?<=[a-z]{2}|[\d ]m|\/s) ?(?:\^[23]|[²³])/g, ""],
  [/(?<=\d)⁻?[⁰¹²³⁴-⁹]+/g, (power) => `^${power.normalize("NFKC").replace("−", "-")}`],
  [/(?<=\d)\*\*(?=\d)/g, "^"],
  // Dots after a decimal say that digits are missing. As a command, they keep it from being read.
  [/(?:\.\.\.|…)(?<=\.\d+(?:\.\.\.|…))/g, "\\ldots"],
];

const SIGNS: Rule[] = [
  [/(?:\b[Nn]egative|(?<=^ ?|\bis |\*\*)[Mm]inus) (?=\.?\d)/g, "-"],
  // The same character ends other words, and counts games that were lost.
  [/(?<=^|[是为為：:= ])[负負] ?(?=\d+(?![\d场場局盘盤次]))/g, "-"],
  // A sign moves up to its number past a bracket or a space, where it cannot be a subtraction.
  [/(?<![\d)] ?)-\( ?([\d./]+) ?\)/g, "-$1"],
  [/(?<=^ ?|[=(] ?|\b(?:is|equals) )- /g, "-"],
  // The signs of a fraction and of its numerator cancel.
  [/(?<![\w)] ?|-)--(?=\d+\/)/g, ""],
];

const RULES = [MARKUP, GLYPHS, SEPARATORS, OPERATORS, WORDS, POWERS, SIGNS].flat();

/** Rewrites LaTeX and typography as plain arithmetic, and drops currency signs, powers of units and a full hour's :00. */
export const tidy = (text: string) => rewrite(text, RULES).trim();
