/** What a token other than a reasoning tag does. */
export type Control =
  /** Dropped before the answer. */
  | "start"
  /** Dropped when only space and more such tokens follow. */
  | "end"
  /** Granite's wrapper. It is also ordinary XML, so its end is dropped only where its start was. */
  | "wrap"
  | "unwrap"
  /** HTML's `<s>`, which makes the next `</s>` text. */
  | "strike"
  /** Ends the header of some other Harmony message, which shows that the prompt opened no block. */
  | "header";

export const HARMONY_END = "<|end|>";
export const HARMONY_START = "<|start|>assistant";
export const STRIKE_END = "</s>";

export const CONTROL_TOKENS: Record<Control, readonly string[]> = {
  start: [
    "<|START_RESPONSE|>",
    "<|START_TEXT|>",
    HARMONY_START,
    "<|channel|>final<|message|>",
    "<|channel|>final <|constrain|>json<|message|>",
  ],
  end: [
    "<|im_end|>",
    "<|endoftext|>",
    "<|end_of_text|>",
    "<｜end▁of▁sentence｜>",
    "<|eot_id|>",
    "<|eom_id|>",
    "<|eot|>",
    "<|eos|>",
    "<eos>",
    "<seed:eos>",
    "[EOS]",
    "[e~[",
    "[|endofturn|]",
    "<end_of_turn>",
    "<turn|>",
    "<SPECIAL_12>",
    "<|assistant_end|>",
    "<|END_OF_TURN_TOKEN|>",
    "<|return|>",
    "<|call|>",
    HARMONY_END,
    STRIKE_END,
    // GLM, and Gemma after a tool call, stop by starting the next turn.
    "<|user|>",
    "<|observation|>",
    "<|tool_response>",
    // The ends of Cohere's and Apriel's answer wrappers.
    "<|END_RESPONSE|>",
    "<|END_TEXT|>",
    "[END FINAL RESPONSE]",
  ],
  wrap: ["<response>"],
  unwrap: ["</response>"],
  strike: ["<s>", "<s "],
  header: ["<|message|>"],
};
