import type { CallFormat, Syntax } from "@thinkpack/core";
import { splitMarkup } from "@thinkpack/core/internal";
import { KNOWN_FORMATS, KNOWN_WRAPPERS } from "./known-formats.js";
import { type Pattern, toPattern } from "./pattern.js";

export const BODY_SLOT = /\{(call|arguments|parameters)\}/;
export const VALUE_SLOT = /\{(text|literal|value)\}/;

/** A format's `call`, cut at its body. */
export interface CallRule {
  format: CallFormat;
  /** Whether it comes from the model's own syntax. */
  isOwn: boolean;
  head: string;
  body: "call" | "arguments" | "parameters";
  /** Token by token, since a server drops those that it stops at. */
  tail: string[];
  parameters: ParameterRule[];
  /** The head, and the first of what may follow it. */
  start: Pattern;
  anyParameter: Pattern;
}

/** One of a format's `parameters`, cut at its value. */
export interface ParameterRule {
  head: string;
  value: "text" | "literal" | "value";
  close: string;
  padding: { before: string; after: string };
}

/** The markup around all the calls of a turn, and the calls that belong in it. */
export interface Section {
  open: string;
  close: string;
  rules: CallRule[];
}

/** A place at which reading can begin. */
export interface Entry {
  rule?: CallRule;
  section?: Section;
  pattern: Pattern;
  /** Set where ordinary text could look the same, so that this and the name of a known tool must come first. */
  beforeName?: string;
  /** Whether it starts with a token. Plain words count only at the start of a line or a message. */
  anywhere: boolean;
  isOwn: boolean;
}

export interface Grammar {
  /** In the order in which they are tried. */
  entries: Entry[];
  /** The heads of calls, for one that goes wrong straight after its head. */
  heads: Entry[];
  /** What a section may hold besides its own calls. */
  inner: Entry[];
  /** Matches wherever an entry or a wrapper may start, tools' own tags aside. It spares most text the other patterns. */
  anyStart: Pattern;
  /** Runs up to the next character at which something may start. */
  plainText: RegExp;
  wrappers: { open: Pattern; close: Pattern; afterCall: Pattern };
  /** Whether JSON with no markup can be a call. */
  readsBareJson: boolean;
  /** The model's own format, where that is JSON with no markup. */
  bareJson: CallFormat | undefined;
}

/** Whether markup has a word or a token of its own, which ordinary text would not. */
export const isDistinct = (markup: string): boolean => /[\p{L}|▁]/u.test(markup.replace(/\{\w+\}/g, ""));
/** A header such as `all` is one only on a line of its own, or `allow` would lose its start. */
export const isPlainWord = (markup: string) => /^\w+$/.test(markup);
const startsWithToken = (markup: string) => /^(<|\]<|\[[A-Z|])/.test(markup);

const grammars = new WeakMap<object, Grammar>();

/** The model's own format, if there is a syntax, and then the known ones. */
export function grammarFor(syntax?: Syntax): Grammar {
  let grammar = grammars.get(syntax ?? KNOWN_FORMATS);
  if (!grammar) {
    grammar = compile(syntax);
    grammars.set(syntax ?? KNOWN_FORMATS, grammar);
  }
  return grammar;
}

function compile(syntax?: Syntax): Grammar {
  const headers = [...(syntax?.answer.open ?? []), ...KNOWN_WRAPPERS.open];
  const open = headers.map((header) => (isPlainWord(header) ? `${header}{line}` : header));
  const close = [...(syntax?.answer.close ?? []), ...KNOWN_WRAPPERS.close];
  const own = syntax?.calls ? [toRule(withoutHeader(syntax.calls, headers), true)] : [];
  const rules = [...own, ...KNOWN_FORMATS.map((format) => toRule(format, false))];
  const sections = sectionsOf(rules);
  const calls = rules.filter(({ head }) => head).map(callEntry);

  // Markup is tried before what a tool's name alone marks, which `<tool_call>` would otherwise pass for.
  const rank = ({ isOwn, beforeName }: Entry) => (isOwn ? 0 : beforeName === undefined ? 1 : 2);
  const all = [...calls, ...sections.map(sectionEntry)].sort((a, b) => rank(a) - rank(b));
  // A model whose format is known has no need of the guesses, which could take its answer for a call.
  const entries = all.filter((entry) => !own.length || rank(entry) < 2);
  const standing = entries.filter(({ rule }) => !rule?.format.open || isDistinct(rule.head));
  const leads = standing.map(({ rule, section }) => rule?.head ?? section?.open ?? "");
  const bareJson = own.find(({ format }) => !format.open && format.call === "{call}")?.format;
  const sectionEnds = sections.map((section) => section.close).filter(isDistinct);
  const ownLeads = [...leads.filter((_, at) => standing[at]?.isOwn), ...(syntax?.answer.close ?? [])];

  return {
    entries: standing,
    heads: standing.flatMap((entry) => (entry.rule ? { ...entry, pattern: toPattern(entry.rule.head) } : [])),
    inner: [
      ...all.filter(({ rule, section }) => isDistinct(rule?.head ?? section?.open ?? "")),
      JSON_ENTRY,
      ...all,
    ],
    anyStart: toPattern(...[...leads.filter(isDistinct), ...open, ...close].map(firstToken)),
    plainText: plainText(ownLeads),
    wrappers: {
      open: toPattern(...open),
      close: toPattern(...close),
      // A model may leave out a section's opener and still write its end.
      afterCall: toPattern(
        ...open,
        ...close,
        ...sectionEnds,
        ...(syntax?.calls?.separator ? [syntax.calls.separator] : []),
      ),
    },
    readsBareJson: !own.length || bareJson !== undefined,
    bareJson,
  };
}

