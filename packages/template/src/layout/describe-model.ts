import { type ModelInfo, stringifyJson, TemplateStyle } from "@thinkpack/core";
import type { Probe } from "./probe.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import { findTraps } from "./traps.js";

export function describeModel(
  facts: TemplateFacts,
  byDefault: Probe,
  thinkingSwitch: ModelInfo["thinkingSwitch"],
  rendersCalls: boolean,
): ModelInfo {
  const { on, variables, tag, reasoningField, shape } = facts;
  const supplied = suppliedBlock(on.with(variables).prompt() ?? "", facts);
  const prefixed = supplied !== undefined && !supplied.close;

  const warnings = tag.warning ? [tag.warning] : [];
  if (supplied?.close && Object.keys(variables).length === 0) {
    warnings.push(
      "The generation prompt closes the block, and no switch for thinking was found. Set the template's variable for it.",
    );
  }
  const read = on.tokenizer.chatTemplate().variables;
  for (const [name, value] of Object.entries(variables)) {
    if (!read.has(name))
      warnings.push(`The chat template does not read the variable ${name}. Check its spelling.`);
    if (name === thinkingSwitch?.variable && typeof value !== typeof thinkingSwitch.on) {
      const [given, yes, no] = [value, thinkingSwitch.on, thinkingSwitch.off].map(stringifyJson);
      warnings.push(`${name} is ${given}, but the chat template expects ${yes} or ${no}.`);
    }
  }

  return {
    style: reasoningField ? TemplateStyle.NATIVE : prefixed ? TemplateStyle.PREFIXED : TemplateStyle.INLINE,
    tag: { open: tag.open, close: tag.close },
    prefixed,
    reasoningField: reasoningField?.field ?? null,
    thinkingSwitch,
    endOfTurn: on.trailingToken(shape.ending) ?? shape.ending.trim(),
    traps: findTraps(byDefault, facts, { rendersCalls, alwaysThinks: prefixed && !thinkingSwitch }),
    warnings,
  };
}
