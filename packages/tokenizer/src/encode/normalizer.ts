import { SequenceNormalizer } from "@huggingface/tokenizers";
import type { Step } from "../tokenizer-json.js";
import { normalizeAsRust } from "./unicode.js";

export type Normalize = (text: string) => string;

export function createNormalizer(steps: Step[]): Normalize {
  const chain = steps.map((step): Normalize => {
    if (/^NFK?[CD]$/.test(step.type)) return (text) => normalizeAsRust(text, step.type);
    const stock = new SequenceNormalizer({ type: "Sequence", normalizers: [step as never] });
    // Rust prepends nothing to an empty text.
    return (text) => text && stock.normalize(text);
  });
  return (text) => chain.reduce((result, normalize) => normalize(result), text);
}
