/** What a token other than a reasoning tag does. */
export type Control =
  /** Dropped before the answer. */
  | "start"
  /** Dropped when only space and more such tokens follow. */
  | "end"
  /** What the machine knows by its spelling. */
  | "other";

export type Controls = Partial<Record<Control, readonly string[]>>;

export const HARMONY_END = "<|end|>";
export const HARMONY_START = "<|start|>assistant";
/** Ends the header of some other Harmony message, which shows that the prompt opened no block. */
export const HEADER_END = "<|message|>";
/** Granite's wrapper. It is also ordinary XML, so its end is dropped only where its start was. */
export const WRAP = "<response>";
export const UNWRAP = "</response>";
/** An end of turn, unless it closes HTML's `<s>`. */
export const STRIKE_END = "</s>";

export const CONTROL_TOKENS: Record<Control, readonly string[]> = {
  start: [
    "<|START_RESPONSE|>",
    "<|START_TEXT|>",
    "to=user<|message|>",
    HARMONY_START,
    "<|channel|>final<|message|>",
    "<|channel|>final <|constrain|>json<|message|>",
    // gpt-oss sometimes writes this before a message's real header.
    "<|channel|>commentary to=assistant",
    "<|open|>response<|sep|>",
    "<|message_model|>",
    "<|content_text|>",
    "<|begin|>assistant<|content|>",
  ],
  // Their order does not matter to the parser. This one compresses best.
  end: [
    HARMONY_END,
    STRIKE_END,
    "<|close|>message<|sep|>",
    "<|im_end|>",
    "<|eom|>",
    "<|eot|>",
    "<|assistant_end|>",
    "<|eom_id|>",
    "<|eos|>",
    "<|eot_id|>",
    "<SPECIAL_12>",
    "<|call|>",
    "<|content_model_end_sampling|>",
    "<|end_message|>",
    "<|END_OF_TURN_TOKEN|>",
    "<|end_of_msg|>",
    "<｜end▁of▁sentence｜>",
    "<|endoftext|>",
    "<|return|>",
    "<end_of_turn>",
    "<turn|>",
    "<eos>",
    "<|end_of_text|>",
    "<seed:eos>",
    "[EOS]",
    "[|endofturn|]",
    "[e~[",
    // GLM, and Gemma after a tool call, stop by starting the next turn.
    "<|user|>",
    "<|observation|>",
    "<|tool_response>",
    // The ends of Cohere's, Kimi's and Apriel's answer wrappers.
    "<|close|>response<|sep|>",
    "<|END_RESPONSE|>",
    "<|END_TEXT|>",
    "[END FINAL RESPONSE]",
  ],
  other: [WRAP, UNWRAP, "<s>", "<s ", HEADER_END],
};
