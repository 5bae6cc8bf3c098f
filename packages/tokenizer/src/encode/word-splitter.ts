import { SplitPreTokenizer } from "@huggingface/tokenizers";
import type { Step } from "../tokenizer-json.js";
import { cutsBeforeSpaces } from "./cuts-before-spaces.js";

/** Calls `onWord` with the bounds of each word of `text`, shifted by `offset`. */
export type SplitWords = (text: string, offset: number, onWord: (start: number, end: number) => void) => void;

/** What a `ByteLevel` pre-tokenizer splits by when it is told to use its own pattern. */
const BYTE_LEVEL_PATTERN = String.raw`'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+`;

/** The splitter for a chain of pre-tokenizers, or undefined if one of them does more than cut at matches. */
export function createWordSplitter(
  steps: Step[],
): { splitWords: SplitWords; cutsBeforeSpaces: boolean } | undefined {
  const rules = steps.filter((step) => step.type !== "ByteLevel" || step.use_regex !== false).map(splitRule);
  if (!rules.every((rule) => rule !== undefined)) return undefined;
  const split = rules.reduceRight<SplitWords | undefined>(
    (inner, rule) => splitBy(rule.source, rule.keepsGaps, inner),
    undefined,
  );
  return {
    splitWords: split ?? ((text, offset, onWord) => onWord(offset, offset + text.length)),
    cutsBeforeSpaces: cutsBeforeSpaces(rules.map((rule) => rule.source)),
  };
}

function splitRule(step: Step): { source: string; keepsGaps: boolean } | undefined {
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

function splitBy(source: string, keepsGaps: boolean, splitFurther: SplitWords | undefined): SplitWords {
  // Nearly every word starts where the last one ended, and a sticky `test` finds it without allocating.
  const here = new RegExp(source, "uy");
  const ahead = new RegExp(source, "ug");

  return (text, offset, onWord) => {
    const emit = (start: number, end: number): void => {
      if (start === end) return;
      if (splitFurther) splitFurther(text.slice(start, end), offset + start, onWord);
      else onWord(offset + start, offset + end);
    };
    for (let at = 0; at < text.length; ) {
      here.lastIndex = at;
      const matched = here.test(text);
      let end = here.lastIndex;
      if (matched && end > at) {
        emit(at, end);
      } else {
        // An empty match here cuts nothing, so the search goes on from the next character.
        ahead.lastIndex = matched ? at + ((text.codePointAt(at) as number) > 0xffff ? 2 : 1) : at;
        const start = ahead.exec(text)?.index ?? text.length;
        end = Math.max(start, ahead.lastIndex);
        if (keepsGaps) emit(at, start);
        emit(start, end);
      }
      at = end;
    }
  };
}
