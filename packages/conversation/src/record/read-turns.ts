import { isRecord, type Message } from "@thinkpack/core";
import { invalidRecord, quote } from "@thinkpack/core/internal";
import type { Context } from "../context.js";
import { type Field, readScalar } from "../field.js";
import { holdsMessages, readMessages } from "../message/read-messages.js";
import { joinInput, textOf } from "../message/text.js";
import { ROLES } from "../message/vocabulary.js";
import { lookUp, snakeCase } from "../names.js";
import { tryParseCell } from "../parse-cell.js";
import { isBlank, isMissing } from "../values.js";
import {
  candidates,
  emptyColumn,
  findByShape,
  findNonBlank,
  missingColumn,
  requireUnambiguous,
} from "./find-column.js";
import { findInstructions, findPair } from "./find-pair.js";
import { readResponse, refusePreference } from "./read-response.js";
import { OTHER_NAMES } from "./vocabulary.js";

export interface Turns {
  messages: Message[];
  /** The fields that the prompt and the last answer came from. */
  prompt: Field;
  response?: Field;
}

/** The messages of a record, from its list of them or from its instruction and response. */
export function readTurns(context: Context): Turns {
  const { columns, options } = context;
  const hasInstruction = candidates(context, "instruction").some(({ value }) => !isBlank(value));
  const isPairMapped =
    columns.instruction !== undefined ||
    (hasInstruction && !options.promptOnly && (columns.input ?? columns.response) !== undefined);
  if (columns.messages === undefined && isPairMapped) return readPair(context);

  const list = findNonBlank(context, "messages");
  if (list) return readChat(context, list);
  const [emptyList] = candidates(context, "messages");
  if (columns.messages !== undefined)
    throw emptyList ? emptyColumn(emptyList, "messages") : missingColumn(context, "messages");
  if (hasInstruction) return readPair(context);
  const other = findByShape(context, OTHER_NAMES.messages, ({ value }) => holdsMessages(value));
  if (other) return readChat(context, other);
  if (
    emptyList &&
    findInstructions(context).every(({ value }) => isBlank(value)) &&
    !findNonBlank(context, "input")
  )
    throw emptyColumn(emptyList, "messages");
  return readPair(context);
}

function readPair(context: Context): Turns {
  const { promptOnly } = context.options;
  const { instruction, response } = promptOnly
    ? { instruction: requireUnambiguous("instruction", findInstructions(context)), response: undefined }
    : findPair(context);
  if (!instruction) {
    // Preference data may keep the prompt in its two conversations alone.
    if (response && holdsMessages(response.value) && context.columns.response !== undefined)
      return readList(context, response);
    refusePreference(context);
    throw missingColumn(context, "instruction");
  }
  const isList = isPromptList(instruction, response);
  const prompt = [...readHistory(context), ...readInstruction(context, instruction, isList)];
  const isAlpaca =
    snakeCase(instruction.key) === "instruction" && snakeCase(response?.key ?? "") === "output";
  const messages = promptOnly ? prompt : readResponse(context, prompt, response, isList);
  context.sawLayout(
    isAlpaca ? "Alpaca" : snakeCase(instruction.key) + (response ? `/${snakeCase(response.key)}` : ""),
  );
  return { messages, prompt: instruction, response };
}

function readList(context: Context, list: Field): Turns {
  const messages = readMessages(context, list);
  if (messages.length === 0) throw emptyColumn(list, "messages");
  context.readFrom("messages", list);
  context.sawLayout("OpenAI messages");
  addMappedInput(context, messages);
  return { messages, prompt: list };
}

