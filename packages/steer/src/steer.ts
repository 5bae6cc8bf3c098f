import { ThinkpackError } from "@thinkpack/core";
import type { Layout } from "@thinkpack/tokenizer";
import { layoutFor, type ModelOptions } from "./layout-for.js";
import { checkInsideBlock, type PerPrompt, perPrompt } from "./prefix.js";

export interface SteerOptions extends ModelOptions {
  /** The first words of the thought. They replace any that the prompt already has. */
  prefix?: PerPrompt | null;
  /** Close the block, so that the model goes straight to its answer. Default: false. */
  close?: boolean;
}

/** Makes prompts that are already templated end in exactly one block: open and optionally seeded, or closed. */
export function steer(prompts: readonly string[], options: SteerOptions): string[] {
  if (!Array.isArray(prompts) || !prompts.every((prompt) => typeof prompt === "string")) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      "steer takes a list of templated strings. For conversations, use applySteerTemplate.",
    );
  }
  const layout = layoutFor(options);
  const prefixAt = perPrompt("prefix", options.prefix, prompts.length);
  return prompts.map((prompt, index) =>
    steerOne(layout, prompt, { prefix: prefixAt(index), close: options.close }),
  );
}

interface Steering {
  prefix?: string;
  close?: boolean;
  responsePrefix?: string;
}

export function steerOne(layout: Layout, prompt: string, steering: Steering): string {
  checkInsideBlock("prefix", steering.prefix, layout.model.tag);
  const start = layout.turnStart(prompt);
  const reasoning = steering.prefix?.trimStart() ?? start.reasoning ?? "";
  if (steering.close)
    return start.head + start.closed(reasoning) + (steering.responsePrefix ?? start.answer ?? "");
  if (!start.answer) return start.head + start.opened(reasoning);
  throw new ThinkpackError(
    "INVALID_RECORD",
    "The prompt has already begun its answer, so its block cannot be open. Remove that text, or close the block.",
  );
}
