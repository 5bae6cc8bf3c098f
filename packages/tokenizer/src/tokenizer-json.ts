// The parts of Hugging Face's `tokenizer.json` that this package reads itself.

/** A normaliser, pre-tokenizer, post-processor or decoder. */
export interface Step {
  type: string;
  [option: string]: unknown;
}

export interface AddedTokenJson {
  id: number;
  content: string;
  special?: boolean;
  normalized?: boolean;
  single_word?: boolean;
  lstrip?: boolean;
  rstrip?: boolean;
}

export interface ModelJson {
  type?: string;
  /** A map to ids, or for Unigram a list of tokens with their scores. */
  vocab: Record<string, number> | [string, number][];
  merges?: (string | [string, string])[];
  dropout?: number | null;
  unk_token?: string | null;
  continuing_subword_prefix?: string | null;
  end_of_word_suffix?: string | null;
  byte_fallback?: boolean;
  ignore_merges?: boolean;
}

export interface TokenizerJson {
  model: ModelJson;
  added_tokens: AddedTokenJson[];
  normalizer: Step | null;
  pre_tokenizer: Step | null;
  post_processor: Step | null;
  decoder: Step | null;
}

/** The steps in order, with nested `Sequence`s opened. */
export function flattenSteps(step: Step | null): Step[] {
  if (!step) return [];
  if (step.type !== "Sequence") return [step];
  return ((step.normalizers ?? step.pretokenizers) as Step[]).flatMap(flattenSteps);
}
