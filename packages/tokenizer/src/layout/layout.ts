import type { ModelInfo } from "@thinkpack/core";

/** A message in the one form that a layout takes. The layout restates it in the form that its template wants. */
export interface ChatMessage {
  role: string;
  content: string;
  reasoning?: string;
  tool_calls?: { id: string; type: string; function: { name: string; arguments: Record<string, unknown> } }[];
  tool_call_id?: string;
  name?: string;
  [key: string]: unknown;
}

export interface Dialogue {
  messages: readonly ChatMessage[];
  tools?: readonly object[];
  variables?: Record<string, unknown>;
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

/** How one chat template lays out a turn, learnt from what it renders for probe messages. */
export interface Layout {
  readonly model: ModelInfo;
  /** The added tokens that give a conversation its structure, whether or not they are flagged as special. */
  readonly controlTokens: readonly string[];
  /**
   * The text of a dialogue's last message, an assistant turn. The turn has a block if it has `reasoning`,
   * even an empty one, or if the template forces one.
   */
  turn(dialogue: Dialogue): TurnText;
  /** The offset in `turn(dialogue).text` at which the previous assistant turn has ended; 0 if there is none. */
  previousTurnEnd(dialogue: Dialogue, turn: TurnText): number;
  /** Whether the template shows the dialogue's tool definitions to the model. */
  readonly showsTools: boolean;
}
