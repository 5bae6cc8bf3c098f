import { type Finding, type ReadOptions, readConversation, toDialogue } from "@thinkpack/conversation";
import { type Conversation, type ModelInfo, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, warnOfUnknownOptions, withFields } from "@thinkpack/core/internal";
import {
  asTokenizer,
  type ChatMessage,
  type Dialogue,
  type Layout,
  learnLayout,
  type TurnText,
} from "@thinkpack/tokenizer";
import { countDoubts, showsHistory } from "./count-doubts.js";
import { encodeChain } from "./encode-chain.js";
import { fitRow, type TracedRow } from "./fit-row.js";
import { findKeysTemplateIgnores, refuseLosses } from "./ignored-keys.js";
import { isMarked, labelRow } from "./label-row.js";
import { Mask, type MaskerOptions, OPTION_NAMES, resolveSettings, type Settings } from "./options.js";
import { PlainText } from "./plain-text.js";
import { type PlannedTurn, planChains } from "./plan-turns.js";
import { type MaskTally, startTally } from "./report.js";
import { type MaskSummary, sumSummaries } from "./summary.js";

/** With this many rows, a chat's tokens are nearly all history that is read again. */
const MANY_ROWS = 32;

/** One question and its answer. */
export interface Exchange {
  instruction: string;
  response: string;
  reasoning?: string | null;
  system?: string | null;
}

/** The two shapes that have types of their own. Any layout that `@thinkpack/conversation` reads is taken too. */
export type MaskRecord = Exchange | Conversation;

export interface Masker {
  readonly model: ModelInfo;
  /** One record's rows, which may be none or several, its counts, and how it was read. It throws if the record is unusable. */
  maskRecord(record: MaskRecord | object): { rows: TracedRow[]; summary: MaskSummary; findings: Finding[] };
  /** The same record's messages, and the text that a row has for each of its turns, for a trainer that takes no ids. */
  renderRecord(record: MaskRecord | object): { dialogue: Dialogue; turnAt(message: number): TurnText };
  /** Adds up the results of `maskRecord`, for a report on the whole run. */
  startTally(): MaskTally;
}

