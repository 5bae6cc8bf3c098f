import type { CallFormat } from "@thinkpack/core";
import { splitMarkup } from "@thinkpack/core/internal";
import { cut, MARK } from "../layout/probe.js";
import { learnJsonBody } from "./json-body.js";
import { learnParameters } from "./parameters.js";
import { splitRepeat } from "./split-repeat.js";

/** What follows the reasoning in a turn with a call for each set of arguments. Nothing where the template refuses it. */
export type Write = (
  calls: Record<string, unknown>[],
  turn?: { text?: string; reasoning?: string; offersTools?: boolean },
) => string | undefined;

const ARGUMENTS = { [MARK.argument]: MARK.value };

const SLOT = /\{(?:name|id|call|arguments|parameters)\}/g;
const BODY_SLOT = /\{(?:call|arguments|parameters)\}/g;

/** Learns the format of calls, and adds to the answer's wrappers those that only a turn with calls shows. */
export function learnCalls(
  write: Write,
  wrappers: { open: Set<string>; close: Set<string> },
): { calls?: CallFormat; problem?: string } {
  const written = write([ARGUMENTS]);
  if (written === undefined) return {};
  const body = learnJsonBody(written) ?? learnParameters((values) => withNameSlots(write([values]) ?? ""));
  const toPattern = (text = "") => body?.toSlot(withNameSlots(text)) ?? "";
  const one = toPattern(written);
  const [first, last] = extent(one);
  if (!body || one.match(BODY_SLOT)?.length !== 1 || !/\{(name|call)\}/.test(one)) {
    return { problem: "writes calls in a way that is not understood" };
  }
  const [middle, after] = [one.slice(first, last), one.slice(last)];
  let before = one.slice(0, first).trimStart();

  // The prompt may end in the header that a call has after reasoning.
  const bare = toPattern(write([ARGUMENTS], {}));
  const bareLead = bare.slice(0, extent(bare)[0]).trimStart();
  const header = bare && before.endsWith(bareLead) ? before.slice(0, before.length - bareLead.length) : "";
  for (const token of splitMarkup(header)) wrappers.open.add(token);

  const two = toPattern(write([ARGUMENTS, ARGUMENTS]));
  const between = two.split(middle).length === 3 ? two.split(middle)[1] : undefined;
  const each = between === undefined ? undefined : splitRepeat(before, between, after);
  const isWrapper = (token: string) => wrappers.open.has(token) || wrappers.close.has(token);
  const lead = each ? before.slice(0, before.length - each.start.length) : before;
  const open = withoutLeading(lead, wrappers);
  const close = withoutTrailing(after.slice(each?.end.length), wrappers.close);
  before = each ? open + each.start : open;

  const beside = cut(
    toPattern(write([ARGUMENTS], { text: MARK.answer, reasoning: MARK.reasoning })),
    MARK.answer,
  );
  const afterText = beside?.after.slice(
    0,
    Math.max(0, beside.after.indexOf(withoutLeading(before, wrappers) + middle)),
  );
  if (beside && !beside.before.includes(middle)) {
    for (const token of splitMarkup(beside.before)) if (!isWrapper(token)) wrappers.open.add(token);
    for (const token of splitMarkup(afterText ?? "")) if (!isWrapper(token)) wrappers.close.add(token);
  }

  const call = (
    each ? withoutLeading(each.start, wrappers) + middle + each.end : open + middle + close
  ).trim();
  const section = each && open.trim() ? { open: open.trim(), close: close.trim() } : {};
  // With no opener to match, it is what ends the turn.
  if (each && !open.trim()) for (const token of splitMarkup(close)) wrappers.close.add(token);
  const id = /[\w.]*\{name\}:\{word\}/.exec(call)?.[0];
  const format = { ...section, separator: each?.separator.trim(), call, ...body.fields, id };
  const calls = Object.fromEntries(
    Object.entries(format).filter(([, value]) => value),
  ) as unknown as CallFormat;
  return { calls, problem: body.problem };
}

/** A lone digit is a call's position. */
function withNameSlots(text: string): string {
  return text
    .replaceAll(MARK.tool, "{name}")
    .replace(/call0000\d/g, "{id}")
    .replace(/(?<![\w.▁-])[012](?![\w.▁])/g, "{word}");
}

/** From the first slot that tells calls apart to the end of the last. */
function extent(pattern: string): [number, number] {
  const slots = [...pattern.matchAll(SLOT)];
  const last = slots.at(-1);
  return [slots[0]?.index ?? 0, last ? last.index + last[0].length : 0];
}

function withoutLeading(text: string, { open, close }: Record<"open" | "close", Set<string>>): string {
  const token = [...open, ...close].find((token) => text.trimStart().startsWith(token));
  return token ? withoutLeading(text.trimStart().slice(token.length), { open, close }) : text;
}

function withoutTrailing(text: string, tokens: Set<string>): string {
  const token = [...tokens].find((token) => text.trimEnd().endsWith(token));
  return token ? withoutTrailing(text.trimEnd().slice(0, -token.length), tokens) : text;
}
