import type { Dialogue } from "@thinkpack/conversation";
import type { Conversation, Message, ModelInfo, TagPair } from "@thinkpack/core";

export type { ChatMessage, Dialogue } from "@thinkpack/conversation";

/** What is needed of a tokenizer from `@thinkpack/tokenizer`. It needs no vocabulary. */
export interface TemplateSource {
  readonly addedTokens: readonly { readonly content: string; readonly special: boolean }[];
  readonly bosToken: string | undefined;
  readonly eosToken: string | undefined;
  applyChatTemplate(
    messages: readonly Message[],
    options?: {
      addGenerationPrompt?: boolean;
      tools?: readonly object[] | null;
      variables?: Record<string, unknown>;
    },
  ): string;
  chatTemplate(): { source: string; variables: ReadonlySet<string> };
}

/** One assistant turn as text: the prompt that the model gets at inference, then what it should write. */
export interface TurnText {
  text: string;
  promptEnd: number;
  /** The block starts inside the prompt where the prompt supplies its opener. Without a block, these four are equal. */
  blockStart: number;
  closeStart: number;
  closeEnd: number;
  /** The response runs from here to the end of the text, its end-of-turn token included. */
  responseStart: number;
  /** White space that the template writes after the end of the turn. It is not part of `text`. */
  trailer: string;
}

/** How far a prompt has got into the turn that it asks for, and how to take it further. */
export interface TurnStart {
  /** The prompt up to where the block starts, or would. */
  head: string;
  /** What the block holds so far. Absent where the prompt has no block. */
  reasoning?: string;
  /** What follows the block. Absent unless it is closed. */
  answer?: string;
  /** What follows `head` for a block that is open after this reasoning. */
  opened(reasoning: string): string;
  /** What follows `head` for a closed block, up to the answer's first character. */
  closed(reasoning: string): string;
  /** The end of `closed()` that commits the model to a text answer, where the prompt offers tools. Mostly empty. */
  textAnswerPrefix: string;
  /** @deprecated The same as `textAnswerPrefix`. */
  rulesOutCalls: string;
  /** Present where the prompt offers tools, and the template starts a call with a token. */
  callDelimiters?: CallDelimiters;
}

/** The template's fixed text, by which turns can be found again in rows that another tool has made. */
export interface TurnMarks {
  /** What comes before an assistant's turn. */
  header: string;
  /** What stands for the header after a tool's result, where that differs, unless `betweenResults` follows it. */
  afterResult?: string;
  betweenResults?: string;
  /** What follows the header, up to a thought's first character. */
  opening: string;
  /** What follows the block, up to an answer's first character. */
  beforeAnswer: string;
  /** The tokens that can end a turn. */
  endings: string[];
  /** How a conversation with a system prompt starts. */
  start: string;
  /** Text that a prompt holds only with thinking on, and only with it off. Both are empty where only the block differs. */
  whenOn: string[];
  whenOff: string[];
  isOffByDefault: boolean;
}

/** The tokens around a turn's tool calls, or around each of them. */
export interface CallDelimiters {
  open: string;
  /** What stands between `open` and the tool's name. */
  beforeName: string;
  close?: string;
}

export interface HistoryOptions {
  /**
   * Shows earlier reasoning that the template would drop. A turn with tool calls is left to the template where its
   * block cannot be placed for certain. Default: false.
   */
  keepReasoning?: boolean;
}

export type ParseText = (
  text: string,
  options: { tag?: TagPair; prefixed?: boolean },
) => { status: string; reasoning: string; answer: string };

/** How one chat template lays out a turn, learnt from what it renders for probe messages. */
export interface Layout {
  readonly model: ModelInfo;
  /** The added tokens that give a conversation its structure, whether or not they are flagged as special. */
  readonly controlTokens: readonly string[];
  /** `toDialogue` of `@thinkpack/conversation`, for this model. `parse` is not needed. */
  read(
    conversation: Conversation,
    parse?: ParseText,
    options?: { prefixed?: boolean },
  ): { dialogue: Dialogue; inlineReasoning: number };
  /** The prompt for the turn after a dialogue. */
  prompt(dialogue: Dialogue, options?: HistoryOptions): string;
  /** Whether a text has been through this template already. */
  isPrompt(text: string): boolean;
  turnStart(prompt: string): TurnStart;
  turnMarks(): TurnMarks;
  /**
   * The text of a dialogue's last message, an assistant turn. The turn has a block if it has `reasoning`,
   * even an empty one, or if the template forces one. Its prompt is `prompt()` of the messages before it.
   */
  turn(dialogue: Dialogue, options?: HistoryOptions): TurnText;
  /** The offset in `turn(dialogue, options).text` at which the previous assistant turn has ended; 0 if there is none. */
  previousTurnEnd(dialogue: Dialogue, turn: TurnText, options?: HistoryOptions): number;
  /** Whether the template shows the dialogue's tool definitions to the model. */
  readonly showsTools: boolean;
}
