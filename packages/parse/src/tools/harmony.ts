import { HARMONY_END, HARMONY_START } from "../control-tokens.js";
import { type Context, CUT_OFF, type Found, failed } from "./call.js";
import type { Reading } from "./cursor.js";
import { readJsonArguments } from "./json-calls.js";
import { MAX_NAME } from "./toolbox.js";

export const HARMONY_OPENERS = [HARMONY_END + HARMONY_START, HARMONY_START, "<|channel|>"];
/** How an answer starts where the prompt, or the end of the reasoning, took the header's first token. */
export const HARMONY_RECIPIENTS = ["to=functions.", " to=functions."];

const WORDS = /[\w .:=-]*/y;
const MAX_HEADER = 3 * MAX_NAME;

/** The rest of a Harmony message's header, and the message too if it has a recipient, which makes it a call. */
export function* readHarmony(context: Context, opener: string): Reading<Found> {
  const { cursor } = context;
  let header = opener;
  let piece: string | undefined;
  do {
    piece = (yield* cursor.take("<|channel|>", "<|constrain|>")) ?? (yield* cursor.span(WORDS, MAX_NAME));
    header += piece;
  } while (piece && header.length < MAX_HEADER);

  const name = /to=(?:functions\.)?([\w.:-]*)/.exec(header)?.[1];
  if (!(yield* cursor.take("<|message|>"))) {
    if (name === undefined) return undefined;
    return [failed(name, (yield* cursor.peek()) ? "The header is not followed by <|message|>." : CUT_OFF)];
  }
  // Commentary with no recipient is addressed to the user. Its header goes, and its text stays.
  if (name === undefined) return /<\|channel\|>(commentary|final)/.test(header) ? [] : undefined;

  yield* cursor.skip();
  const call = yield* readJsonArguments(context, name);
  if (call.error) yield* cursor.until("<|call|>", ...HARMONY_OPENERS);
  yield* cursor.take("<|call|>");
  return [call];
}
