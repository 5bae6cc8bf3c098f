import { type Model, SequencePreTokenizer, Tokenizer as StockTokenizer } from "@huggingface/tokenizers";
import { flattenSteps, type Step, type TokenizerJson } from "../tokenizer-json.js";
import type { EncodeText } from "./id-buffer.js";

/** The pre-tokenizer and model of `@huggingface/tokenizers`, as they are. */
export function plainPath(json: TokenizerJson): EncodeText {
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
