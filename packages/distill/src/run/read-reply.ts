import type { ChatCompletion, TagPair } from "@thinkpack/core";
import { type ParsedOutput, parse } from "@thinkpack/parse";
import type { Prompt } from "../prompts/template.js";
import { findTagged, splitThought } from "../trace-tag.js";
import type { Mode } from "./options.js";
import { splitAtAnswer } from "./split-at-answer.js";

export interface Reply {
  /** All that the teacher wrote. */
  text: string;
  /** What it wrote after its own thought. */
  said: string;
  /** Absent where the tag or pattern that marks it is. */
  trace?: string;
  /** The text in which a grader looks for the answer. Absent where the label's pattern does not match. */
  answer?: string;
  /** The answer without the words that announce it. Absent where none do, or it takes several lines. */
  label?: string;
  /** The tags around the trace leave in doubt where it starts or ends. */
  hasStrayTags: boolean;
  isTruncated: boolean;
}

export function readReply(
  completion: ChatCompletion,
  { prompt, mode, isStep }: { prompt: Prompt; mode: Mode; isStep?: boolean },
  tag: TagPair,
): Reply {
  const { thought, rest } = splitThought(completion.text, tag);
  const text = [completion.reasoning, completion.text].filter(Boolean).join("\n\n");
  const tagged = findTagged(rest, tag);
  const { label: labelPattern, rationale: rationalePattern } = prompt.patterns;
  const marked = rationalePattern ? captures(rest, rationalePattern)[0] : tagged?.trace;
  const hasStrayTags = !rationalePattern && Boolean(tagged?.isDoubtful);
  const isCut = completion.finish === "length";
  if (mode === "explain" && !isStep) {
    // Whatever the teacher went on to write after the close tag is not wanted anyway.
    const isWhole = !rationalePattern && tagged?.after !== undefined;
    return { text, said: rest, trace: marked, hasStrayTags, isTruncated: isCut && !isWhole };
  }

  const { before, label } = splitAtAnswer(tagged?.after?.trim() || rest);
  const ownThought = isStep ? "" : completion.reasoning?.trim() || thought;
  const trace = rationalePattern ? marked : (marked ?? (ownThought || before));
  const answer = labelPattern ? captures(rest, labelPattern).at(-1) : tagged?.after?.trim() || rest;
  return {
    text,
    said: rest,
    trace,
    answer,
    label: labelPattern ? answer : label,
    hasStrayTags,
    isTruncated: isCut,
  };
}

/** Each match's first group that took part, or all of it. */
function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([whole, ...groups]) =>
    (groups.find((group) => group !== undefined) ?? whole).trim(),
  );
}

const NO_OUTPUT = parse("");

/** Text as graders and statistics take it, with no tag in it read as one. */
export function asOutput(answer: string): ParsedOutput {
  return { ...NO_OUTPUT, answer, hasAnswer: answer !== "" };
}
