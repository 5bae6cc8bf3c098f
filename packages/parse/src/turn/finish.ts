import { isRecord } from "@thinkpack/core";
import type { FinishReason } from "./types.js";

/** Every provider's words, in lower case. */
const WORDS: Record<Exclude<FinishReason, "other">, string> = {
  stop: "stop end_turn stop_sequence eos eos_token complete completed",
  "tool-calls": "tool_calls tool_call tool_use function_call requires_action",
  length:
    "length max_tokens max_output_tokens model_length model_context_window_exceeded repetition repetition_truncation " +
    "reasoning_deadline_exceeded max_messages continuation limit truncated max_length maxlength max_new_tokens max_completion_tokens budget_exceeded",
  "content-filter":
    "content_filter content_filtered guardrail_intervened refusal safety image_safety recitation blocklist prohibited_content spii " +
    "model_armor jailbreak image_prohibited_content image_recitation sensitive",
  interrupted:
    "abort cancelled error failed incomplete insufficient_system_resource timeout server_timeout steered",
};

/** Words that are known, and that none of the reasons fits. */
const REMARKS = {
  "The provider paused the turn. Send it back as it is, and the model goes on.":
    "pause_turn compaction requires_continuation",
  "The provider found the output malformed. Ask again.":
    "schema_enforcement_failed malformed_function_call unexpected_tool_call too_many_tool_calls malformed_model_output malformed_tool_use",
};

/** What to tell the reader of a word whose reason is `other`. */
export function explainFinish(word = ""): string {
  const [remark] =
    Object.entries(REMARKS).find(([, words]) => words.split(" ").includes(word.toLowerCase())) ?? [];
  return (
    remark ??
    `The finish reason ${JSON.stringify(word.slice(0, 64))} is not understood. The output may be incomplete.`
  );
}

/** `word` is `undefined` where the response never ended, and `""` where it is whole but gives no reason. */
export function toFinish(word: string | undefined, hasCalls: boolean): FinishReason {
  if (word === undefined) return "interrupted";
  const wanted = word.toLowerCase() || "stop";
  const reasons = Object.keys(WORDS) as (keyof typeof WORDS)[];
  const reason = reasons.find((reason) => WORDS[reason].split(" ").includes(wanted)) ?? "other";
  // Gemini, Ollama, TGI and the Responses API have no word for a turn that ends in calls.
  return reason === "stop" && hasCalls ? "tool-calls" : reason;
}

/** Whether something other than the model ended the output. */
export const isCutShort = (finish: FinishReason): boolean =>
  finish === "length" || finish === "content-filter" || finish === "interrupted";

/** The same for a finish reason as it was saved. Undefined for a word that no provider is known to use. */
export function wasCutShort(saved: unknown): boolean | undefined {
  // SGLang gives an object.
  const word = isRecord(saved) ? saved.type : saved;
  const finish = typeof word === "string" && word.trim() ? toFinish(word.trim(), false) : "other";
  return finish === "other" ? undefined : isCutShort(finish);
}
