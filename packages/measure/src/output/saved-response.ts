import { isRecord } from "@thinkpack/core";
import { type ModelOutput, type ParsedOutput, type ParseOptions, parseOutput } from "@thinkpack/parse";
import { type ResponseToolCall, readResponse, splitResponse } from "@thinkpack/parse/providers";
import type { Row } from "../fields.js";
import { isFilled } from "../layout/columns.js";
import { withStatus } from "./results.js";
import { wasCutOff } from "./shapes.js";

export interface SavedSample {
  sample: ParsedOutput;
  /** Where the text is stored as the model wrote it. */
  text?: string;
  isCut?: boolean;
  /** Present where the provider's own fields hold tool calls. */
  readCalls?: () => Promise<ResponseToolCall[]>;
}

/** The samples of a provider's response or of a chat message. `isCut` is what the row around it says. */
export function readSaved(saved: Row, options: ParseOptions, isCut?: boolean): Promise<SavedSample[]> {
  async function readOne(response: Row): Promise<SavedSample> {
    const [choice] = (response.choices ?? []) as Row[];
    if (choice)
      return readChoice(choice, parseOutput(response as ModelOutput, options)[0] as ParsedOutput, isCut);
    const {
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
    } = await readResponse(response, options);
    // What is left has the same fields as any other parsed output.
    return { sample, readCalls: toolCalls.length > 0 ? async () => toolCalls : undefined };
  }
  return Promise.all(splitResponse(saved).map(readOne));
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
  const readCalls = hasCalls ? async () => (await readResponse({ choices: [choice] })).toolCalls : undefined;
  return { sample, text: typeof text === "string" ? text : undefined, isCut, readCalls };
}
