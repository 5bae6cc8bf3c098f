import { isMessagesName } from "@thinkpack/conversation";
import { isRecord } from "@thinkpack/core";
import { unlessRefused } from "../errors.js";
import type { Row } from "../fields.js";
import type { TextOptions } from "../options.js";
import { fromCell, lastTurn } from "../output/last-turn.js";
import { isAssistants, isMessage, isSavedOutput } from "../output/shapes.js";
import type { RowOutputs } from "../output/text-reader.js";
import { ValueReader } from "../output/value-reader.js";
import type { Column } from "./columns.js";
import { isOutputName, TEXT_OR_CONVERSATION } from "./names.js";

/** A field, with what it would give if it were read as the output. */
export interface Candidate extends Column {
  /** One for each row, and undefined where the row's value cannot be read. */
  readings: (RowOutputs | undefined)[];
  isReadable: boolean;
  /** Whether it holds results or saved responses, which are outputs whatever they are called. */
  isSaved: boolean;
  /** Whether it holds a conversation, of which the last turn is read. */
  isConversation: boolean;
  showsPrefix: boolean;
}

export const samplesOf = ({ readings }: Candidate) => readings.flatMap((reading) => reading?.samples ?? []);

export const holdsBlocks = (candidate: Candidate) =>
  samplesOf(candidate).some((sample) => sample.hasReasoningBlock);

export async function toCandidate(
  column: Column,
  rows: readonly Row[],
  { tag, model }: TextOptions,
  isNamed = false,
): Promise<Candidate> {
  // Under `prefixed`, any text would seem to hold a block.
  const reader = new ValueReader({ tag: tag ?? model?.tag });
  const { path, name } = column;
  const values = isMessagesName(name) ? column.values.map(fromCell) : column.values;
  const holdsPrompt = values.flat(2).some((value) => isMessage(value) && !isAssistants(value));
  const isConversation = isMessagesName(name)
    ? values.some(Array.isArray) && (holdsPrompt || values.flat(2).some(isRecord))
    : holdsPrompt && (isNamed || TEXT_OR_CONVERSATION.includes(name));
  const isSaved = values.flat().some((value) => isRecord(value) && isSavedOutput(value) && !isMessage(value));
  const readings: Candidate["readings"] = [];
  for (const [at, value] of values.entries()) {
    // The fields of any other object are columns of their own.
    const isHolder = isRecord(value) && !isSavedOutput(value);
    const isText = [value].flat(2).some((item) => typeof item === "string" || isRecord(item));
    const read = () => reader.readValue(isConversation ? lastTurn(rows[at] as Row, path) : value, {}, path);
    const isWorthReading = !isHolder && (isText || (value != null && isOutputName(name)));
    readings.push(isWorthReading ? await unlessRefused(read) : undefined);
  }
  const isReadable = readings.some((reading) => reading !== undefined);
  return { ...column, readings, isReadable, isSaved, isConversation, showsPrefix: reader.census.showsPrefix };
}
