import type { OptionNamer, Sampling } from "@thinkpack/core";
import { counted } from "@thinkpack/core/internal";
import type { DroppedThought } from "./options.js";

/** The thoughts that were turned down, and the settings that bear on what to do about it. */
export interface Losses {
  dropped: Partial<Record<DroppedThought["reason"], number>>;
  firstError?: string;
  sampling: Sampling;
  contextSize?: number;
  hint: boolean;
  isGraded: boolean;
}

type Remedy = (name: OptionNamer, losses: Losses) => string;

const USE_TEACHER = "Get traces from a stronger model with distill, and prepare its output.";

const REMEDIES: Partial<Record<DroppedThought["reason"], Remedy>> = {
  truncated(name, { sampling: { maxTokens }, contextSize }) {
    if (maxTokens === undefined)
      return "The thoughts fill the server's context. Serve the model with a larger one.";
    if (contextSize === undefined || contextSize > 2 * maxTokens) return `Raise ${name("maxTokens")}.`;
    const context = `${name("contextSize")} if the model allows more than ${counted(contextSize, "token")}`;
    return contextSize > maxTokens ? `Raise ${name("maxTokens")}, and ${context}.` : `Raise ${context}.`;
  },
  looping: (name) =>
    `The model repeats itself. Raise ${name("temperature")}, or check that it is a reasoning model.`,
  empty: () =>
    "The model closes its block at once. If it has collapsed already, give the model that it was tuned from.",
  unparsed: (name, { isGraded }) =>
    `The model does not close its block${isGraded ? `, or gives no answer that ${name("grader")} can read` : ""}. ` +
    `Check that it is a reasoning model which has not collapsed, and that ${name("tokenizer")} is its own.`,
  stray_tags: (name) =>
    `The thoughts hold other tags. Check ${name("tokenizer")}, or name the model's own with ${name("tag")}.`,
  wrong_answer: (name, { hint }) =>
    hint
      ? USE_TEACHER
      : `The model gets these records wrong. Add ${name("hint")}, or raise ${name("tries")}.`,
  too_long: (name) => `A thought is never cut to fit a row. Raise ${name("maxLength")}.`,
  request_failed: (_, { firstError }) => `One request failed so: ${firstError}`,
};

/** What to change about the commonest loss. A failed request is always named, since nothing else would show it. */
export function remedyFor(losses: Losses, name: OptionNamer): string {
  const [[commonest] = []] = Object.entries(losses.dropped).sort(([, a], [, b]) => b - a);
  const reasons = new Set([commonest, ...(losses.firstError === undefined ? [] : ["request_failed"])]);
  return [...reasons]
    .map((reason) => REMEDIES[reason as DroppedThought["reason"]]?.(name, losses) ?? USE_TEACHER)
    .join(" ");
}
