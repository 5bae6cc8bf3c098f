// Responses as logs and Batch files keep them, among other records.
import { isRecord } from "@thinkpack/core";
import { invalidRecord } from "@thinkpack/core/internal";

type Fields = Record<string, unknown>;

const firstOf = (list: unknown): Fields => (Array.isArray(list) && isRecord(list[0]) ? list[0] : {});

function isBatchLine(record: Fields): boolean {
  const { response, result } = record;
  const hasOutcome = isRecord(response) || (response == null && record.error != null);
  return "custom_id" in record && (hasOutcome || (isRecord(result) && typeof result.type === "string"));
}

/** A multiple-choice question has `choices` too. */
function isResponse(record: Fields): boolean {
  const choice = firstOf(record.choices);
  return (
    isRecord(choice.message) ||
    "finish_reason" in choice ||
    "content" in firstOf(record.candidates) ||
    record.object === "response" ||
    ("status" in record &&
      ["thought", "model_output", "user_input"].includes(String(firstOf(record.steps).type))) ||
    (record.type === "message" && Array.isArray(record.content)) ||
    (typeof record.done === "boolean" && "model" in record) ||
    ("stopReason" in record && isRecord(record.output)) ||
    ("finish_reason" in record && isRecord(record.message))
  );
}

/** Whether a record is a provider's response, a line of Batch results, or an assistant's message. */
export function isSavedResponse(record: Record<string, unknown>): boolean {
  return isBatchLine(record) || isResponse(record) || (record.role === "assistant" && "content" in record);
}

/**
 * One response for each sample in what was saved, for `readResponse`. That may also be a lone choice. It throws for a
 * request that failed, which has no output.
 */
export function splitResponse(saved: Record<string, unknown>): Record<string, unknown>[] {
  const response = unwrap(saved);
  const { choices = response.outputs, candidates, error } = response;
  if (Array.isArray(choices)) {
    if (choices.length === 0) throw failedRequest(error ?? "it has no choices");
    return choices.map((choice) => ({ ...response, choices: [choice] }));
  }
  if (!isResponse(response) && error != null) throw failedRequest(error);
  if (!Array.isArray(candidates) || candidates.length < 2) return [response];
  return candidates.map((candidate) => ({ ...response, candidates: [{ ...candidate, index: 0 }] }));
}

function unwrap(saved: Fields): Fields {
  if (isBatchLine(saved)) {
    // Anthropic's batches wrap a message in `result`, and OpenAI's and Gemini's a response in `response`.
    const result = isRecord(saved.result) ? saved.result : {};
    const response = saved.response ?? result.message;
    if (saved.error != null || !isRecord(response)) throw failedRequest(saved.error ?? result.type);
    return unwrap(response);
  }
  if ("status_code" in saved) {
    const body = isRecord(saved.body) ? saved.body : undefined;
    if (Number(saved.status_code) === 200 && body) return body;
    throw failedRequest(body?.error ?? `status ${saved.status_code}`);
  }
  if (isResponse(saved)) return saved;
  if (isRecord(saved.message) || typeof saved.text === "string") return { choices: [saved] };
  if (saved.role !== "assistant") return saved;
  // Ollama's name for it.
  return { choices: [{ message: { ...saved, reasoning: saved.reasoning ?? saved.thinking } }] };
}

function failedRequest(error: unknown): Error {
  const cause = isRecord(error) ? (error.message ?? error.code) : error;
  return invalidRecord(
    `The request failed (${String(cause).slice(0, 200)}), so it has no output. Send it again.`,
  );
}
