import { SplitPreTokenizer } from "@huggingface/tokenizers";
import type { Step } from "../../tokenizer-json.js";
import { type Automaton, toAutomaton } from "./automaton.js";

/** One pre-tokenizer, which cuts a text at the matches of a pattern. */
export interface SplitRule {
  source: string;
  /** Whether the text between matches is kept. */
  keepsGaps: boolean;
  /** Absent where only a regular expression engine can run the pattern. */
  automaton?: Automaton;
}

/** What a `ByteLevel` pre-tokenizer splits by when it is told to use its own pattern. */
const BYTE_LEVEL_PATTERN = String.raw`'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+`;

/** The rules of a chain of pre-tokenizers, or undefined if one of them does more than cut at matches. */
export function toSplitRules(steps: Step[]): SplitRule[] | undefined {
  const rules = steps.filter((step) => step.type !== "ByteLevel" || step.use_regex !== false).map(splitRule);
  if (!rules.every((rule) => rule !== undefined)) return undefined;
  return rules.map((rule) => ({ ...rule, automaton: toAutomaton(rule.source) }));
}

function splitRule(step: Step): SplitRule | undefined {
  if (step.type === "ByteLevel") return { source: translate({ Regex: BYTE_LEVEL_PATTERN }), keepsGaps: true };
  if (step.type === "Digits")
    return { source: step.individual_digits ? "\\p{N}" : "\\p{N}+", keepsGaps: true };
  const keepsGaps = step.behavior === "Isolated";
  if (step.type !== "Split" || !(keepsGaps || (step.behavior === "Removed" && step.invert))) return undefined;
  return { source: translate(step.pattern as { Regex?: string }), keepsGaps };
}

/** From Oniguruma's syntax to JavaScript's. */
function translate(pattern: { Regex?: string }): string {
  const stock = new SplitPreTokenizer({ type: "Split", pattern, behavior: "Isolated", invert: true });
  const { source } = stock.pattern as RegExp;
  // The library folds case within ASCII only; Oniguruma also folds the long s and the Kelvin sign.
  const folds = pattern.Regex?.includes("(?i:");
  return folds ? source.replaceAll("[sS]", "[sS\\u017f]").replaceAll("[kK]", "[kK\\u212a]") : source;
}
