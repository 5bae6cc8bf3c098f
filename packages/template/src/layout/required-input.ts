import type { TemplateSource } from "./layout.js";
import { ANSWER, Probe, QUESTION } from "./probe.js";

/**
 * Some templates throw unless every assistant message has a reasoning field, or unless `tools` is a list. This gives
 * a tokenizer that fills in the empty value. A template that still cannot render an exchange throws its own message.
 */
export function withRequiredInput(
  tokenizer: TemplateSource,
  variables: Record<string, unknown>,
): TemplateSource {
  const filling = (fields: object, tools?: object[]): TemplateSource => ({
    ...tokenizer,
    applyChatTemplate: (messages, options) =>
      tokenizer.applyChatTemplate(
        messages.map((message) => (message.role === "assistant" ? { ...fields, ...message } : message)),
        { ...options, tools: options?.tools ?? tools },
      ),
  });
  const candidates = [tokenizer, filling({ reasoning_content: "" }), filling({}, [])];
  const chosen =
    candidates.find((candidate) => new Probe(candidate, variables).tail([ANSWER]) !== undefined) ?? tokenizer;
  chosen.applyChatTemplate([QUESTION], { addGenerationPrompt: true, variables });
  chosen.applyChatTemplate([QUESTION, ANSWER], { variables });
  return chosen;
}