function readChat(context: Context, list: Field): Turns {
  const turns = readList(context, list);
  const { messages } = turns;
  if (context.options.promptOnly) {
    const asking = messages.slice(0, messages.findLastIndex(({ role }) => role !== "assistant") + 1);
    if (asking.length === 0) throw emptyColumn(list, "messages");
    return { ...turns, messages: asking };
  }

  // The list may be only the prompt, with the response in a column of its own.
  const last = messages.at(-1) as Message;
  const isResponseMapped = context.columns.response !== undefined;
  if (last.role === "assistant" && isResponseMapped && !context.isPlain) {
    throw invalidRecord(
      (name) =>
        `The messages in ${quote(list.name)} already end with an answer. Leave out ${name("columns.response")}.`,
    );
  }
  if (last.role !== "assistant" && (isResponseMapped || findNonBlank(context, "response"))) {
    const response = findNonBlank(context, "response") ?? candidates(context, "response")[0];
    return { ...turns, messages: readResponse(context, messages, response, true), response };
  }
  if (last.role !== "assistant") refusePreference(context);
  if (context.columns.messages === undefined) refuseRivalPair(context, list, last);
  return turns;
}

/** An instruction and a response beside the messages are harmless only where the messages repeat the response. */
function refuseRivalPair(context: Context, list: Field, last: Message): void {
  const isFilled = ({ value }: Field) => !isBlank(value);
  const responses = candidates(context, "response").filter(isFilled);
  const [response] = responses;
  const instruction = response && candidates(context, "instruction").find(isFilled);
  if (!response || !instruction) return;
  const said = textOf(last).trimEnd();
  if (responses.some(({ value }) => said.endsWith(String(value).trim()))) return;
  throw invalidRecord(
    (name) =>
      `The record holds two conversations: ${quote(list.name)}, and ${quote(instruction.name)} with ${quote(response.name)}. ` +
      `Choose one with ${name("columns.messages")} or ${name("columns.instruction")}.`,
  );
}

/** Alpaca's earlier turns: a list of `[instruction, response]` pairs. */
function readHistory(context: Context): Message[] {
  const history = findByShape(context, ["history"], ({ value }) => !isBlank(value) && value !== "[]");
  if (!history) return [];
  context.readFrom("history", history);
  if (holdsMessages(history.value)) return readMessages(context, history);
  return history.items("[instruction, response] pairs").flatMap((pair) => {
    if (!Array.isArray(pair.value) || pair.value.length !== 2 || pair.value.some(isMissing)) {
      throw invalidRecord(
        `The field ${quote(pair.name)} is not an earlier turn. Make it an [instruction, response] pair.`,
      );
    }
    return pair
      .children()
      .map((side, at) => ({ role: at ? "assistant" : "user", content: readScalar(side) }));
  });
}

/** Text that spells a finished conversation, before a plain answer, is something that the user asks about. */
function isPromptList({ value }: Field, response: Field | undefined): boolean {
  if (!holdsMessages(value)) return false;
  const spelt = typeof value === "string" && response ? tryParseCell(value) : undefined;
  const last = Array.isArray(spelt) ? spelt.at(-1) : undefined;
  return lookUp(ROLES, last?.role ?? last?.from)?.[0] !== "assistant" || holdsMessages(response?.value);
}

function readInstruction(context: Context, instruction: Field, isList: boolean): Message[] {
  context.readFrom("instruction", instruction);
  if (isList) return addMappedInput(context, readMessages(context, instruction));
  // Outside Alpaca, a field named `input` is as likely to be a test case or a copy of the prompt.
  const takesInput = context.columns.input !== undefined || snakeCase(instruction.name) === "instruction";
  const input = takesInput ? findNonBlank(context, "input") : undefined;
  const isEmpty = isBlank(instruction.value) && !input && !context.isPlain;
  if (isEmpty || isMissing(instruction.value)) throw emptyColumn(instruction, "instruction");
  // Some datasets put the whole prompt in `input`, beside an instruction that is empty but not null.
  const message = {
    role: "user",
    content: isBlank(instruction.value) && input ? "" : readScalar(instruction),
  };
  // Only a user can say that an object under this name is meant for the prompt.
  if (input && context.columns.input === undefined && (isRecord(input.value) || Array.isArray(input.value)))
    readScalar(input);
  return [input ? joinInput(context, message, input) : message];
}

/** Where the prompt is a list of messages, a mapped input joins the last of the user's. */
function addMappedInput(context: Context, messages: Message[]): Message[] {
  const input = context.mapped("input");
  const at = messages.findLastIndex(({ role }) => role === "user");
  if (input && !isBlank(input.value) && at >= 0)
    messages[at] = joinInput(context, messages[at] as Message, input);
  return messages;
}
