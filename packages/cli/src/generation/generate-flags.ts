import { type CommandSpec, type FlagsOf, flag, text } from "../flags/declare.js";
import { addingField, COLUMNS_HEADING, MODEL_TOKENIZER, PROMPT_COLUMNS } from "../flags/flags.js";
import {
  BUDGET,
  OUTPUT_SAMPLING,
  RUNNING,
  SAMPLING_HEADING,
  SERVER,
  sampling,
} from "../flags/server-flags.js";
import { PROMPT_READING, STEERING, thinking } from "./prompt-flags.js";

export const spec = {
  examples: [
    "thinkpack generate questions.jsonl --model Qwen/Qwen3-8B --adapter ./tuned -o after.jsonl",
    "thinkpack generate questions.jsonl --base-url http://localhost:8000/v1 --model tuned -n 4 | thinkpack stats -",
    "thinkpack generate questions.jsonl --base-url http://localhost:8000/v1 --model tuned --tokenizer ./model --budget 512",
  ],
  common: [
    "--base-url",
    "--model",
    "--adapter",
    "--output",
    "--samples",
    "--max-tokens",
    "--temperature",
    "--tokenizer",
    "--budget",
  ],
  groups: {
    "Running the model:": {
      ...RUNNING,
      adapter: flag("name", text, "an adapter of that model to switch on, named as the model is"),
    },
    "Server:": SERVER,
    [SAMPLING_HEADING]: {
      ...sampling("the most tokens in all; with --budget, in the answer"),
      ...OUTPUT_SAMPLING,
      reasoningEffort: flag("level", text, "for the chat API; with --tokenizer, use --var", {
        conflicts: ["tokenizer"],
      }),
    },
    "Model:": MODEL_TOKENIZER,
    "Reading:": PROMPT_READING,
    [COLUMNS_HEADING]: PROMPT_COLUMNS,
    "Writing:": addingField("output"),
    "Steering:": { ...STEERING, ...BUDGET, thinking },
  },
} satisfies CommandSpec;

export type GenerateFlags = FlagsOf<typeof spec>;
