import { readFileSync } from "node:fs";
import { corpusPath, hasCorpus, readCorpus } from "./corpus.js";
import { modelFiles } from "./models.js";
import { UNINDEXED_TEMPLATES } from "./unindexed-templates.js";

/** A chat template with what is known of it from outside the code under test. */
export interface TemplateCase {
  name: string;
  source: string;
  bos: string | null;
  eos: string;
  /** Null for a template with no reasoning. */
  tag: { open: string; close: string } | null;
  /** The variables that switch thinking on. */
  thinkingOn: Record<string, unknown>;
  /** What a model of this template writes to end its turn. */
  endOfTurn: string;
  /** What stands before and after the answer, where only the template and not the parser knows it. */
  wrapper?: [before: string, after: string];
  /** Set where a tool call names its function in a header too. */
  repeatsName?: boolean;
  /** Control tokens that the source puts together from pieces, or that look like ordinary markup. */
  tokens?: string[];
}

interface IndexEntry {
  name: string;
  file: string;
  bos_token: string | null;
  eos_token: string;
  open: string | null;
  close: string;
  toggle: string | null;
  toggleValues: { on: unknown } | null;
}

/** Read from the templates. For all others, the turn ends in the `eos_token`. */
const END_OF_TURN: Record<string, string> = {
  "glm-4.5": "<|user|>",
  "glm-4.7": "<|user|>",
  "kimi-k2-thinking": "<|im_end|>",
  "gemma-3": "<end_of_turn>",
  "gemma-4": "<turn|>",
  "gemma-4-e2b": "<turn|>",
};

/** The real template that a dev dependency ships, so that a clone with no corpus tests one too. */
export function shippedTemplate(): TemplateCase {
  return {
    name: "qwen3",
    source: modelFiles("qwen3").config.chat_template as string,
    bos: null,
    eos: "<|im_end|>",
    tag: { open: "<think>", close: "</think>" },
    thinkingOn: { enable_thinking: true },
    endOfTurn: "<|im_end|>",
  };
}

export function corpusTemplates(): TemplateCase[] {
  if (!hasCorpus) return [];
  const indexed = readCorpus<IndexEntry>("templates", "index.json").map((entry) => ({
    name: entry.name,
    source: readFileSync(corpusPath("templates", entry.file), "utf8"),
    bos: entry.bos_token,
    eos: entry.eos_token,
    tag: entry.open ? { open: entry.open, close: entry.close } : null,
    thinkingOn: entry.toggle ? { [entry.toggle]: entry.toggleValues?.on } : {},
    endOfTurn: END_OF_TURN[entry.name] ?? entry.eos_token,
  }));
  const unindexed = Object.entries(UNINDEXED_TEMPLATES).map(([name, facts]) => ({
    name,
    source: readFileSync(corpusPath("templates", "more", `${name}.jinja`), "utf8"),
    ...facts,
  }));
  return [...indexed, ...unindexed];
}

const CONTROL_TOKEN =
  /<[|｜][^<>\s'"]*>|<[^<>\s'"]*\|>|\[\|\w+\|\]|\[\/?[A-Z_]+\]|<SPECIAL_\d+>|<\/?\w+:\w+>|<\w+_of_turn>/g;
const MERGES = 8000;
type BpeJson = { model: { vocab: Record<string, number>; merges: unknown[] } };
let qwen3: BpeJson | undefined;

/**
 * Tokenizer files for a template whose own tokenizer is not at hand: Qwen3's pipeline and first merges, which load in
 * milliseconds, with the template's control tokens added as special and `<think>` as ordinary, as in Qwen3.
 */
export function standInFiles({
  source,
  bos,
  eos,
  tokens = [],
}: Pick<TemplateCase, "source" | "bos" | "eos" | "tokens">) {
  if (!qwen3) {
    const whole = modelFiles("qwen3").tokenizer as BpeJson;
    const vocab = Object.fromEntries(Object.entries(whole.model.vocab).filter(([, id]) => id < 256 + MERGES));
    qwen3 = { ...whole, model: { ...whole.model, vocab, merges: whole.model.merges.slice(0, MERGES) } };
  }
  const special = new Set([...(source.match(CONTROL_TOKEN) ?? []), eos, bos ?? eos, ...tokens]);
  const added_tokens = [...special, "<think>", "</think>"].map((content, index) => ({
    id: 256 + MERGES + index,
    content,
    special: special.has(content),
    normalized: false,
    single_word: false,
    lstrip: false,
    rstrip: false,
  }));
  return {
    tokenizer: { ...qwen3, added_tokens },
    config: { bos_token: bos, eos_token: eos, chat_template: source },
  };
}
