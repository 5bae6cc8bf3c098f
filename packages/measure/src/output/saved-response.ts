import { isRecord } from "@thinkpack/core";
import { invalidRecord } from "@thinkpack/core/internal";
import { type ModelOutput, type ParsedOutput, type ParseOptions, parseOutput } from "@thinkpack/parse";
import type { ResponseToolCall } from "@thinkpack/parse/providers";
import type { Row } from "../fields.js";
import { isFilled } from "../layout/columns.js";
import { wasCutOff } from "./finish.js";
import { withStatus } from "./results.js";
import { isBatchLine, isResponse } from "./shapes.js";

export interface SavedSample {
  sample: ParsedOutput;
  /** Where the text is stored as the model wrote it. */
  text?: string;
  isCut?: boolean;
  /** Present where the provider's own fields hold tool calls. */
  readCalls?: () => Promise<ResponseToolCall[]>;
}

/** The samples of a provider's response or of a chat message. `isCut` is what the row around it says. */
export async function readSaved(saved: Row, options: ParseOptions, isCut?: boolean): Promise<SavedSample[]> {
  const response = unwrap(saved);
  const choices = response.choices ?? response.outputs;
  if (Array.isArray(choices)) {
    if (choices.length === 0) throw failedRequest(response.error ?? "it has no choices");
    return parseOutput(response as ModelOutput, options).map((sample, index) =>
      readChoice(choices[index], sample, isCut),
    );
  }
  if (!isResponse(response) && response.error != null) throw failedRequest(response.error);
  const { readResponse } = await import("@thinkpack/parse/providers");
  const { candidates } = response;
  const sources =
    Array.isArray(candidates) && candidates.length > 1
      ? candidates.map((candidate) => ({ ...response, candidates: [{ ...candidate, index: 0 }] }))
      : [response];
  const results = await Promise.all(sources.map((source) => readResponse(source, options)));
  // What is left has the same fields as any other parsed output.
  return results.map(
    ({
      hasHiddenReasoning,
      toolCalls,
      toolPlan,
      commentary,
      signatures,
      parts,
      api,
      finish,
      rawFinish,
      usage,
      ...sample
    }) => ({
      sample,
      readCalls: toolCalls.length > 0 ? async () => toolCalls : undefined,
    }),
  );
}

function readChoice(choice: Row, parsed: ParsedOutput, rowIsCut: boolean | undefined): SavedSample {
  const message = isRecord(choice.message) ? choice.message : {};
  const isSplit = [message.reasoning_content, message.reasoning, message.reasoning_details].some(isFilled);
  const text = isSplit ? undefined : (choice.text ?? message.content);
  const isCut = wasCutOff(choice.finish_reason ?? choice.finishReason ?? choice.stop_reason) ?? rowIsCut;
  const hasCalls = isFilled(message.tool_calls) || isFilled(message.function_call);
  // A message that was saved without its finish reason shows a cut only by having nothing after its reasoning.
  const endsInThought =
    parsed.hasValidReasoning && parsed.reasoningTag === null && !parsed.hasAnswer && !hasCalls;
  const sample = endsInThought && isCut !== false ? withStatus(parsed, "truncated") : parsed;
  const readCalls = hasCalls ? () => callsOf(choice) : undefined;
  return { sample, text: typeof text === "string" ? text : undefined, isCut, readCalls };
}

async function callsOf(choice: Row): Promise<ResponseToolCall[]> {
  const { readResponse } = await import("@thinkpack/parse/providers");
  return (await readResponse({ choices: [choice] })).toolCalls;
}

function unwrap(saved: Row): Row {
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

/** Counted as an output, a failed request would pass for missing reasoning. */
function failedRequest(error: unknown): Error {
  const cause = isRecord(error) ? (error.message ?? error.code) : error;
  return invalidRecord(
    `The request failed (${String(cause).slice(0, 200)}), so it has no output. Send it again.`,
  );
}
