// Removes the differences of notation that take more than one token to see. The tokenizer handles the rest.
import { SCALES } from "../numeral.js";
import { type Rule, rewrite } from "../rewrite.js";
import { GLYPHS } from "../tidy.js";
import { dropUnits, type Unit } from "./units.js";

/** Digits in groups of three. Within brackets, the commas may instead part coordinates. */
export const GROUPED_NUMBER = /(?<![\d.]|\d,)[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)/g;

const LAYOUT: Rule[] = [
  // The rules after this one expect single spaces.
  [/\s+/g, " "],
  // Text that was escaped twice, as in "\\frac", has no command with one backslash.
  [/^(?!.*(?<!\\)\\(?!\\))(?=.*\\\\[a-z]{2}).*$/g, (text) => text.replaceAll("\\\\", "\\")],
  // Outside an environment there are no rows, so a command's backslash was doubled.
  [/^(?!.*\\begin).*$/g, (text) => text.replace(/\\\\(?=[a-z]{2})/g, "\\")],
  // The end of a matrix's row goes first, so that its second backslash starts no command.
  [/\\\\(?:\[[\d.]+[a-z]{2}\])?/g, " \\cr "],
  [/(?<=\\begin\{array\}) ?\{[lcr| ]*\}/g, ""],
  // A calculation over several lines is one chain, and a system of equations is a list.
  [
    /\\begin\{(align\*?|aligned|cases)\}(.*?)(?:\\cr *)?\\end\{\1\}/g,
    (_, __, rows) => rows.replaceAll("&", "").replace(/,? *\\cr *(=?)/g, (___, equals) => equals || ", "),
  ],
  // Separators of thousands that can mean nothing else.
  [/(?<=\d)(?:, ?\\! ?|\{,\}|,?\\[, ])(?=\d{3}(?!\d))/g, ""],
  [/(?<![\d.^_]|\\[a-z]+ ?)[1-9]\d{0,2}(?: \d{3})+(?![\d/])/g, (digits) => digits.replaceAll(" ", "")],
  // Any other comma in braces is a decimal comma.
  [/(?<=\d)\{,\}(?=\d)/g, "."],
  // Delimiters of formulas, currency signs, sizes and styles.
  [
    /\\?[$€£¥₹]|\\[()[\]!]|\\(?:left|right)(?!arrow)\.?|\\[bB]igg?[lr]?(?![a-z])|\\(?:displaystyle|textstyle|therefore)/g,
    "",
  ],
  // Spaces.
  [/\\[,;: ]|\\q?quad|~/g, " "],
  // Markdown's emphasis around all of it, and the full stop of its sentence.
  [/^[ *`]+|(?<![ *`.,])(?:[ *`,。]|\.(?!\.))+$/g, ""],
];

const STYLES: Rule[] = [
  [/\\mathbb ?(?:\{R\}|R)/g, "\\R "],
  // Styles that never mark a unit.
  [/\\(?:mathbf|mathit|boldsymbol|bm|operatorname|boxed|underline) ?\{((?:[^{}]|\{[^{}]*\})*)\}/g, " $1 "],
  // Every command for upright text becomes one.
  [/\\(?:text(?:bf|it|rm|sf|tt|up|normal)?|mathrm|[mh]box) ?\{|\{ ?\\rm /g, "\\text{"],
  // A formula that was set as text by mistake.
  [/\\text\{( ?\\(?:[dt]?frac|sqrt)(?:[^{}]|\{[^{}]*\})*)\}/g, " $1 "],
  // A cue that was boxed with its answer.
  [
    /^(\\text\{)? ?(?:the )?(?:final )?answer(?: is:?|:)(?: ?\})?/gi,
    (cue, opener = "") => (cue.endsWith("}") ? "" : opener),
  ],
  // Upright constants, and text that joins answers or holds a number, are no unit.
  [/\\text\{( ?[eixyz] ?|(?=[^{}]*?(?:(?<!\^-?)\d|\b(?:or|and)\b|或))[^{}]*|[ ,;]*)\}/g, " $1 "],
  // The prefixes of Python's libraries.
  [/\b(?:np|numpy|math|sympy)\.(?=[a-z])/g, ""],
];

const SIGNS: Rule[] = [
  [/[，；：（）＝＋、]/g, (sign) => (sign === "、" ? "," : sign.normalize("NFKC"))],
  [/⁻?[⁰¹²³⁴-⁹]+/g, (power) => `^{${power.normalize("NFKC").replace("−", "-")}}`],
  [/[₀-₉]+/g, (index) => `_{${index.normalize("NFKC")}}`],
  [/\^ ?(?:\{ ?\\circ ?\}|\\circ)|\\(?:text)?degree|º/g, "°"],
  [/\\%|(?:\\text\{ ?)?\b(?:per ?cent(?:age)?|pct)\b(?:(?<=\{[ a-z]*) ?\})?/g, "%"],
  [/(?<=[\d}] *)(?:\\text\{ ?degrees? ?\}|degrees?\b)/g, "°"],
  [/\^ ?\{((?:\\prime ?)+)\}|\^ ?(\\prime)/g, "$1$2"],
  // The ending of an ordinal.
  [/(?<=\d)(?:\^\{?)?(?:\\text\{ ?)?(?:st|nd|rd|th)\b(?:(?<=\{ ?..)\}(?:(?<=\{\\text\{ ?...)\})?)?/g, ""],
  // TeX's own fractions and binomials, and the C of combinations.
  [
    /\{([^{}]*)\\(over|choose)(?![a-z])([^{}]*)\}/g,
    (_, a, kind, b) => `\\${kind === "over" ? "frac" : "binom"}{${a}}{${b}}`,
  ],
  [/C_\{?(\d+)\}?\^\{(\d+)\}|C_\{?(\d+)\}?\^(\d)/g, "\\binom{$1$3}{$2$4}"],
  // A word of scale is part of the number, and not of its unit.
  [
    new RegExp(String.raw`(?<=\d) *(\\text\{)? ?(${Object.keys(SCALES).join("|")})\b`, "g"),
    (_, opener = "", scale) => `*10^{${SCALES[scale]}} ${opener}`,
  ],
  // Sets that are given in words.
  [/(?:\\text\{ ?)?\ball real(?:s| numbers)\b(?:(?<=\{[a-z ]*) ?\})?/gi, "\\R "],
  [/^(?:\\text\{ ?)?(?:no (?:real )?solutions?|(?:the )?empty set)\.? ?\}?$/gi, "\\emptyset"],
  // The variable of a set is real anyway.
  [/(?<=\{ ?[a-z]) ?(?:\\in|∈) *(?:\\R|R|ℝ)(?= *(?:[|:]|\\mid))/g, ""],
  // An open end of an interval, as French texts write it.
  [/(?<=^|\\cup ?)\]/g, "("],
  [/\[(?= ?(?:$|\\cup))/g, ")"],
  // A U between intervals is their union.
  [/(?<=[)\]]) ?U ?(?=[([])/g, "\\cup "],
  // A comma before the last item of a list is not a second separator.
  [/, *(?=(?:or|and)\b)/g, " "],
  [/ {2,}/g, " "],
];

const LAST: Rule[] = [
  [/\\text\{([^{}]*)\}/g, " $1 "],
  // Numbers with commas between their thousands, unless a bracket is open.
  [
    GROUPED_NUMBER,
    (digits, at, text) => (isInBrackets(text.slice(0, Number(at))) ? digits : digits.replaceAll(",", "")),
  ],
  [/ {2,}/g, " "],
  [/(?<!\.)\. ?$/g, ""],
];

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
const isInBrackets = (before: string) => count(before, /[([]|\\\{|^\{/g) > count(before, /[)\]]|\\\}/g);

/** A formula that is ready for the tokenizer, and the unit that was taken from it. */
export function normalize(source: string): { formula: string; unit: Unit } {
  const { text, unit } = dropUnits([LAYOUT, GLYPHS, STYLES, SIGNS].reduce(rewrite, source).trim());
  return { formula: rewrite(text, LAST).trim(), unit };
}
