import { isRecord, type Message } from "@thinkpack/core";
import { invalidRecord, quote, REASONING_KEYS, splitReasoning } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { lookUp } from "../names.js";
import { tryParseCell } from "../parse-cell.js";
import { isBlank } from "../values.js";
import { type Piece, readMessage } from "./read-message.js";
import { liftDatasetTags } from "./read-trace.js";
import { joinTexts } from "./text.js";
import { CONTENT_KEYS, PART_TYPES, ROLES } from "./vocabulary.js";

/** Reads a list of messages in any layout, or one message, or their JSON text. The record's own objects are not changed. */
export function readMessages(context: Context, field: Field): Message[] {
  const items = isMessage(field.open()) ? [field] : field.items("messages");
  const turns: Piece[] = [];
  for (const piece of items.flatMap((item) => readMessage(context, item))) {
    const last = turns.at(-1);
    const follows = last?.message.role === "assistant" && piece.message.role === "assistant";
    const joined = follows ? joinPieces(context, last, piece, field) : undefined;
    if (joined) turns[turns.length - 1] = joined;
    else turns.push(piece);
  }
  return turns.map(({ message }) => message);
}

export function isMessage(value: unknown): boolean {
  return isRecord(value) && ("role" in value || "from" in value || "parts" in value || isItem(value));
}

function isItem({ type }: Record<string, unknown>): boolean {
  return (lookUp(PART_TYPES, type)?.[0] ?? "text") !== "text";
}

/** Text may spell any JSON, so it counts as a message only with a role that is known: `{"from": "Paris"}` is none. */
export function isSerializedMessage(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const speaks = [...CONTENT_KEYS, "tool_calls"].some((key) => key in value);
  return (speaks && lookUp(ROLES, value.role ?? value.from) !== undefined) || isItem(value);
}

/** Whether a value is a list of messages or its text, as TRL's prompts and completions can be. */
export function holdsMessages(value: unknown): boolean {
  if (typeof value !== "string") return Array.isArray(value) && isMessage(value[0]);
  if (!/^\s*\[\s*\{/.test(value)) return false;
  const list = tryParseCell(value);
  if (Array.isArray(list)) return isSerializedMessage(list[0]);
  // It cannot be read, and whoever tries will say so.
  return (
    /["'](?:role|from)["']\s*:\s*["'](?:system|user|human|assistant|gpt)["']/.test(value) &&
    /\}\s*\]$/.test(value.trimEnd())
  );
}

/**
 * One turn from two assistant messages in a row, where the second goes on with the first: an answer after a thought,
 * or a call after either. Trained apart, the first would teach the model to end its turn there.
 */
function joinPieces(context: Context, first: Piece, second: Piece, list: Field): Piece | undefined {
  const [a, b] = [first, second].map(({ message }) => ({
    ...splitReasoning(
      liftDatasetTags(context, message),
      { parse, tag: context.options.model?.tag },
      `A message in ${quote(list.name)}`,
    ),
    calls: message.tool_calls ?? [],
    isTrained: Number(message.weight) !== 0,
  })) as [Split, Split];
  const isOnlyThought = isBlank(a.content) && a.calls.length === 0;
  const addsCalls = b.calls.length > 0 && !b.reasoning;
  if (!isOnlyThought && !addsCalls && !(first.isItem && second.isItem)) return undefined;
  if (a.isTrained !== b.isTrained) {
    throw invalidRecord(
      `Two messages in ${quote(list.name)} make one turn, but only one of them is marked against training. Give them the same mark.`,
    );
  }

  const keys = Object.entries({ ...first.message, ...second.message });
  const message = Object.fromEntries(keys.filter(([key]) => !REASONING_KEYS.includes(key))) as Message;
  message.content = joinTexts([a.content, b.content].filter((text) => !isBlank(text)));
  if ((a.reasoning ?? b.reasoning) !== undefined) message.reasoning = joinTexts([a.reasoning, b.reasoning]);
  if (a.calls.length + b.calls.length > 0) message.tool_calls = [...a.calls, ...b.calls];
  if (!first.isItem) context.report("joined");
  return { message, isItem: second.isItem };
}

type Split = ReturnType<typeof splitReasoning> & {
  calls: NonNullable<Message["tool_calls"]>;
  isTrained: boolean;
};
