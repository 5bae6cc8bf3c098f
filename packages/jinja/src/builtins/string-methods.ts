import { spendSteps, unsupported } from "../limits.js";
import { formatBraces } from "../python/format.js";
import { codePoints, replace, reverseText, sliceText, split, splitLines, strip } from "../python/text.js";
import { isTruthy, lengthOf, toList, tuple, typeName } from "../python/values.js";
import {
  type Builtin,
  builtin,
  expectInteger,
  expectText,
  expectTextOrNone,
  REQUIRED,
  table,
} from "./builtin.js";

const method = builtin<string>;

/** Letters whose title case is not their upper case, and which JavaScript therefore cannot map. */
const OWN_TITLE_CASE = /[\u0149\u01c4-\u01cc\u01f1-\u01f3\u10d0-\u10ff\u1f80-\u1fff]/;

export function capitalize(text: string): string {
  const [first = ""] = text;
  if (OWN_TITLE_CASE.test(first)) unsupported(`the title case of "${first}"`);
  // One letter may become several, as "ß" becomes "Ss".
  const [initial = "", ...others] = first.toUpperCase();
  return initial + others.join("").toLowerCase() + text.toLowerCase().slice(first.toLowerCase().length);
}

/** A method that pads to a width. `before` says how much of the padding comes first. */
function padding(before: (missing: number, width: number) => number): Builtin<string> {
  return method({ width: REQUIRED, fillchar: " " }, (text, width, fillchar) => {
    const fill = expectText(fillchar);
    if (lengthOf(fill) !== 1) throw new Error("the fill must be one character");
    const missing = Math.max(0, expectInteger(width) - lengthOf(text));
    spendSteps(missing);
    const left = before(missing, expectInteger(width));
    return fill.repeat(left) + text + fill.repeat(missing - left);
  });
}

export const center = padding((missing, width) => (missing >> 1) + (missing & width & 1));

/** A method that looks at `text[start:end]`. It gets null where that part starts past its end. */
function searching(search: (part: string | null, sought: unknown, offset: number) => unknown) {
  return method({ sub: REQUIRED, start: null, end: null }, (text, sought, start, end) => {
    if (start === null && end === null) return search(text, sought, 0);
    const points = codePoints(text);
    const resolve = (index: number) => (index < 0 ? Math.max(0, index + points.length) : index);
    const from = start === null ? 0 : resolve(expectInteger(start));
    const to = Math.min(points.length, end === null ? points.length : resolve(expectInteger(end)));
    return search(from > to ? null : sliceText(points, from, to), sought, from);
  });
}

function affix(test: "startsWith" | "endsWith"): Builtin<string> {
  return searching((part, sought) => {
    const choices = typeName(sought) === "tuple" ? (sought as unknown[]) : [sought];
    return choices.some((choice) => part?.[test](expectText(choice)));
  });
}

function finding(find: "indexOf" | "lastIndexOf", ifAbsent: () => number): Builtin<string> {
  return searching((part, sought, offset) => {
    const at = part?.[find](expectText(sought)) ?? -1;
    return at < 0 ? ifAbsent() : offset + lengthOf(part?.slice(0, at));
  });
}

function notFound(): never {
  throw new Error("substring not found");
}

function rsplit(text: string, separator: string | null, limit: number): string[] {
  const parts = split(reverseText(text), separator && reverseText(separator), limit);
  return parts.map(reverseText).reverse();
}

function stripping(only?: "start" | "end"): Builtin<string> {
  return method({ chars: null }, (text, chars) => strip(text, expectTextOrNone(chars), only));
}

function splitting(divide: typeof split): Builtin<string> {
  return method({ sep: null, maxsplit: -1 }, (text, sep, limit) =>
    divide(text, expectTextOrNone(sep), expectInteger(limit)),
  );
}

function matching(pattern: RegExp): Builtin<string> {
  return method({}, (text) => pattern.test(text));
}

export const isLower = (text: string) => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
export const isUpper = (text: string) => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);

/** These exist in Python, so `text.encode is defined` must hold although calling it is refused. */
const MISSING =
  "casefold encode expandtabs format_map isidentifier isnumeric isprintable istitle maketrans swapcase translate";

export const STRING_METHODS = table<Builtin<string>>({
  ...Object.fromEntries(MISSING.split(" ").map((name) => [name, () => unsupported(`str.${name}()`)])),
  strip: stripping(),
  lstrip: stripping("start"),
  rstrip: stripping("end"),
  split: splitting(split),
  rsplit: splitting(rsplit),
  splitlines: method({ keepends: false }, (text, keepEnds) => splitLines(text, isTruthy(keepEnds))),
  partition: method({ sep: REQUIRED }, (text, sep) => {
    const [head, tail] = split(text, expectText(sep), 1);
    return tuple(tail === undefined ? [text, "", ""] : [head, sep, tail]);
  }),
  rpartition: method({ sep: REQUIRED }, (text, sep) => {
    const [head, tail] = rsplit(text, expectText(sep), 1);
    return tuple(tail === undefined ? ["", "", text] : [head, sep, tail]);
  }),
  join: method({ iterable: REQUIRED }, (text, items) => toList(items).map(expectText).join(text)),

  startswith: affix("startsWith"),
  endswith: affix("endsWith"),
  find: finding("indexOf", () => -1),
  rfind: finding("lastIndexOf", () => -1),
  index: finding("indexOf", notFound),
  rindex: finding("lastIndexOf", notFound),
  count: searching((part, sought) => {
    if (part === null) return 0;
    return sought === "" ? lengthOf(part) + 1 : part.split(expectText(sought)).length - 1;
  }),

  replace: method({ old: REQUIRED, new: REQUIRED, count: -1 }, (text, old, replacement, count) =>
    replace(text, expectText(old), expectText(replacement), expectInteger(count)),
  ),
  removeprefix: method({ prefix: REQUIRED }, (text, prefix) =>
    text.startsWith(expectText(prefix)) ? text.slice(expectText(prefix).length) : text,
  ),
  removesuffix: method({ suffix: REQUIRED }, (text, suffix) =>
    text.endsWith(expectText(suffix)) ? text.slice(0, text.length - expectText(suffix).length) : text,
  ),
  format: formatBraces,
  center,
  ljust: padding(() => 0),
  rjust: padding((missing) => missing),
  zfill: method({ width: REQUIRED }, (text, width) => {
    const missing = Math.max(0, expectInteger(width) - lengthOf(text));
    spendSteps(missing);
    return text.replace(/^[-+]?/, (sign) => sign + "0".repeat(missing));
  }),

  upper: method({}, (text) => text.toUpperCase()),
  lower: method({}, (text) => text.toLowerCase()),
  capitalize: method({}, capitalize),
  title: method({}, (text) => text.replace(/\p{Cased}+/gu, capitalize)),

  islower: method({}, isLower),
  isupper: method({}, isUpper),
  isspace: method({}, (text) => text !== "" && strip(text) === ""),
  isalpha: matching(/^\p{L}+$/u),
  isalnum: matching(/^[\p{L}\p{N}]+$/u),
  isascii: matching(/^\p{ASCII}*$/u),
  isdecimal: matching(/^\p{Nd}+$/u),
  isdigit: method({}, (text) => {
    if (!/^[\p{Nd}\p{No}]+$/u.test(text)) return false;
    // Python counts "²" and not "½", by a Unicode property that JavaScript lacks.
    return !/\p{No}/u.test(text) || unsupported(`isdigit() of "${text}"`);
  }),
});
