import type { Backend, ChatRequest, OptionNamer, Sampling } from "@thinkpack/core";
import type { Grader } from "@thinkpack/stats";
import type { TokenizerLike } from "@thinkpack/tokenizer";
import type { ExampleOptions } from "../prompts/examples.js";
import type { MethodPromptName } from "../prompts/method-prompts.js";
import type { PromptTemplate } from "../prompts/template.js";
import type { RecordOptions } from "../task.js";
import type { TagOptions } from "../trace-tag.js";
import type { Prices } from "./cost.js";

export type Mode = "explain" | "solve";

/** How a teacher is asked: in one request, part by part, by a search over steps, or with more steps only where needed. */
export const METHOD_NAMES = ["direct", "least-to-most", "tree", "adaptive"] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

export interface MethodOptions {
  /** The most sub-questions in `least-to-most` (default 5), levels in `tree` (5), or steps in `adaptive` (16). */
  depth?: number;
  /** How many paths `tree` keeps at each level. Default: 2. */
  width?: number;
  /** How many next steps `tree` asks for on each path. Default: 3. */
  branches?: number;
  /** Prompts to use in place of a method's own, by name, such as `"tree:score"`. */
  methodPrompts?: Partial<Record<MethodPromptName, PromptTemplate>>;
}

/** What every use of a teacher shares. */
export interface TeacherOptions extends RecordOptions, TagOptions {
  backend: Backend;
  /** `stop` is refused, since servers apply it to a teacher's own thinking too. */
  sampling?: Sampling & Pick<ChatRequest, "reasoningEffort" | "variables">;
  /** Compares the teacher's answers with the record's, or in a vote with each other. */
  grader?: Grader;
  /** Few-shot examples, for prompts that use `examples`. */
  examples?: ExampleOptions;
  /** Decides all draws among records and prompts. Default: 0. */
  seed?: number;
  prices?: Prices;
  /** The most that all results may cost, cached ones included. It needs `prices` and `sampling.maxTokens`. */
  maxCost?: number;
  /** For estimates, and where a server gives no counts. Default: a token for every four bytes. */
  countTokens?(text: string): number;
  signal?: AbortSignal;
  /** Takes each field that the teacher may need and will not see, and each unknown option. Default: Node's warnings. */
  onWarning?(message: string): void;
  /** Spells the options that a warning recommends, for a program that calls them something else. */
  nameOption?: OptionNamer;
}

export interface DistillOptions extends TeacherOptions, MethodOptions {
  /**
   * `"explain"`, the default, shows the teacher the answer. `"solve"` has it solve the question, and grades the result.
   * `"self"` gives the model that is to be tuned the record's own prompt, and keeps its thought.
   */
  mode?: Mode | "self";
  /** How a teacher is asked. Default: `"direct"`. */
  method?: MethodName;
  /** In `self` mode, the model's own. Prompts are then rendered with its template, and a request ends with the thought. */
  tokenizer?: TokenizerLike;
  /** In `self` mode, the assistant's turns that get a thought, as `mask` will train them. Default: `"all"`. */
  turns?: "all" | "last";
  /** In `self` mode with a tokenizer, what becomes of earlier turns' reasoning, as in `mask`. Default: `"template"`. */
  history?: "template" | "keep" | "drop";
  /** In `self` mode with a grader, show the model the answer where it got that wrong, by the prompt `derive`. Default: false. */
  hint?: boolean;
  /** Reject a trace that was written with the answer in view, and states it in its first fifth. Default: false. */
  rejectEarlyAnswers?: boolean;
  /** The most traces to ask for, until one is accepted. Default: 1. */
  tries?: number;
  /** The templates that ask for traces, mixed by weight. Default: the built-in one of the mode's name. */
  prompts?: readonly PromptTemplate[];
  /** How many samples vote on the answer of a record that has none. Without it, such a record is an error. */
  votes?: number;
  /** The share of the samples that must give the winning answer. Default: more than half. A tie never wins. */
  minAgreement?: number;
  /** The templates that ask for votes. Default: the record's own template in `solve` mode, else the built-in `solve`. */
  labelPrompts?: readonly PromptTemplate[];
  /** The share of the records to get a trace for. Default: 1. */
  rationaleRate?: number;
  /** Have the teacher check each trace and correct it, with the built-in prompt or this one. Default: false. */
  revise?: boolean | PromptTemplate;
}

/** A dry run has no backend. */
export type PlanOptions = Omit<DistillOptions, "backend"> & Partial<DistillOptions>;

export const OPTION_NAMES = Object.keys({
  backend: true,
  sampling: true,
  grader: true,
  examples: true,
  seed: true,
  prices: true,
  maxCost: true,
  countTokens: true,
  signal: true,
  onWarning: true,
  nameOption: true,
  mode: true,
  method: true,
  depth: true,
  width: true,
  branches: true,
  methodPrompts: true,
  tokenizer: true,
  turns: true,
  history: true,
  hint: true,
  rejectEarlyAnswers: true,
  tries: true,
  prompts: true,
  votes: true,
  minAgreement: true,
  labelPrompts: true,
  rationaleRate: true,
  revise: true,
  instructionField: true,
  responseField: true,
  field: true,
  strict: true,
  toConversation: true,
  columns: true,
  ignoreFields: true,
  tag: true,
} satisfies Record<keyof DistillOptions, true>);
