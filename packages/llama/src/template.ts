import { Template } from "@huggingface/jinja";
import { ThinkpackError } from "@thinkpack/core";
import type { Engine } from "@thinkpack/core/engine";
import type { LlamaModel } from "node-llama-cpp";

/**
 * Renders a chat by the file's own template, for a caller who gave no tokenizer. This Jinja writes JSON otherwise than
 * Python's does, and a model was trained on Python's, so tools are refused.
 */
export function renderPlainChat(model: LlamaModel): Engine["render"] {
  const refusal = (problem: string, cause?: unknown) =>
    new ThinkpackError(
      "TEMPLATE_FAILED",
      `${problem} Give loadLlama the model's tokenizer, from loadTokenizer in @thinkpack/tokenizer.`,
      { cause },
    );
  let template: Template | undefined;

  return (messages, { tools, variables }) => {
    const source = model.fileInfo.metadata.tokenizer.chat_template;
    if (!source) throw refusal("The GGUF file has no chat template.");
    if (tools?.length || messages.some(({ tool_calls }) => tool_calls?.length))
      throw refusal("A chat with tools needs the exact template.");
    const tokens = { bos_token: model.tokens.bosString ?? "", eos_token: model.tokens.eosString ?? "" };
    try {
      template ??= new Template(source);
      return template.render({ ...tokens, ...variables, messages, add_generation_prompt: true });
    } catch (cause) {
      throw refusal(`The file's chat template failed: ${(cause as Error).message}.`, cause);
    }
  };
}
