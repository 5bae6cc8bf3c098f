import { MAX_RANGE, spendSteps, unsupported } from "../limits.js";
import { makeDict } from "../python/compare.js";
import { str } from "../python/repr.js";
import { strftime } from "../python/strftime.js";
import { Callable, entriesOf, isDict, type Keywords, Namespace, sequence, toList } from "../python/values.js";
import { builtin, expectInteger, expectText, REQUIRED, table, wrongType } from "./builtin.js";

/** The template called `raise_exception`: it refuses the conversation, in words of its own. */
export class TemplateRefusal extends Error {}

function range(args: unknown[]): unknown[] {
  const bounds = args.map(expectInteger);
  const [start = 0, stop, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  if (stop === undefined || bounds.length > 3) throw new Error("range takes one to three arguments");
  if (step === 0) throw new Error("the step of a range cannot be zero");
  const length = Math.max(0, Math.ceil((stop - start) / step));
  if (length > MAX_RANGE) throw new Error(`a range may have at most ${MAX_RANGE} items, not ${length}`);
  spendSteps(length);
  const items: number[] = [];
  for (let at = 0; at < length; at++) items.push(start + at * step);
  return sequence("range", items);
}

function dict(args: unknown[], keywords?: Keywords): Map<unknown, unknown> {
  if (args.length === 0) return new Map(keywords);
  const [source] = args;
  if (args.length > 1) throw new Error("expected at most 1 argument");
  if (source === undefined) wrongType("a mapping or a list of pairs", source);
  const pairs = isDict(source) ? entriesOf(source) : toList(source).map(toList);
  if (pairs.some((pair) => pair.length !== 2)) throw new Error("each item of a dict must be a pair");
  return makeDict([...(pairs as [unknown, unknown][]), ...(keywords ?? [])]);
}

function ofOneArgument(name: string, run: (value: unknown) => unknown): Callable {
  const call = builtin({ [name]: REQUIRED }, (_, value) => run(value));
  return new Callable((args, keywords) => call(null, args, keywords));
}

/** The functions of jinja2, and the two that transformers adds. */
export function createGlobals(now: Date): ReadonlyMap<string, Callable> {
  return table({
    range: new Callable(range),
    dict: new Callable(dict),
    namespace: new Callable((args, keywords) => new Namespace(dict(args, keywords))),
    joiner: new Callable(([separator = ", "], keywords) => {
      let calls = 0;
      return new Callable(() => (calls++ === 0 ? "" : (keywords?.get("sep") ?? separator)));
    }),
    cycler: new Callable(() => unsupported("cycler()")),
    lipsum: new Callable(() => unsupported("lipsum()")),
    strftime_now: ofOneArgument("format", (format) => strftime(now, expectText(format))),
    raise_exception: ofOneArgument("message", (message) => {
      throw new TemplateRefusal(str(message));
    }),
  });
}
