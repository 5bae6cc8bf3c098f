import { spendSteps, unsupported } from "../limits.js";
import { add } from "../python/arithmetic.js";
import { compare, hashable, hasKey } from "../python/compare.js";
import { str } from "../python/repr.js";
import { reverseText } from "../python/text.js";
import {
  entriesOf,
  isDict,
  isTruthy,
  iterate,
  type Keywords,
  Lazy,
  lengthOf,
  Markup,
  textOf,
  toList,
  tuple,
} from "../python/values.js";
import { getItem } from "./access.js";
import { type Builtin, builtin, expectInteger, expectText, REQUIRED, table, wrongType } from "./builtin.js";
import { NUMBER_FILTERS } from "./number-filters.js";
import { findTest } from "./tests.js";
import { TEXT_FILTERS } from "./text-filters.js";

type Key = (item: unknown) => unknown;

/** Reads a filter's `attribute` argument, such as `"function.name"`, from an item. */
function attributeKey(path: unknown, fallback: unknown = null): Key {
  if (path === null) return (item) => item;
  const steps = textOf(path)
    ?.split(".")
    .map((step) => (/^\d+$/.test(step) ? Number(step) : step)) ?? [path];
  return (item) =>
    steps.reduce((owner, step) => {
      const value = getItem(owner, step);
      return value === undefined && fallback !== null ? fallback : value;
    }, item);
}

function sortKey(path: unknown, caseSensitive: unknown): Key {
  const key = attributeKey(path);
  if (isTruthy(caseSensitive)) return key;
  return (item) => textOf(key(item))?.toLowerCase() ?? key(item);
}

function sortBy(items: unknown[], key: Key, reverse: unknown): unknown[] {
  const direction = isTruthy(reverse) ? -1 : 1;
  return items.sort((left, right) => direction * compare(key(left), key(right)));
}

function extreme(direction: 1 | -1): Builtin {
  return builtin({ case_sensitive: false, attribute: null }, (value, caseSensitive, path) => {
    const key = sortKey(path, caseSensitive);
    const [first, ...rest] = toList(value);
    return rest.reduce((best, item) => (direction * compare(key(item), key(best)) > 0 ? item : best), first);
  });
}

/** The input of `map` and `select`, for which None is as good as an empty list. */
function* itemsOrNothing(value: unknown): Generator<unknown> {
  if (!isTruthy(value)) return;
  for (const item of iterate(value)) {
    spendSteps(1);
    yield item;
  }
}

function* select(value: unknown, key: Key, args: unknown[], keep: boolean): Generator<unknown> {
  const [name, ...testArgs] = args;
  const test = args.length > 0 ? findTest(expectText(name)) : isTruthy;
  for (const item of itemsOrNothing(value)) if (test(key(item), testArgs) === keep) yield item;
}

function selecting(keep: boolean, byAttribute: boolean): Builtin {
  return (value, args, keywords) => {
    if (keywords) unsupported("a keyword argument to a test");
    const key = attributeKey(byAttribute ? args[0] : null);
    return new Lazy(select(value, key, args.slice(byAttribute ? 1 : 0), keep));
  };
}

function* map(value: unknown, [name, ...args]: unknown[], keywords?: Keywords): Generator<unknown> {
  const convert: Builtin =
    name === undefined && keywords?.has("attribute")
      ? attributeKey(keywords.get("attribute"), keywords.get("default"))
      : findFilter(expectText(name));
  for (const item of itemsOrNothing(value)) yield convert(item, args, keywords);
}

function* unique(value: unknown, key: Key): Generator<unknown> {
  const seen = new Map<unknown, unknown>();
  for (const item of toList(value)) {
    const identity = hashable(textOf(key(item)) ?? key(item));
    if (hasKey(seen, identity)) continue;
    seen.set(identity, null);
    yield item;
  }
}

function pairsOf(value: unknown): unknown[] {
  return isDict(value) ? entriesOf(value).map(tuple) : wrongType("a mapping", value);
}

const length = builtin({}, lengthOf);
const orDefault = builtin({ default_value: "", boolean: false }, (value, fallback, ifFalse) =>
  value === undefined || (isTruthy(ifFalse) && !isTruthy(value)) ? fallback : value,
);

const FILTERS = table<Builtin>({
  ...TEXT_FILTERS,
  ...NUMBER_FILTERS,
  default: orDefault,
  d: orDefault,
  length,
  count: length,
  list: builtin({}, toList),
  items: builtin({}, (value) => new Lazy((value === undefined ? [] : pairsOf(value)).values())),
  first: builtin({}, (value) => iterate(value)[Symbol.iterator]().next().value),
  last: builtin({}, (value) =>
    value instanceof Lazy || value instanceof Markup ? wrongType("a sequence", value) : toList(value).at(-1),
  ),
  reverse: builtin({}, (value) => {
    if (typeof value === "string") return reverseText(value);
    if (value instanceof Markup) return new Markup(reverseText(value.text));
    const items = toList(value).reverse();
    return value instanceof Lazy ? items : new Lazy(items.values());
  }),
  join: builtin({ d: "", attribute: null }, (value, separator, path) =>
    toList(value).map(attributeKey(path)).map(str).join(str(separator)),
  ),
  sum: builtin({ attribute: null, start: 0 }, (value, path, start) =>
    toList(value).map(attributeKey(path)).reduce(add, start),
  ),
  min: extreme(-1),
  max: extreme(1),
  sort: builtin(
    { reverse: false, case_sensitive: false, attribute: null },
    (value, reverse, exact, paths) => {
      const keys = (textOf(paths)?.split(",") ?? [paths]).map((path) => sortKey(path, exact));
      return sortBy(toList(value), (item) => keys.map((key) => key(item)), reverse);
    },
  ),
  dictsort: builtin({ case_sensitive: false, by: "key", reverse: false }, (value, exact, by, reverse) => {
    if (by !== "key" && by !== "value") throw new Error(`dictsort sorts by "key" or by "value"`);
    return sortBy(pairsOf(value), sortKey(by === "key" ? 0 : 1, exact), reverse);
  }),
  unique: builtin(
    { case_sensitive: false, attribute: null },
    (value, caseSensitive, path) => new Lazy(unique(value, sortKey(path, caseSensitive))),
  ),
  batch: builtin({ linecount: REQUIRED }, (value, count) => {
    const [items, size] = [toList(value), expectInteger(count)];
    if (size < 1) unsupported("a batch of less than one item");
    const starts = [...items.keys()].filter((at) => at % size === 0);
    return new Lazy(starts.map((at) => items.slice(at, at + size)).values());
  }),
  map: (value, args, keywords) => new Lazy(map(value, args, keywords)),
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),
});

/** An unknown filter fails only when it runs, so a branch that is never taken may hold one. */
export function findFilter(name: string): Builtin {
  return FILTERS.get(name) ?? (() => unsupported(`the filter "${name}"`));
}
