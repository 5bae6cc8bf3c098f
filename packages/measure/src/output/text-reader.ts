import { isThought } from "@thinkpack/core/internal";
import { type ParsedOutput, type ParseOptions, parse, parseOutput } from "@thinkpack/parse";
import type { TextOptions } from "../options.js";
import { createBlockFinder, endOfPrompt, endOfTurns, leadOf } from "./prompt.js";
import { withStatus } from "./results.js";
import type { SavedSample } from "./saved-response.js";
import { TagCensus } from "./tag-census.js";

/** What a row says about one of its outputs. */
export interface TextContext {
  /** The text that the model continued, or else the question. */
  prompt?: string;
  /** Whether the output ran out of tokens. Undefined where the row does not say. */
  isCut?: boolean;
}

/** What a sample of a file's rows shows about all its outputs. */
export interface Habits {
  /** Most blocks have only a close tag. */
  showsPrefix?: boolean;
  /** Where outputs repeat their prompts, the text that stands before the prompt. */
  lead?: string;
}

/** The samples of one row, with counts of what bears on a verdict. */
export class RowOutputs {
  readonly samples: ParsedOutput[] = [];
  /** Whether the row holds a list of samples, also if that has only one. */
  isList = false;
  /** Samples that show no tag and no reasoning, and are not known to be cut off in a block. */
  withoutTrace = 0;
  /** Samples with no text at all. */
  empty = 0;
  /** Samples whose tags were not understood. */
  misread = 0;
  /** What reads the calls that a provider's own fields hold, by the sample's position. */
  readonly savedCalls: SavedSample["readCalls"][] = [];

  /** Every sample passes here, so that a hollow block counts as empty in every layout. */
  add(...samples: ParsedOutput[]): void {
    for (const sample of samples) {
      const { hasValidReasoning, reasoning, reasoningTag } = sample;
      const tag = reasoningTag ? { open: `<${reasoningTag}>`, close: `</${reasoningTag}>` } : undefined;
      const isEmpty = hasValidReasoning && reasoning !== "" && !isThought(reasoning, tag);
      this.samples.push(isEmpty ? withStatus(sample, "empty") : sample);
    }
  }

  addWithCalls(sample: ParsedOutput, readCalls: SavedSample["readCalls"]): void {
    this.savedCalls[this.samples.length] = readCalls;
    this.add(sample);
  }
}

/** A padding token's spelling, such as `<pad>` or `<|finetune_right_pad_id|>`. */
const PADDING = /(?:<(?!\/)[^<>\s]*(?<![a-z])pad(?![a-z])[^<>\s]*>|<unk>|\[PAD\])$/i;

/** A batch that is decoded with its special tokens has its shorter outputs padded. */
function withoutPadding(text: string): string {
  const token = text.endsWith(">") || text.endsWith("D]") ? PADDING.exec(text.slice(-40))?.[0] : undefined;
  let end = text.length;
  while (token && text.endsWith(token, end)) end -= token.length;
  return text.slice(0, end);
}

/** Parses the texts of one source. */
export class TextReader {
  readonly options: ParseOptions;
  readonly census: TagCensus;
  /** How many outputs still held their prompts. */
  heldPrompts = 0;
  readonly #statesPrefix: boolean;
  readonly #leavesBlockOpen: ReturnType<typeof createBlockFinder>;

  constructor(
    { prefixed, tag, blocks, model }: TextOptions,
    private readonly habits: Habits = {},
  ) {
    this.options = { prefixed: prefixed ?? model?.prefixed, blocks, tag: tag ?? model?.tag };
    this.census = new TagCensus(this.options);
    this.#statesPrefix = prefixed !== undefined;
    this.#leavesBlockOpen = createBlockFinder(this.options.tag);
  }

  read(whole: string, context: TextContext, into: RowOutputs): void {
    const { prompt, isCut } = context;
    const start = this.#startOfOutput(whole, prompt);
    const text = withoutPadding(start === 0 ? whole : whole.slice(start));
    if (start > 0) this.heldPrompts++;

    const prefixed = this.#isPrefixed(start === 0 ? prompt : whole.slice(0, start), isCut);
    const parsed = parse(
      text,
      prefixed === this.options.prefixed ? this.options : { ...this.options, prefixed },
    );
    const tags = this.census.count(parsed, text, isCut);
    if (tags === "unread") into.misread++;
    if (tags === "none") addUntagged(parsed, context, into);
    else into.add(parsed);
  }

  /** Where the tags were kept, they decide. Where not, reasoning with no answer after it was cut off. */
  readSplit(thought: string, answer: string, context: TextContext, into: RowOutputs): void {
    const { options } = this;
    const joined = parse(thought + answer, { ...options, prefixed: undefined });
    if (joined.hasReasoningBlock) into.add(joined);
    else if (thought === "") addUntagged(joined, context, into);
    else if (answer.trim() === "" && context.isCut !== false)
      into.add(parse(thought, { ...options, prefixed: true }));
    else
      into.add(...parseOutput({ choices: [{ message: { reasoning: thought, content: answer } }] }, options));
  }

  #startOfOutput(text: string, prompt: string | undefined): number {
    const { lead } = this.habits;
    const afterTurns = endOfTurns(text, prompt);
    if (afterTurns > 0 || lead === undefined || leadOf(text, prompt) !== lead) return afterTurns;
    return endOfPrompt(text, prompt as string, this.options.tag);
  }

  /** The caller knows best, then the row's own prompt, then the model's template, and then the file's other outputs. */
  #isPrefixed(prompt: string | undefined, isCut: boolean | undefined): boolean | undefined {
    const { prefixed } = this.options;
    if (this.#statesPrefix) return prefixed;
    const isOpen = prompt === undefined ? undefined : this.#leavesBlockOpen(prompt);
    if (isOpen !== undefined) return isOpen || undefined;
    return prefixed ?? ((isCut && this.habits.showsPrefix) || undefined);
  }
}

export function addUntagged(sample: ParsedOutput, { isCut }: TextContext, into: RowOutputs): void {
  const isBlank = !sample.hasAnswer && sample.reasoning === "";
  // A server that takes the reasoning out leaves nothing of an output that was cut off in it.
  const endsInBlock = isCut && (isBlank || sample.hasTruncatedReasoning);
  into.add(endsInBlock && !sample.hasReasoningBlock ? withStatus(sample, "truncated") : sample);
  if (endsInBlock) return;
  into.withoutTrace++;
  if (isBlank) into.empty++;
}
