import { isRecord, type Message } from "@thinkpack/core";
import { invalidRecord, quote } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import { Field, readScalar } from "../field.js";
import { holdsMessages, isMessage, isSerializedMessage, readMessages } from "../message/read-messages.js";
import { textOf } from "../message/text.js";
import { tryParseCell } from "../parse-cell.js";
import { isBlank, isMissing } from "../values.js";
import { emptyColumn, missingColumn, unmapped } from "./find-column.js";
import { CHOSEN, TURN_IN_RESPONSE } from "./vocabulary.js";

/** The prompt's messages, followed by what a response field holds: text, a message, messages or a saved response. */
export function readResponse(
  context: Context,
  prompt: Message[],
  response: Field | undefined,
  followsList: boolean,
): Message[] {
  if (isBlank(response?.value)) {
    if (!response) refusePreference(context);
    if (context.options.responseOptional) return prompt;
    if (!response) throw missingColumn(context, "response");
    if (!context.isPlain || isMissing(response.value)) throw emptyColumn(response, "response");
  }
  const field = response as Field;
  context.readFrom("response", field);
  const turn = findTurn(context, field, followsList);
  if (!turn) return [...prompt, { role: "assistant", content: readAnswer(field) }];
  const messages = readMessages(context, turn);
  return repeatsPrompt(messages, prompt)
    ? [...systemOf(prompt, messages), ...messages]
    : [...prompt, ...messages];
}

function readAnswer(field: Field): string {
  const { value } = field;
  if (!Array.isArray(value)) return readScalar(field);
  if (value.length === 1 && typeof value[0] === "string") return readScalar(field.children()[0] as Field);
  throw invalidRecord(
    (name) =>
      `The field ${quote(field.name)} is a list, not text. Make it text, or pick an item, as in ${name("columns.response", `${field.name}.0`)}.`,
  );
}

/** Training on a preference record's history, or on nothing, is never what was meant. */
export function refusePreference(context: Context): void {
  const chosen = unmapped(context, CHOSEN).find(({ value }) => !isBlank(value));
  if (!chosen || context.columns.response !== undefined || context.options.promptOnly) return;
  throw invalidRecord(
    (name) =>
      `The record is preference data: it has a ${quote(chosen.name)} answer in place of a response. ` +
      `prepare takes such pairs. To train on the chosen side, add ${name("columns.response", chosen.name)}.`,
  );
}

function findTurn(context: Context, response: Field, followsList: boolean): Field | undefined {
  const { value } = response;
  if (typeof value !== "string")
    return holdsMessages(value) || isMessage(value) ? response : inSavedResponse(response);
  if (context.isPlain) return undefined;
  const spelt = tryParseCell(value);
  const isTurn = holdsMessages(value) || isSerializedMessage(spelt);
  const isSaved =
    isRecord(spelt) && !isTurn && inSavedResponse(new Field(spelt), isSerializedMessage) !== undefined;
  if (!isTurn && !isSaved) return undefined;
  // After a plain instruction, such text may be just what the assistant wrote, unless the user has named its field.
  if (!followsList && context.columns.response === undefined) {
    context.report("answer-spells-messages", response.path);
    return undefined;
  }
  response.open();
  return isTurn ? response : inSavedResponse(response);
}

function inSavedResponse(response: Field, isOne = isMessage): Field | undefined {
  return TURN_IN_RESPONSE.flatMap((path) => response.named(path) ?? []).find(({ value }) =>
    isOne([value].flat()[0]),
  );
}

/** The `chosen` side of preference data is often the whole conversation, beside a copy of its prompt. */
function repeatsPrompt(messages: readonly Message[], prompt: readonly Message[]): boolean {
  const asked = messages.filter(({ role }) => role !== "assistant").map((message) => textOf(message).trim());
  const questions = prompt.filter(({ role }) => role === "user");
  return (
    messages[0]?.role !== "assistant" &&
    questions.length > 0 &&
    questions.every((question) => asked.includes(textOf(question).trim()))
  );
}

function systemOf([first]: readonly Message[], messages: readonly Message[]): Message[] {
  return first?.role === "system" && messages[0]?.role !== "system" ? [first] : [];
}
