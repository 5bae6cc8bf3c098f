import { getField } from "@thinkpack/conversation";
import { isSetting } from "@thinkpack/conversation/internal";
import { isRecord } from "@thinkpack/core";
import { type ParsedOutput, parse } from "@thinkpack/parse";
import { isWithin, joinPath, plainName, type Row } from "../fields.js";
import * as names from "../layout/names.js";
import { promptText } from "../output/prompt.js";
import { isAssistants, isMessage } from "../output/shapes.js";

/** Searching a row costs more than parsing it, so after the first ones only some are searched, and each stands for the rest. */
const FIRST_ROWS = 64;
const THEN_EVERY = 128;
const MAX_DEPTH = 10;
const MAX_ITEMS = 16;
/** A field must be suspect in this share of the searched rows, so that one odd row does not hold back a verdict. */
const LEAST_SHARE = 0.25;
/** Shorter text is a label or a setting, such as `reasoning_effort: "high"`. */
const LEAST_WORDS = { named: 3, unnamed: 8 };
/** Servers count the tags and space of an empty block as reasoning. */
const EMPTY_BLOCK_TOKENS = 4;

/** How a model talks to itself. A passage, a worked solution or a judge's note rarely does. */
const THINKING_ALOUD =
  /^\s*(?:okay|ok|alright|hmm+|so|first)\b,|\b(?:I need to|I should|I'll|let me|we need to|the user (?:is|asks|wants)|wait,)/i;
/** How a prompt ends or begins. People also write "I need to" and "So," when they ask. */
const ASKING =
  /[?？]["')\s]*$|\\boxed\{\}|^\s*(?:please|you are|solve|find|write|compute|calculate|explain|answer|translate|summari[sz]e|given|question:)(?!\w)/i;
/** Text that belongs to the task, or is about the output. */
const NOT_THE_MODELS =
  /prompt|instruction|question|problem|context|passage|document|system|template|solution|choice|option|explanation|feedback|error|description|hint|judge|reference|gold|expected|^gt_|target|shot|demo/;
const COUNT_OF_TOKENS = /^(?!.*(?:max|min|budget|limit)).*(?:tokens|token_count)$/;

/** A field that was not read, and that holds reasoning (`isCertain`), or other prose that might be. */
export interface Suspect {
  field: string;
  isCertain: boolean;
}

/** Searches rows whose outputs show no reasoning for any that is somewhere else, whatever it is called. */
export class UnreadReasoning {
  #offered = 0;
  #searched = 0;
  readonly #rowsByField = new Map<string, { any: number; certain: number }>();

  /** `accounted` holds the fields that are known to be something else. */
  constructor(
    private readonly accounted: readonly (string | undefined)[],
    private readonly prompt?: string,
  ) {}

  offer(row: Row, samples: readonly ParsedOutput[]): void {
    if (this.#offered++ >= FIRST_ROWS && this.#offered % THEN_EVERY > 0) return;
    const weight = this.#offered > FIRST_ROWS ? THEN_EVERY : 1;
    this.#searched += weight;
    const question = this.prompt && promptText(getField(row, this.prompt))?.trim();
    const found = new Map<string, boolean>();
    for (const leaf of this.#leaves(row, "", {}, 0)) {
      const isCertain = judge(leaf, samples);
      // Where the prompt was not found, any other prose is most likely that. Read as reasoning, it would hide collapse.
      if (isCertain === false && (!question || String(leaf.value).includes(question))) continue;
      if (isCertain !== undefined) found.set(leaf.path, isCertain || found.get(leaf.path) === true);
    }
    for (const [field, isCertain] of found) {
      const { any, certain } = this.#rowsByField.get(field) ?? { any: 0, certain: 0 };
      this.#rowsByField.set(field, { any: any + weight, certain: certain + weight * Number(isCertain) });
    }
  }

  suspects(): Suspect[] {
    const least = LEAST_SHARE * this.#searched;
    return [...this.#rowsByField].flatMap(([field, { any, certain }]) =>
      any < least ? [] : { field, isCertain: certain >= least },
    );
  }

  *#leaves(value: unknown, path: string, label: Label, depth: number): Generator<Leaf> {
    if (depth > MAX_DEPTH || isWithin(path, this.accounted)) return;
    if (Array.isArray(value)) {
      // Of a conversation, only the last turn can be this output's.
      const asked = value.findLastIndex((item) => isMessage(item) && !isAssistants(item));
      for (const [index, item] of value.entries()) {
        if (index <= asked || index > asked + MAX_ITEMS) continue;
        yield* this.#leaves(item, isRecord(item) ? joinPath(path, String(index)) : path, label, depth + 1);
      }
    } else if (isRecord(value)) {
      const isPart = [value.type, value.channel].some(
        (type) => typeof type === "string" && names.ABOUT_REASONING.test(type),
      );
      for (const [key, inner] of Object.entries(value)) {
        const name = plainName(key);
        if (names.BOOKKEEPING.test(name) || names.DATASET_COPY.includes(name) || name === "type") continue;
        const isNamed = label.isNamed || isPart || names.ABOUT_REASONING.test(name);
        yield* this.#leaves(inner, joinPath(path, key), { name, isNamed, isPart }, depth + 1);
      }
    } else yield { ...label, path, value };
  }
}

interface Label {
  name?: string;
  /** Whether its key, or one above it, speaks of reasoning. */
  isNamed?: boolean;
  /** Whether it is in a content part whose type does. */
  isPart?: boolean;
}

interface Leaf extends Label {
  path: string;
  value: unknown;
}

/** True for reasoning, false for other prose, and undefined for anything else. */
function judge(
  { name = "", isNamed, isPart, value }: Leaf,
  samples: readonly ParsedOutput[],
): boolean | undefined {
  if (COUNT_OF_TOKENS.test(name)) return (isNamed && Number(value) > EMPTY_BLOCK_TOKENS) || undefined;
  if (typeof value !== "string" || isSetting(value)) return undefined;
  const text = value.trim();
  if (isPart) return /\S\s+\S/.test(text) || (text !== "" && name === "text") || undefined;
  const isOfTask = [names.PROMPT, names.GOLD, names.DATASET_ANSWER].some((list) => list.includes(name));
  if (isOfTask || NOT_THE_MODELS.test(name)) return undefined;
  if (samples.some(({ reasoning, answer }) => answer.includes(text) || reasoning.includes(text)))
    return undefined;

  const { reasoning, answer } = parse(text);
  const holdsOutput = (whole: string) =>
    samples.some((sample) => sample.hasAnswer && whole.includes(sample.answer));
  // A block that leads to another answer is another model's.
  if (reasoning !== "") return answer === "" || holdsOutput(answer);
  const words = text.split(/\s+|(?<=\p{sc=Han})/u, LEAST_WORDS.unnamed).length;
  if (isNamed && (words >= LEAST_WORDS.named || names.isReasoningName(name))) return true;
  if (words < LEAST_WORDS.unnamed || ASKING.test(text)) return undefined;
  if (!holdsOutput(text)) return THINKING_ALOUD.test(text);
  // The output with its prompt or its control tokens is nothing new. A thought may only mention a short answer.
  const bare = text.replace(/(?:\s*<[^<>\s]{1,40}>){1,8}$/, "");
  const endsInOutput = samples.some((sample) => sample.hasAnswer && bare.endsWith(sample.answer));
  return (!endsInOutput && THINKING_ALOUD.test(text)) || undefined;
}
