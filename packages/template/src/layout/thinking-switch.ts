import type { ModelInfo } from "@thinkpack/core";
import type { Probe } from "./probe.js";

type ThinkingSwitch = NonNullable<ModelInfo["thinkingSwitch"]>;

const ABOUT_THINKING = /think|thought|reason|deliberat|(^|_)cot($|_)/i;
const NEGATED = /(^|_)(no|non|disable|skip|hide|suppress)/i;
const ON_OFF: readonly (readonly [on: unknown, off: unknown])[] = [
  [true, false],
  ["enabled", "disabled"],
  ["on", "off"],
  ["thinking", "chat"],
  // A budget in tokens, where -1 is no limit.
  [-1, 0],
];

/** Levels of effort count as a switch only where the default level is no thinking at all. */
const NO_EFFORT = ["none", "no_think", "off"];

/** Finds the variable that switches thinking: one that the template reads, and that changes its generation prompt. */
export function findThinkingSwitch(probe: Probe): ThinkingSwitch | null {
  const byDefault = probe.prompt();
  let fallback: ThinkingSwitch | null = null;
  for (const variable of probe.tokenizer.chatTemplate().variables) {
    if (!ABOUT_THINKING.test(variable)) continue;
    const promptWith = (value: unknown) => probe.with({ [variable]: value }).prompt();
    const none = NO_EFFORT.find((level) => promptWith(level) === byDefault && byDefault?.includes(level));
    if (none && ![undefined, byDefault].includes(promptWith("high")))
      fallback ??= { variable, on: "high", off: none };
    // A variable that is printed as given, such as a level of effort, changes the prompt without being a switch.
    if (promptWith("Ez7echo")?.includes("Ez7echo")) continue;

    for (const values of ON_OFF) {
      const [on, off] = NEGATED.test(variable) ? values.toReversed() : values;
      const prompts = [promptWith(on), promptWith(off)];
      if (prompts.includes(undefined) || prompts[0] === prompts[1]) continue;
      if (prompts.includes(byDefault)) return { variable, on, off };
      // The default is a third mode, or these values are not the ones that the template means.
      fallback ??= { variable, on, off };
    }
  }
  return fallback;
}
