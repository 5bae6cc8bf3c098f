// The names of a record's fields. A new layout is a line in one of these tables, in snake case.
import type { Column } from "../options.js";

/** The names under which each part is found without a mapping. */
export const USUAL_NAMES: Record<Column, readonly string[]> = {
  instruction: ["instruction", "prompt", "question", "problem", "query"],
  input: ["input"],
  response: ["response", "output", "completion", "answer", "solution"],
  reasoning: ["reasoning", "reasoning_content", "thinking"],
  system: ["system", "system_prompt"],
  messages: ["messages", "conversations", "conversation"],
  tools: ["tools", "functions"],
  weight: [],
};

/** Names that may also mean something else. They count only where no usual name is filled, and the value's shape fits. */
export const OTHER_NAMES = {
  messages: [
    "contents",
    "chat",
    "dialog",
    "dialogue",
    "turns",
    "trajectory",
    "all_messages",
    "convo",
    "body.messages",
    "request.messages",
    "input.messages",
  ],
  system: ["system_instruction", "system_message"],
  tools: [
    "tool_defs",
    "tool_definitions",
    "available_tools",
    "tool_config.tools",
    "body.tools",
    "request.tools",
    "input.tools",
    "responses_create_params.tools",
  ],
} as const;

/** What `{ instruction, response }` and `{ messages }` may hold: the two shapes that the libraries call their own. */
export const PLAIN_NAMES: Record<"pair" | "chat", Partial<typeof USUAL_NAMES>> = {
  pair: {
    instruction: ["instruction"],
    response: ["response", "output"],
    reasoning: USUAL_NAMES.reasoning,
    system: ["system"],
    tools: ["tools"],
  },
  chat: { messages: ["messages"], response: ["response", "output"], tools: ["tools"] },
};

/**
 * Each prompt's name, with the responses that belong to it. They tell the two columns that matter from others, such as
 * a gold `answer`. Prompts that are not among the usual names are tried in this order, where none of those is there.
 */
export const PARTNERS: Readonly<Record<string, readonly string[]>> = {
  instruction: ["response", "output"],
  prompt: ["completion", "response"],
  question: ["answer", "response", "output", "completion", "solution"],
  problem: ["solution", "generated_solution"],
  query: ["answers"],
  input: ["output", "target"],
  inputs: ["targets", "outputs"],
  input_text: ["output_text", "target_text"],
  user: ["assistant"],
  human: ["assistant", "gpt"],
  "responses_create_params.input": ["response"],
};

/** OpenAI's Responses API keeps the system prompt beside the `input`. */
export const SYSTEM_BESIDE_PROMPT = "instructions";

/** Where a saved response holds the assistant's turn. */
export const TURN_IN_RESPONSE = [
  "choices.0.message",
  "candidates.0.content",
  "output.message",
  "output",
  "message",
];

/** Further names of a trace. The first group is whose it is, as in `deepseek_thinking_trajectory`. */
export const TRACE_NAME =
  /^(\w+_)??(?:reasoning|thinking|thoughts?|think|cot|rationale|chain_of_thoughts?|scratchpad)(?:_(?:content|text|traces?|steps|process|chain|trajectory|trajectories|details|blocks))?$/;

/** Reasoning by these is about the answer, and does not lead to it. */
export const NOT_THE_MODEL =
  /(?:^|_)(?:judge\w*|grade\w*|eval\w*|scor\w+|rat(?:ing|er)|critic\w*|critique|review\w*|verif\w+|quality|difficulty|label|reject\w*|safety|reward|category|class\w*|annot\w+|rank\w*|requires?|needs?|has|is|use|with|enable|num|no)_/;

/** Responses that are often only the right value, beside a model's worked answer. */
export const GOLD_NAMES = ["answer", "solution"];

/** The names of the answer that a trace leads to, after the same prefix. */
export const TRACE_ANSWERS = ["attempt", "solution", "response", "answer", "output"];

/** The preferred answer of preference data. */
export const CHOSEN = ["chosen", "chosen_response", "response_chosen", "chosen_messages", "preferred_output"];
export const REJECTED = [
  "rejected",
  "rejected_response",
  "response_rejected",
  "rejected_messages",
  "non_preferred_output",
];

/** Fields that give the prompt a picture or a sound. */
export const MEDIA_NAME =
  /^(?:decoded_)?(?:image|img|video|audio)(?:s|_?\d+|_(?:url|path|file|byte|base64)s?)?$/;

/** For records that only the trainer can tokenize. */
export const USE_PROTECT = "To train on such records as they are, call protect(trainer) in Python.";
