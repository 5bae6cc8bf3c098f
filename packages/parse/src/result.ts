import type { ParsedOutput, ReasoningStatus } from "./types.js";

/** Derives the flags, so that they cannot contradict the status. */
export function toResult(
  reasoning: string,
  answer: string,
  status: ReasoningStatus,
  reasoningTag: string | null,
  warnings: string[],
): ParsedOutput {
  return {
    reasoning,
    answer,
    status,
    reasoningTag,
    warnings,
    hasReasoningBlock: status !== "missing",
    hasValidReasoning: status === "valid",
    hasEmptyReasoning: status === "empty",
    hasTruncatedReasoning: status === "truncated",
    hasAnswer: !!answer,
  };
}
