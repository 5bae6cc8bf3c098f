import { type Model, SequencePreTokenizer, Tokenizer as StockTokenizer } from "@huggingface/tokenizers";
import { flattenSteps, type Step, type TokenizerJson } from "../tokenizer-json.js";
import { byteLevelPath } from "./byte-level-path.js";
import type { EncodeText } from "./id-buffer.js";
import { sentencePiecePath } from "./sentencepiece-path.js";

/** Picks a fast path where every step of the tokenizer is one that it reproduces exactly, else the plain path. */
export function createTextEncoder(json: TokenizerJson): { encodeText: EncodeText; fast: boolean } {
  const fastPath = findFastPath(json);
  return { encodeText: fastPath ?? plainPath(json), fast: fastPath !== undefined };
}

function findFastPath({ model, normalizer, pre_tokenizer }: TokenizerJson): EncodeText | undefined {
  const { vocab } = model;
  if (Array.isArray(vocab) || !model.merges || (model.type ?? "BPE") !== "BPE") return undefined;
  if (model.dropout || model.continuing_subword_prefix || model.end_of_word_suffix) return undefined;
  const idOf = (token: string) => {
    const id = vocab[token];
    // "constructor" is both a likely word and an inherited property.
    return typeof id === "number" ? id : undefined;
  };
  // Gemma splits at spaces after its normaliser has replaced them all.
  const last = flattenSteps(normalizer).at(-1);
  const spacesAreGone = last?.type === "Replace" && matchesSpace(last) && last.content === "▁";
  const steps = flattenSteps(pre_tokenizer).filter(
    (step) => !(spacesAreGone && step.type === "Split" && matchesSpace(step) && !step.invert),
  );
  return byteLevelPath(model, steps, idOf) ?? sentencePiecePath(model, steps, idOf);
}

function matchesSpace(step: Step): boolean {
  return (step.pattern as { String?: string }).String === " ";
}

/** The pre-tokenizer and model of `@huggingface/tokenizers`, as they are. */
function plainPath(json: TokenizerJson): EncodeText {
  const model = new StockTokenizer({ ...json, added_tokens: [] }, {}).model as Model;
  const chain = (steps: Step[]) =>
    new SequencePreTokenizer({ type: "Sequence", pretokenizers: steps as never });
  const steps = flattenSteps(json.pre_tokenizer);
  const usual = chain(steps);
  const withoutPrefix = chain(
    steps.map((step) => ({ ...step, add_prefix_space: false, prepend_scheme: "never" })),
  );
  return (text, place, out) => {
    const preTokenizer = place === "continuation" ? withoutPrefix : usual;
    const words = preTokenizer.pre_tokenize(text, { section_index: place === "start" ? 0 : 1 });
    for (const token of model(words))
      out.push(model.tokens_to_ids.get(token) ?? (model.unk_token_id as number));
  };
}
