// The flags of the commands that read prompts.
import { type Flags, flag, text, toggle } from "../flags/declare.js";
import {
  history,
  type InputFlags,
  type MODEL_TOKENIZER,
  type PROMPT_COLUMNS,
  READING,
} from "../flags/flags.js";

export const PROMPT_READING = {
  ...READING,
  field: flag(
    "path",
    text,
    "the field that holds the question, messages or templated prompt (default: detected)",
  ),
};

export const STEERING = {
  prefix: flag("text", text, "the first words of the thought: brief, steps, concise, or any text"),
  history,
};

export const thinking = toggle(undefined, {
  default: true,
  negation: "switch thinking off",
  conflicts: ["prefix", "budget", "minThinking"],
});

export type PromptFlags = InputFlags &
  Flags<typeof PROMPT_READING & typeof PROMPT_COLUMNS & typeof STEERING & typeof MODEL_TOKENIZER>;