/** Learns the template once, for masking records one at a time. */
export function createMasker(options: MaskerOptions): Masker {
  const tokenizer = asTokenizer(options?.tokenizer);
  // A tokenizer that cannot give exact ids says so here, once, and not as a fault of every record.
  tokenizer.encode("");
  const settings = resolveSettings(options);
  // Programs hand the options of `mask` to this function too.
  warnOfUnknownOptions("mask", options, [...OPTION_NAMES, "onRow", "onSummary"]);
  const layout = withHistory(learnLayout(tokenizer, options), settings);
  const plainText = new PlainText(layout.controlTokens);
  const { model, showsTools } = layout;
  const doubting = { masked: settings.masked, tag: model.tag };
  const { columns, ignoreFields, keepFields, prefixed, strict = columns !== undefined } = options;
  const reading: ReadOptions = {
    columns,
    ignoreFields,
    keepFields,
    lenient: !strict,
    model: { tag: model.tag, showsTools },
  };
  // Earlier turns are never trained as prompt: many templates show them with an empty block or none, which is collapse.
  const trainsPrompt = !(settings.masked & Mask.PROMPT);
  const trainsTraces = settings.trainReasoning || !(settings.masked & Mask.THINK);

  function maskRecord(record: MaskRecord | object): ReturnType<Masker["maskRecord"]> {
    const { conversation, findings, passedOn } = readConversation(record, reading);
    const summary = sumSummaries();
    summary.records = 1;
    const answers = conversation.messages.filter(({ role }) => role === "assistant") as ChatMessage[];
    // A bad answer may be bad in ways that would stop the run, such as a trace that is cut off.
    if (answers.length > 0 && answers.every(isMarked))
      return { rows: [], summary: { ...summary, droppedMarked: 1 }, findings };

    const { dialogue, inlineReasoning } = toDialogue(conversation, model, { prefixed });
    const { messages } = dialogue;
    const question =
      findings.some(({ kind }) => kind === "prompt-templated") &&
      messages.find(({ role }) => role === "user");
    if (question && layout.isPrompt(question.content) && !layout.turnStart(question.content).answer?.trim())
      throw invalidRecord(
        "The question is a prompt that already has this chat template, and would get it twice. Give the bare question, or the messages.",
      );
    const trained = trainedTurns(messages, settings);
    const upTo = turnsOf(dialogue, settings);
    summary.inlineReasoning = inlineReasoning;
    summary.unansweredMessages =
      messages.length - 1 - messages.findLastIndex(({ role }) => role === "assistant");
    summary.specialTokens = plainText.count(dialogue);
    if (dialogue.tools && !showsTools) summary.toolsNotShown++;
    const guardsText = summary.specialTokens > 0 && settings.specialTokens === "text";

    const rows: TracedRow[] = [];
    let last: PlannedTurn | undefined;
    let chains = 0;
    for (const chain of planChains(layout, upTo, trained)) {
      if (++chains === MANY_ROWS && settings.history === "template") summary.longChatsSplit++;
      const first = chain[0] as PlannedTurn;
      last = chain.at(-1) as PlannedTurn;
      countDoubts(chain, messages, doubting, summary);
      const plain = guardsText
        ? plainText.ranges(upTo(last.message), last.text, (d) => layout.turn(d).text)
        : [];
      const trainedUpTo = trainsPrompt ? layout.previousTurnEnd(upTo(first.message), first) : 0;
      for (const encoded of encodeChain(tokenizer, chain, trainedUpTo, plain)) {
        const row = fitRow(encoded, labelRow(encoded, messages, settings), settings, summary);
        if (row) rows.push(row);
      }
    }

    for (const row of rows) {
      summary.turns += row.messages.length;
      summary.turnsWithReasoning += row.messages.filter((index) => messages[index]?.reasoning).length;
    }
    summary.turnsWithTrainedReasoning = trainsTraces ? summary.turnsWithReasoning : 0;
    if (settings.history === "keep" && !showsHistory(last as PlannedTurn, messages)) summary.historyNotKept++;
    const unshown = findKeysTemplateIgnores(passedOn, {
      tokenizer,
      layout,
      upTo,
      trained,
      text: (last as PlannedTurn).text,
    });
    refuseLosses(findings, unshown);
    return { rows, summary, findings: [...findings, ...unshown] };
  }

  function renderRecord(record: MaskRecord | object): ReturnType<Masker["renderRecord"]> {
    const { dialogue } = toDialogue(readConversation(record, reading).conversation, model, { prefixed });
    const upTo = turnsOf(dialogue, settings);
    return { dialogue, turnAt: (message) => layout.turn(upTo(message)) };
  }

  return { model, maskRecord, renderRecord, startTally: () => startTally(settings, model) };
}

function withHistory(layout: Layout, { history }: Settings): Layout {
  const options = { keepReasoning: history === "keep" };
  return {
    ...layout,
    turn: (dialogue) => layout.turn(dialogue, options),
    previousTurnEnd: (dialogue, turn) => layout.previousTurnEnd(dialogue, turn, options),
  };
}

/** Gives the dialogue up to a turn, as it stands when that turn is the one to train. */
function turnsOf(dialogue: Dialogue, { history, masked }: Settings): (index: number) => Dialogue {
  const { messages } = dialogue;
  const earlier =
    history === "drop" ? messages.map((message) => ({ ...message, reasoning: undefined })) : messages;
  return (index) => {
    const turn = messages[index] as ChatMessage;
    const reasoning = turn.reasoning ?? (masked === Mask.NONE ? undefined : "");
    return {
      ...dialogue,
      messages: [
        ...earlier.slice(0, index),
        reasoning === turn.reasoning ? turn : (withFields(turn, { reasoning }) as ChatMessage),
      ],
    };
  };
}

function trainedTurns(messages: readonly ChatMessage[], { turns }: Settings): number[] {
  const trained = messages
    .map((message, index) => (message.role === "assistant" && !isMarked(message) ? index : -1))
    .filter((index) => index >= 0);
  if (trained.length === 0)
    throw new ThinkpackError(
      "INVALID_RECORD",
      "The record has no assistant turn to train. Add the answer, or remove the record.",
    );
  const chosen = turns === "last" ? trained.slice(-1) : trained;
  // A greeting before the first message has no prompt that a model could be given.
  if (chosen[0] === 0)
    throw new ThinkpackError(
      "INVALID_RECORD",
      "The conversation starts with the assistant. Put a message before it, or give it weight: 0.",
    );
  return chosen;
}
