import { type Conversation, isRecord, type Message, stringifyJson } from "@thinkpack/core";
import { REASONING_KEYS } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { foldCase } from "../get-field.js";
import { textOf } from "../message/text.js";
import { type Column, ignoredFields } from "../options.js";
import { holdsData, someLeaf } from "../values.js";
import type { Finding, Guess, PassedOn } from "./finding.js";
import { guessUse, saysNo } from "./guess-use.js";

/** The column that would take each kind of field. */
const COLUMN_FOR: Partial<Record<Guess, Column>> = {
  reasoning: "reasoning",
  prose: "reasoning",
  context: "input",
  mark: "weight",
  system: "system",
  response: "response",
  tools: "tools",
};
const MAPS_MESSAGE_KEYS: readonly (Column | undefined)[] = ["reasoning", "input", "tools", "weight"];

/** An unused object is named key by key, down to this depth. One with more keys is a table, and is named whole. */
const MAX_DEPTH = 3;
const MAX_KEYS = 32;
const MAX_COPY_SEARCHES = 8;

/** What a prompt may lack. Answers, traces and marks are not meant to be in one. */
const IN_PROMPTS: readonly Guess[] = ["context", "system", "tools", "media"];

/** Completes a record's findings with the fields that were not used, and the options that named no field. */
export function findUnused(
  context: Context,
  conversation: Conversation,
): { findings: Finding[]; passedOn: PassedOn[] } {
  const { record, options, findings, columns } = context;
  const ignored = ignoredFields(options);
  for (const path of options.keepFields ?? []) context.at(path)?.take();
  const isCopy = copyFinder(conversation);
  const silenced = new Set<string>();
  const isSilenced = (path: string) => {
    const within = `.${foldCase(path)}.`;
    const by = ignored.find((name) => within.includes(`.${foldCase(name)}.`));
    return by !== undefined && silenced.add(by);
  };

  const looks = new Map<string, number>();

  function describe(field: Field, depth = 0): Finding[] {
    const { path } = field;
    looks.set(path, (looks.get(path) ?? 0) + 1);
    // Telling a copy means searching the conversation, which for a key on every message would take quadratic time.
    const isKnownCopy = (looks.get(path) as number) > MAX_COPY_SEARCHES ? () => true : isCopy;
    const guess = guessUse(field, isKnownCopy);
    if (guess === undefined && depth < MAX_DEPTH && holdsFewObjects(field.structure))
      return field.children().flatMap((child) => (holdsData(child.value) ? describe(child, depth + 1) : []));
    const mayBe = !options.promptOnly || (guess && IN_PROMPTS.includes(guess)) ? guess : undefined;
    // Mapping a mark such as `skip` as a weight would train just what it is meant to exclude.
    const column = mayBe === "mark" && !saysNo(field) ? undefined : mayBe && COLUMN_FOR[mayBe];
    const isMappable = field.parent?.isMessage
      ? MAPS_MESSAGE_KEYS.includes(column)
      : field.path === field.name;
    const option = column && isMappable ? `columns.${column}` : undefined;
    return [{ kind: "unused", name: field.path, ...(mayBe && { mayBe }), ...(option && { option }) }];
  }

  const passedOn: PassedOn[] = [];
  for (const { within, key, source } of context.passed) {
    const found: Finding[] =
      typeof source === "string" ? [{ kind: "unused", name: source }] : describe(source);
    for (const finding of found) if (!isSilenced(finding.name)) passedOn.push({ within, key, finding });
  }
  findings.push(
    ...record.unread().flatMap((field) => describe(field).filter(({ name }) => !isSilenced(name))),
  );

  const named = [
    ...Object.entries(columns).map(([column, path]) => [`columns.${column}`, path]),
    ...ignored.map((path) => ["ignoreFields", path]),
    ...(options.keepFields ?? []).map((path) => ["keepFields", path]),
  ];
  for (const [option, name] of named)
    if (name !== undefined && !context.isFound(name) && !silenced.has(name))
      findings.push({ kind: "absent", name, option });
  return { findings, passedOn };
}

function holdsFewObjects(value: unknown): boolean {
  if (isRecord(value)) return Object.keys(value).length <= MAX_KEYS;
  return Array.isArray(value) && value.length <= MAX_KEYS && value.some(isRecord);
}

/** Datasets often repeat the prompt or the answer in a column, or hold the whole exchange once more as one text. */
function copyFinder({ messages, tools }: Conversation): (value: unknown) => boolean {
  let texts: string[] | undefined;
  return (value) => {
    texts ??= messages
      .flatMap((message) => [message.role, textOf(message), ...REASONING_KEYS.map((key) => message[key])])
      .flatMap((text) => (typeof text === "string" && text.trim() ? text.trim() : []));
    const said = texts;
    if (tools && Array.isArray(value) && value.length === tools.length && value.every(isRecord))
      return value.every((tool) => stringifyJson(tools).includes(stringifyJson(tool.name ?? tool)));
    if (typeof value === "string" && isRendering(value, messages)) return true;
    return !someLeaf(
      value,
      (leaf) => typeof leaf === "string" && !said.some((text) => text.includes(leaf.trim())),
    );
  };
}

/** More than a template's own text would take means that the value holds something else too, such as a trace. */
const MAX_TEMPLATE_CHARACTERS = 250;

function isRendering(text: string, messages: readonly Message[]): boolean {
  const pieces = messages.flatMap((message) => textOf(message).split("\n\n")).map((piece) => piece.trim());
  const length = pieces.reduce((sum, piece) => sum + piece.length + 2, 0);
  const fits = text.length - length <= MAX_TEMPLATE_CHARACTERS * Math.ceil(messages.length / 2);
  return messages.length > 1 && fits && pieces.every((piece) => text.includes(piece));
}
