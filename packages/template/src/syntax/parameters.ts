import { MARK } from "../layout/probe.js";
import type { Body } from "./json-body.js";
import { piecesOf, splitRepeat } from "./split-repeat.js";

const KEY = MARK.argument;
/** It sorts after the first, since some templates sort their keys. */
const SECOND_KEY = "lz7key";
const NUMBER = 73519;
/** What a format must escape, or wrap in something more, if it ever does. */
const AWKWARD = `${MARK.value}"'\\<&\n${MARK.value}`;

/** Present where the template writes each argument on its own, in tags or as `key=value`. */
export function learnParameters(write: (values: Record<string, unknown>) => string): Body | undefined {
  const withKeySlots = (text: string) => text.replaceAll(KEY, "{key}").replaceAll(SECOND_KEY, "{key}");
  const two = write({ [KEY]: MARK.value, [SECOND_KEY]: MARK.value });
  const [upToValue = "", between = "", after] = two.split(MARK.value);
  if (after === undefined || !upToValue.includes(KEY) || !between.includes(SECOND_KEY)) return undefined;
  const before = upToValue.slice(0, upToValue.indexOf(KEY));
  const each = splitRepeat(
    before,
    withKeySlots(between.slice(0, between.indexOf(SECOND_KEY))),
    withKeySlots(after),
  );
  const head = before.slice(0, before.length - each.start.length);
  const tail = withKeySlots(after).slice(each.end.length);

  /** One parameter as it is written, with `{value}` in place of what matches `spelling`. */
  function formOf(value: unknown, spelling: string | RegExp): string | undefined {
    const text = withKeySlots(write({ [KEY]: value }));
    if (!text.startsWith(head) || !text.endsWith(tail)) return undefined;
    const form = text.slice(head.length, text.length - tail.length).replace(spelling, "{value}");
    return form.includes("{value}") ? form : undefined;
  }

  const string = formOf(MARK.value, MARK.value);
  const number = formOf(NUMBER, String(NUMBER));
  if (!string) return undefined;
  const awkward = formOf(AWKWARD, AWKWARD);
  const list = formOf([NUMBER], new RegExp(String.raw`\[\s*${NUMBER}\s*\]`));
  const item = !list && itemKey(string, formOf([MARK.value], MARK.value));
  const { forms, quote, problem } = describe(string, number, awkward, list);
  const written = string.replaceAll("{key}", KEY).replace("{value}", MARK.value);
  return {
    toSlot: (text) => text.replaceAll(written, "{parameters}"),
    fields: {
      parameters: forms.map((form) => form.trimStart()),
      // Some templates forget the comma that their models write.
      delimiter: each.separator.trim() || (each.start || each.end.includes("\n") ? undefined : ","),
      quote,
      item: item || undefined,
    },
    problem: problem ?? (list || item ? undefined : "writes lists in a way that is not understood"),
  };
}

/** Each argument is a form with `{value}`, as the template writes that kind of value. */
function describe(string: string, number?: string, awkward?: string, list?: string) {
  const as = (slot: string, form: string) => form.replace("{value}", slot);
  const [, quote = ""] = /(["']|<[^<>]+>)\{value\}\1/.exec(string) ?? [];
  const unquoted = string.replace(`${quote}{value}${quote}`, "{value}");
  const isPlainQuote = quote.length === 1;

  // Strings are escaped, or their quotes are a token, so that every value shows its own type.
  if (quote && (isPlainQuote ? !awkward : unquoted === number)) {
    return { forms: [as("{literal}", unquoted)], quote: isPlainQuote ? undefined : quote };
  }
  const problem = awkward ? undefined : "changes special characters in arguments";
  const wrapped = awkward && awkward !== string ? [as("{text}", awkward)] : [];
  if (number && number !== string) {
    return {
      forms: [...wrapped, as("{text}", string), as("{literal}", withWordSlots(number, list))],
      problem,
    };
  }
  // Where a template quotes even numbers, the model may well not.
  return { forms: [...wrapped, string, ...(isPlainQuote ? [as("{literal}", unquoted)] : [])], problem };
}

/** Puts a slot in place of the word in which two forms differ, which names the value's type. */
function withWordSlots(form: string, other = form): string {
  const words = (text: string) => text.split(/(\w+)/);
  const others = words(other);
  if (others.length !== words(form).length) return form;
  return words(form)
    .map((word, at) => (word === others[at] ? word : "{word}"))
    .join("");
}

/** The key of a list's items, where a list is written as one parameter inside another. */
function itemKey(string: string, list: string | undefined): string | undefined {
  const nested = (key: string) => string.replace("{value}", () => string.replaceAll("{key}", key));
  const squeezed = (text: string) =>
    piecesOf(text)
      .filter((piece) => piece.trim())
      .join("");
  return list?.match(/\w+/g)?.find((key) => squeezed(nested(key)) === squeezed(list));
}