/** A message's header is read as a wrapper, so it is no part of the call that follows it. */
function withoutHeader(format: CallFormat, headers: string[]): CallFormat {
  const strip = (text: string): string => {
    const header = headers.find((header) => text.trimStart().startsWith(header));
    return header ? strip(text.trimStart().slice(header.length)) : text.trim();
  };
  const [open, call] = [strip(format.open ?? ""), strip(format.call)];
  // As a section, the markup may hold several objects, or lack its end.
  const [head = "", body, tail] = call.split(BODY_SLOT);
  const wrapsJson = !open && body === "call" && !/\{(name|id)\}/.test(head);
  return wrapsJson
    ? { ...format, open: head.trim(), close: tail, call: "{call}" }
    : { ...format, open, call };
}

function toRule(format: CallFormat, isOwn: boolean): CallRule {
  const [head = "", body, rest = ""] = format.call.split(BODY_SLOT) as [string, CallRule["body"], string];
  const tail = splitMarkup(rest);
  const parameters = (format.parameters ?? []).map(toParameterRule);
  const heads = parameters.map((parameter) => parameter.head);
  const next = {
    call: ["{", "[ {"],
    arguments: ["{"],
    parameters: [...heads, tail[0] ?? format.close ?? ""],
  }[body];
  return {
    format,
    isOwn,
    head: head.trim(),
    body,
    tail,
    parameters,
    start: toPattern(...next.map((text) => `${head} ${text}`)),
    anyParameter: toPattern(...heads),
  };
}

function toParameterRule(text: string): ParameterRule {
  const [head = "", value, close = ""] = text.split(VALUE_SLOT) as [string, ParameterRule["value"], string];
  return {
    head: head.trim().replace(/^\{key\}/, "{bare}"),
    value,
    close: close.trim() || (close.includes("\n") ? "{line}" : ""),
    padding: { before: head.slice(head.trimEnd().length), after: close.slice(0, -close.trimStart().length) },
  };
}

function sectionsOf(rules: CallRule[]): Section[] {
  const sections = new Map<string, Section>();
  for (const rule of rules) {
    const { open, close = "" } = rule.format;
    if (!open?.trim()) continue;
    const section = sections.get(open) ?? { open: open.trim(), close: close.trim(), rules: [] };
    sections.set(open, { ...section, rules: [...section.rules, rule] });
  }
  return [...sections.values()];
}

function callEntry(rule: CallRule): Entry {
  return { rule, pattern: rule.start, ...placeOf(rule.head, rule.isOwn) };
}

/** A section that ordinary text could look like needs the start of a call after its opener. */
function sectionEntry(section: Section): Entry {
  const { open, rules } = section;
  const { head, body, isOwn } = rules[0] as CallRule;
  const isToken = startsWithToken(open) && isDistinct(open);
  const start = isToken
    ? [open]
    : body === "call" && !head
      ? [`${open} {`, `${open} [ {`]
      : [`${open} ${head}`];
  return { section, pattern: toPattern(...start), ...placeOf(open + head, isOwn) };
}

function placeOf(markup: string, isOwn: boolean): Pick<Entry, "beforeName" | "anywhere" | "isOwn"> {
  const [lead = ""] = markup.split("{name}");
  return {
    beforeName: isDistinct(lead) || lead === markup ? undefined : lead,
    anywhere: startsWithToken(markup) || (isOwn && !/^\{\w+\}/.test(markup)),
    isOwn,
  };
}

const firstToken = (markup: string) => /^.+?(?:>|(?=\{\w+\})|$)/s.exec(markup)?.[0] ?? "";

/** Stops at a tag, JSON, code or a new line, unless the next character already rules it out. */
function plainText(ownLeads: string[]): RegExp {
  const own = ownLeads
    .map((lead) => `|${lead.charAt(0).replace(/\W/, "\\$&")}`)
    .filter((start) => start !== "|");
  return new RegExp(String.raw`.*?(?=<(?![^\w|｜.:-])|\](?![^<])|\{(?![{[])|[[\n\`]${own.join("")}|$)`, "sy");
}

const JSON_ENTRY = /* @__PURE__ */ callEntry(/* @__PURE__ */ toRule({ call: "{call}" }, false));
