// What tools call the parts of a row, spelt as `plainName` gives it. In a list, an earlier name is preferred.

const USUAL_OUTPUT =
  /^_?(?:(?:model|raw|full|generated|actual)_)?(?:output|response|completion|generation|prediction|text)s?$|^model_answer$/;
const RARER_OUTPUT =
  /^(?:resps|reply|replies|pred|predict|gen|response_message|(?:output|response|completion|predicted)_(?:text|list))$|^(?:llm|assistant|gpt|ai|lm)_(?:output|response|answer|message)s?$/;
/** The output as it came, before a tool cut anything from it. */
export const UNCUT = /full|raw/;
/** These hold either the output, or just the answer that a tool extracted from it. */
export const PREDICTION = /^(?:pred|predict|predictions?|model_answer)$/;
/** Whatever blocks these hold are not the model's output: they are in its prompt, a reference, a judge's or a tool's copy. */
export const NEVER_OUTPUT =
  /prompt|instruction|system|template|shot|demo|judge|critique|reference|^(?:labels|chosen|rejected)$|^(?:filtered|extracted|parsed|expected|target|gold)_/;
/** A name that ends in a word for an output, and has none that makes it a tool's copy of one, or the right one. */
export const LIKE_OUTPUT =
  /^(?!.*(?:final|clean|strip|process|extract|pars|short|correct|tru[en]|truth|ideal|num_|^(?:n|is|has)_))(?:\w*_)?(?:output|response|completion|generation|generated(?:_answer)?)s?$/;

export const isUsualOutputName = (name: string) => USUAL_OUTPUT.test(name);
export const isOutputName = (name: string) => USUAL_OUTPUT.test(name) || RARER_OUTPUT.test(name);

/** These hold text, or in a chat, the turns so far. */
export const TEXT_OR_CONVERSATION = ["generated_text", "completion"];

/** The names that servers and evaluation tools give to reasoning that they took out of the text. */
export const SERVER_REASONING = [
  "reasoning_content",
  "reasoning_contents",
  "reasonings",
  "reasoning_text",
  "thinking_content",
  "thinking_text",
  "model_reasoning",
  "model_thinking",
];
/** These may as well hold a dataset's own reasoning, or a judge's. */
export const PLAIN_REASONING = ["reasoning", "thinking", "thought", "thoughts", "reasoning_trace"];
export const isReasoningName = (name: string) =>
  SERVER_REASONING.includes(name) || PLAIN_REASONING.includes(name);
/** Any key, type of content part or tag that speaks of reasoning. */
export const ABOUT_REASONING =
  /reasoning|think|thought|scratch|monologue|deliberat|(?<![a-z])(?:cot|analysis|reflection)(?![a-z])/i;

export const FINISH = [
  "finish_reason",
  "finish_reasons",
  "done_reason",
  "stop_reason",
  "finish",
  "is_truncated",
];

/** The bare question comes first, since two runs may word their prompts differently. */
export const PROMPT = [
  ...["question", "problem", "query", "instruction", "prompt", "input"],
  ...["origin_prompt", "prompt_text", "input_text", "full_prompt", "arg_0"],
];
/** Those that may hold the text which the model continued, with its chat template applied. */
export const SENT_PROMPT = [
  ...["full_prompt", "formatted_prompt", "rendered_prompt", "prompt_text", "prompt", "input", "input_text"],
  ...["origin_prompt", "arg_0", "query"],
];

export const GOLD = [
  ...[
    "gold",
    "gold_answer",
    "gold_answers",
    "golds",
    "expected_answer",
    "ground_truth",
    "gts",
    "gt",
    "gt_answer",
  ],
  ...[
    "target",
    "targets",
    "reference_answer",
    "correct_answer",
    "true_answer",
    "expected",
    "ideal",
    "reference",
  ],
];
/** These count only where no field has a name of `GOLD`, since a tool may put the model's answer there. */
export const DATASET_ANSWER = ["answer", "answers", "final_answer", "label", "labels", "solution"];
/** Where a dataset of traces holds the text that follows its reasoning. */
export const DATASET_RESPONSE = ["response", "responses", "completion", "content", "text"];

export const ID = [
  "custom_id",
  "task_id",
  "unique_id",
  "question_id",
  "problem_id",
  "doc_id",
  "id",
  "idx",
  "index",
];

/** A field by which a tool numbers or rewards the samples of one task, so that rows with one prompt are such samples. */
export const OF_A_SAMPLE =
  /^(?:advantages?|(?:\w+_)?rewards?|seed|trial|attempt|group_id|sample|rollout|repeat|(?:sample|rollout|repeat|generation|completion)_(?:id|idx|index|number)|idx_answer)$/;

/** Rows with one prompt are different tasks if they differ in one of these. */
export const OF_A_TASK = /^(?:choices|options|context|passage|(?:image|video|audio)\w*)$/;

/** Objects that hold a copy of the dataset's row. What is inside is not the model's. */
export const DATASET_COPY = ["doc", "item", "instance", "example", "reward_model", "extra_info"];
/** Objects that hold a tool's bookkeeping, with other models' words among it. */
export const BOOKKEEPING =
  /^(?:events|attachments|timelines|scores|store|logprobs|judge\w*|grader\w*|critique)$/;
