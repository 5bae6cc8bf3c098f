// Attributes, subscripts and slices, as jinja2's immutable sandbox resolves them.
import { spendSteps, unsupported } from "../limits.js";
import { equals, hashable, hasKey, lookUp } from "../python/compare.js";
import { toIndex } from "../python/numbers.js";
import { codePoints, sliceText } from "../python/text.js";
import {
  Callable,
  type Dict,
  entriesOf,
  isDict,
  isIndexed,
  Markup,
  sequence,
  TemplateObject,
  toList,
  tuple,
  typeName,
} from "../python/values.js";
import { type Builtin, builtin, expectInteger, REQUIRED, table } from "./builtin.js";
import { STRING_METHODS } from "./string-methods.js";

const DICT_METHODS = table<Builtin<Dict>>({
  get: builtin({ key: REQUIRED, default: null }, (dict, key, fallback) =>
    hasKey(dict, hashable(key)) ? lookUp(dict, key) : fallback,
  ),
  items: builtin({}, (dict) => sequence("dict_items", entriesOf(dict).map(tuple))),
  keys: builtin({}, (dict) => sequence("dict_keys", toList(dict))),
  values: builtin({}, (dict) =>
    sequence(
      "dict_values",
      Array.from(entriesOf(dict), ([, value]) => value),
    ),
  ),
  copy: builtin({}, (dict) => dict),
  fromkeys: () => unsupported("dict.fromkeys()"),
});

const LIST_METHODS = table<Builtin<unknown[]>>({
  count: builtin({ value: REQUIRED }, (list, value) => list.filter((item) => equals(item, value)).length),
  index: builtin({ value: REQUIRED }, (list, value) => {
    const at = list.findIndex((item) => equals(item, value));
    if (at < 0) throw new Error("the value is not in the list");
    return at;
  }),
  copy: builtin({}, (list) => list),
});

/** The sandbox makes these methods undefined, and they still shadow a key of the same name. */
const DICT_MUTATORS = new Set(["clear", "pop", "popitem", "setdefault", "update"]);

function bind<Subject>(subject: Subject, method: Builtin<Subject> | undefined): Callable | undefined {
  return method && new Callable((args, keywords) => method(subject, args, keywords));
}

function ownAttribute(owner: unknown, name: string): unknown {
  if (owner instanceof TemplateObject) return owner.attribute(name);
  if (typeof owner === "string") return bind(owner, STRING_METHODS.get(name));
  if (isIndexed(owner)) return bind(owner, LIST_METHODS.get(name));
  if (isDict(owner)) return bind(owner, DICT_METHODS.get(name));
  if (typeName(owner) === "Undefined") throw new Error(`an undefined value has no attribute '${name}'`);
  return undefined;
}

/** `owner.name`, in which a method comes before a key: `schema.items` is never the schema's "items". */
export function attributeReader(name: string): (owner: unknown) => unknown {
  if (DICT_METHODS.has(name) || DICT_MUTATORS.has(name)) return (owner) => ownAttribute(owner, name);
  return (owner) => {
    // `loop` and namespaces are read more often than messages are, and are quicker to recognise.
    if (owner instanceof TemplateObject) return owner.attribute(name);
    return isDict(owner) ? lookUp(owner, name) : ownAttribute(owner, name);
  };
}

/** `owner[key]`, in which a key comes before a method. What is not there is undefined. */
export function getItem(owner: unknown, key: unknown): unknown {
  if (isDict(owner)) {
    const value = lookUp(owner, key);
    if (value !== undefined) return value;
  }
  if (typeof key === "string" || owner === undefined || owner instanceof Markup) {
    return ownAttribute(owner, String(key));
  }
  const index = toIndex(key);
  if (index === undefined) return undefined;
  if (typeof owner === "string") return codePoints(owner).at(index);
  return isIndexed(owner) ? owner.at(index) : undefined;
}

/** `owner[start:stop:step]`; a bound that is left out is null. */
export function getSlice(owner: unknown, start: unknown, stop: unknown, step: unknown): unknown {
  const items = typeof owner === "string" ? codePoints(owner) : owner;
  if (typeof items !== "string" && !isIndexed(items))
    throw new Error(`'${typeName(owner)}' cannot be sliced`);
  const stride = step === null ? 1 : expectInteger(step);
  if (stride === 0) throw new Error("slice step cannot be zero");

  const [lowest, highest] = stride > 0 ? [0, items.length] : [-1, items.length - 1];
  const resolve = (bound: unknown, fallback: number) => {
    if (bound === null) return fallback;
    const index = expectInteger(bound);
    return Math.min(highest, Math.max(lowest, index < 0 ? index + items.length : index));
  };
  const from = resolve(start, stride > 0 ? lowest : highest);
  const to = resolve(stop, stride > 0 ? highest : lowest);
  if (typeof owner === "string" && stride === 1) return sliceText(items as string | string[], from, to);

  const picked: unknown[] = [];
  for (let at = from; stride > 0 ? at < to : at > to; at += stride) picked.push(items[at]);
  spendSteps(picked.length);
  const kind = typeName(owner);
  if (kind === "str") return picked.join("");
  return kind === "tuple" || kind === "range" ? sequence(kind, picked) : picked;
}
