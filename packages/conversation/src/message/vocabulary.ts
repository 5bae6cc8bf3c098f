// The words that messages are written in. A new layout is a line in one of these tables, in snake case.
// A word that only one layout uses has that layout's name beside it, for the summary.
import { NO_VALUE } from "@thinkpack/core/internal";

export const ROLE_KEYS = ["role", "from", "speaker", "author.role", "author", "sender"];

export const CONTENT_KEYS = ["content", "value", "parts", "text", "refusal"];

export const LAYOUT_OF_KEY: Readonly<Record<string, string>> = { parts: "Gemini", from: "ShareGPT" };

/** `call` and `reasoning` are pieces of an assistant's turn that some layouts give a message of their own. */
export const ROLES: Readonly<Record<string, readonly [role: string, layout?: string]>> = {
  system: ["system"],
  developer: ["developer"],
  user: ["user"],
  human: ["user"],
  prompter: ["user"],
  assistant: ["assistant"],
  gpt: ["assistant"],
  chatgpt: ["assistant"],
  model: ["assistant"],
  bot: ["assistant"],
  chatbot: ["assistant"],
  ai: ["assistant"],
  tool: ["tool"],
  observation: ["tool"],
  function: ["tool"],
  function_response: ["tool"],
  tool_result: ["tool"],
  tool_response: ["tool", "ms-swift"],
  function_call: ["call"],
  tool_call: ["call", "ms-swift"],
  reasoning: ["reasoning"],
  thinking: ["reasoning"],
  thought: ["reasoning"],
};

/** An item of a conversation that holds both sides of an exchange, and no role. */
export const EXCHANGE_KEYS = {
  system: ["system"],
  user: ["human", "user", "input", "question"],
  assistant: ["assistant", "gpt", "bot", "output", "answer"],
};

/** Harmony's channels and the Responses API's phases: which piece of one turn a message is. */
export const CHANNEL_KEYS = ["channel", "phase"];
export const CHANNELS: Readonly<Record<string, "reasoning" | "text">> = {
  analysis: "reasoning",
  commentary: "text",
  final: "text",
  final_answer: "text",
};

export type PartKind = "text" | "reasoning" | "call" | "result" | "bookkeeping";

/** Content parts and Responses items, by their `type`. */
export const PART_TYPES: Readonly<Record<string, readonly [PartKind, layout?: string]>> = {
  text: ["text"],
  refusal: ["text"],
  input_text: ["text", "Responses"],
  output_text: ["text", "Responses"],
  thinking: ["reasoning"],
  reasoning: ["reasoning"],
  redacted_thinking: ["reasoning", "Anthropic"],
  tool_use: ["call", "Anthropic"],
  tool_call: ["call"],
  function_call: ["call", "Responses"],
  tool_result: ["result", "Anthropic"],
  function_call_output: ["result", "Responses"],
};

/** Parts that have no `type`, by the key that holds them. */
export const PART_KEYS: Readonly<Record<string, readonly [PartKind, layout?: string]>> = {
  function_call: ["call", "Gemini"],
  function_response: ["result", "Gemini"],
  tool_use: ["call", "Bedrock"],
  tool_result: ["result", "Bedrock"],
  reasoning_content: ["reasoning", "Bedrock"],
  cache_point: ["bookkeeping", "Bedrock"],
  text: ["text"],
};

/** Where a part keeps its text, or the further parts that do. A full trace comes before its summary. */
export const TEXT_KEYS = [
  "thinking",
  "reasoning",
  "text",
  "value",
  "refusal",
  "reasoning_text",
  "content",
  "summary",
  "parts",
];

export const CALL_KEYS = {
  id: ["call_id", "tool_call_id", "tool_use_id", "id"],
  name: ["name", "tool_name"],
  arguments: ["arguments", "parameters", "input", "args"],
  result: ["content", "output.value", "output", "response", "result", "value"],
};

/** Keys of a message that hold its reasoning, besides those that `TRACE_NAME` matches. */
export const OTHER_TRACE_KEYS = ["tool_plan"];

/** What datasets write under `reasoning` to say whether or how hard the model thought, besides a yes or a no. */
export const REASONING_SETTINGS = [...NO_VALUE, "auto", "minimal", "low", "medium", "high"];

/** Marks on a message or a record, each with the value that means "do not train this". */
export const MARKS: Readonly<Record<string, boolean>> = {
  weight: false,
  loss: false,
  loss_weight: false,
  loss_scale: false,
  loss_mask: false,
  step_loss_mask: false,
  train: false,
  training: false,
  trainable: false,
  masked: true,
};

/** KTO's verdict on a whole record, and the values that count as one. A number under `label` may be a class. */
export const VERDICTS: Readonly<Record<string, RegExp>> = {
  label: /^(?:true|false)$/i,
  kto_tag: /^(?:true|false|[01](?:\.0)?)$/i,
};

/** Delimiters that datasets put around a trace, and then around the answer. Models' own are in `KNOWN_TAGS`. */
export const DATASET_TAGS: readonly { open: string; close: string; answer?: readonly [string, string] }[] = [
  {
    open: "<|begin_of_thought|>",
    close: "<|end_of_thought|>",
    answer: ["<|begin_of_solution|>", "<|end_of_solution|>"],
  },
  { open: "## Thinking\n", close: "\n## Final Response\n" },
];
