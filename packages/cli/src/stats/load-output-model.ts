import { type ModelInfo, resolveTag, type Syntax, type Tag, ThinkpackError } from "@thinkpack/core";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { usage } from "../errors.js";
import { tagFrom } from "../flags/flags.js";
import { say } from "../terminal/say.js";
import type { ParsingFlags } from "./parsing.js";

/** The tokenizer of the model that wrote the outputs, and what its chat template shows where the flags are silent. */
export async function loadOutputModel(
  flags: ParsingFlags,
): Promise<{ model?: ModelInfo; tokenizer?: Tokenizer }> {
  const { prefixed, tokenizer: source } = flags;
  const named = tagFrom(flags);
  const tag = named === undefined ? undefined : resolveTag(named);
  if (source === undefined) {
    if (flags.chatTemplate === undefined && flags.revision === undefined) return {};
    throw usage("--chat-template and --revision need --tokenizer.");
  }
  const { loadModel, modelSource } = await import("../io/load-model.js");
  const tokenizer = await loadModel(await modelSource({ ...flags, tokenizer: source }));
  const model = prefixed === undefined || tag === undefined ? await detect(tokenizer, tag) : undefined;
  return { model, tokenizer };
}

/** Nothing where detection could only guess, since the outputs themselves are then the better evidence. */
async function detect(tokenizer: Tokenizer, tag: Tag | undefined): Promise<ModelInfo | undefined> {
  const { detectModel } = await import("@thinkpack/tokenizer");
  try {
    const model = detectModel(tokenizer, { tag });
    if (model.prefixed || model.warnings.length === 0) return model;
  } catch (error) {
    if (!(error instanceof ThinkpackError)) throw error;
    if (error.code !== "TEMPLATE_MISSING") say.warning(error.message);
  }
  say.warning(
    "No chat template shows how this model reasons, so its tags are taken from the outputs. That is fine if it writes <think> itself. If not, set --prefixed or --tag.",
  );
  return undefined;
}

/** Nothing where the template cannot be learnt, of which `loadOutputModel` has warned. */
export async function loadSyntax(tokenizer: Tokenizer, flags: ParsingFlags): Promise<Syntax | undefined> {
  const { detectSyntax } = await import("@thinkpack/tokenizer");
  try {
    const syntax = detectSyntax(tokenizer, { tag: tagFrom(flags) });
    if (syntax.warning) say.warning(syntax.warning);
    return syntax;
  } catch (error) {
    if (error instanceof ThinkpackError) return undefined;
    throw error;
  }
}
