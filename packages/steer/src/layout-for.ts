import { stringifyJson } from "@thinkpack/core";
import {
  asTokenizer,
  type DetectOptions,
  type Layout,
  learnLayout,
  type TokenizerLike,
} from "@thinkpack/tokenizer";

export interface ModelOptions extends DetectOptions {
  tokenizer: TokenizerLike;
}

/** A program uses a few sets of options. The bound is for servers that take them from requests. */
const MAX_LAYOUTS = 16;
const learnt = new WeakMap<object, Map<string, Layout>>();

/** Learning a layout takes some hundred renderings, and `generate` is called for each prompt. */
export function layoutFor(options: ModelOptions): Layout {
  const tokenizer = asTokenizer(options?.tokenizer);
  const { tag, variables } = options;
  const key = stringifyJson({ tag, variables });
  const layouts = learnt.get(tokenizer) ?? new Map<string, Layout>();
  const layout = layouts.get(key) ?? learnLayout(tokenizer, { tag, variables });
  if (layouts.size > MAX_LAYOUTS) layouts.clear();
  learnt.set(tokenizer, layouts.set(key, layout));
  return layout;
}
