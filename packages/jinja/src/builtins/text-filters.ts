import { unsupported } from "../limits.js";
import { multiply } from "../python/arithmetic.js";
import { dumpJson } from "../python/dump-json.js";
import { formatPercent } from "../python/format.js";
import { escapeHtml, str } from "../python/repr.js";
import { codePoints, replace, SPACE, sliceText, splitLines, strip } from "../python/text.js";
import { isTruthy, lengthOf, Markup, textOf, toList, tuple } from "../python/values.js";
import {
  type Builtin,
  builtin,
  expectInteger,
  expectText,
  expectTextOrNone,
  REQUIRED,
  wrongType,
} from "./builtin.js";
import { capitalize, center } from "./string-methods.js";

const TITLE_WORD = new RegExp(`[^-({[<${SPACE.slice(1)}+`, "g");

/** A filter that edits any value's text, and keeps it marked safe if it was. */
function editing(defaults: Record<string, unknown>, edit: (text: string, ...args: unknown[]) => unknown) {
  return builtin(defaults, (value, ...args) => {
    const edited = edit(str(value), ...args);
    return value instanceof Markup ? new Markup(edited as string) : edited;
  });
}

function plainText(value: unknown): string {
  return typeof value === "string" ? value : wrongType("a string", value);
}

/** An indent is given as its text or as a number of spaces. */
function indentation(width: unknown): string {
  return textOf(width) ?? (multiply(" ", width) as string);
}

export const TEXT_FILTERS: Record<string, Builtin> = {
  string: editing({}, (text) => text),
  trim: editing({ chars: null }, (text, chars) => strip(text, expectTextOrNone(chars))),
  upper: editing({}, (text) => text.toUpperCase()),
  lower: editing({}, (text) => text.toLowerCase()),
  capitalize: editing({}, capitalize),
  center: editing({ width: 80 }, (text, width) => center(text, [width])),
  title: builtin({}, (value) =>
    str(value).replace(TITLE_WORD, (word) => {
      const [first = ""] = word;
      return first.toUpperCase() + word.slice(first.length).toLowerCase();
    }),
  ),
  replace: builtin({ old: REQUIRED, new: REQUIRED, count: null }, (value, old, replacement, count) =>
    replace(str(value), str(old), str(replacement), count === null ? -1 : expectInteger(count)),
  ),
  wordcount: builtin({}, (value) => str(value).match(/[\p{L}\p{N}_]+/gu)?.length ?? 0),
  safe: builtin({}, (value) => new Markup(str(value))),
  escape: builtin({}, escapeHtml),
  e: builtin({}, escapeHtml),

  format(value, args, keywords) {
    if (value instanceof Markup) unsupported(`"format" on the result of "safe" or "escape"`);
    if (keywords && args.length > 0)
      throw new Error("format takes positional or keyword arguments, not both");
    return formatPercent(str(value), keywords ?? tuple([...args]));
  },

  indent: builtin({ width: 4, first: false, blank: false }, (value, width, first, blank) => {
    const margin = indentation(width);
    const lines = splitLines(`${expectText(value)}\n`).map((line, at) =>
      (at === 0 ? isTruthy(first) : line || isTruthy(blank)) ? margin + line : line,
    );
    return value instanceof Markup ? new Markup(lines.join("\n")) : lines.join("\n");
  }),

  truncate: builtin(
    { length: 255, killwords: false, end: "...", leeway: 5 },
    (value, length, killWords, end, leeway) => {
      const room = expectInteger(length) - lengthOf(end);
      if (room < 0) throw new Error("truncate needs a length of at least that of its ending");
      if (lengthOf(value) <= expectInteger(length) + expectInteger(leeway ?? 5)) return value;
      const kept = sliceText(codePoints(plainText(value)), 0, room);
      const lastSpace = isTruthy(killWords) ? -1 : kept.lastIndexOf(" ");
      return (lastSpace < 0 ? kept : kept.slice(0, lastSpace)) + plainText(end);
    },
  ),

  // The filter of transformers, which unlike jinja2's own neither sorts keys nor escapes HTML.
  tojson: builtin(
    { ensure_ascii: false, indent: null, separators: null, sort_keys: false },
    (value, asciiOnly, indent, separators, sortKeys) => {
      const pair = separators === null ? [indent === null ? ", " : ",", ": "] : toList(separators);
      if (pair.length !== 2) throw new Error("separators must be a pair");
      return dumpJson(value, {
        asciiOnly: isTruthy(asciiOnly),
        indent: indent === null ? null : indentation(indent),
        itemSeparator: expectText(pair[0]),
        keySeparator: expectText(pair[1]),
        sortKeys: isTruthy(sortKeys),
      });
    },
  ),
};
