import { ThinkpackError } from "@thinkpack/core";
import { createTurn } from "../turn/turn.js";
import type { ReadOptions, ResponseEvent } from "../turn/types.js";
import { textOf, type Wire } from "../turn/wire.js";
import { createAnthropicReader } from "./anthropic.js";
import { readBedrock } from "./bedrock.js";
import { createChooser } from "./choose.js";
import { readCohere } from "./cohere.js";
import { failureIn, providerError } from "./failure.js";
import { createGeminiReader } from "./gemini.js";
import { readOllama } from "./ollama.js";
import { readChatUsage, readChoice } from "./openai-chat.js";
import { createResponsesReader } from "./openai-responses.js";

/** Recognises the provider of each event by its shape, and passes on what it says. */
export function createReader(options: ReadOptions, emit: (event: ResponseEvent) => void) {
  const turn = createTurn(options, emit);
  const { choose, end: checkChoice } = createChooser(options.choice);
  const readResponses = createResponsesReader(turn);
  const readAnthropic = createAnthropicReader(turn);
  const readGemini = createGeminiReader(turn, choose);
  let count = 0;
  let recognised = false;
  let foreign = false;

  function readChat(event: NonNullable<Wire>, whole: boolean): void {
    const choice = choose(event.choices ?? event.outputs);
    readChoice(choice, turn, whole);
    readChatUsage(event, choice, turn);
  }

  function route(event: NonNullable<Wire>, whole: boolean): boolean {
    const type = textOf(event.type);
    if (isChat(event)) readChat(event, whole);
    else if (type.startsWith("response.") || Array.isArray(event.output)) readResponses(event);
    else if (/^(message$|message_|content_block_)/.test(type)) readAnthropic(event);
    else if (event.candidates ?? event.usageMetadata ?? event.promptFeedback) readGemini(event);
    else if (typeof event.done === "boolean") readOllama(event, turn);
    else if (isCohere(event, type)) readCohere(event, turn);
    else if (isBedrock(event)) readBedrock(event, turn);
    else return false;
    return true;
  }

  return {
    /** `whole` says that this is all of the source. */
    read(item: unknown, whole = false): void {
      count++;
      if (typeof item === "string") {
        recognised = true;
        turn.content(item);
        turn.finish("");
        return;
      }
      // Mistral's SDK wraps each chunk.
      const event = (item as Wire)?.data?.choices ? (item as Wire)?.data : (item as Wire);
      const failure = failureIn(event);
      if (failure)
        throw providerError(`The provider reported an error${whole ? "" : ` in event ${count}`}`, failure);
      if (event && route(event, whole)) recognised = true;
      // Among known events, an unknown one is a keep-alive or a new feature.
      else foreign ||= textOf(event?.type) !== "ping";
    },

    end(): void {
      if (foreign && !recognised) {
        throw new ThinkpackError(
          "INVALID_RECORD",
          "The source has the shape of no known provider. Give an awaited response, its stream of events, or the model's text.",
        );
      }
      checkChoice();
      turn.end();
    },
  };
}

function isChat({ choices, outputs, usage }: NonNullable<Wire>): boolean {
  // Other APIs have `outputs` too, but only vLLM's all hold a text.
  if (Array.isArray(outputs)) return outputs.every((output) => typeof output?.text === "string");
  return Array.isArray(choices) || Boolean(usage?.prompt_tokens);
}

function isCohere(event: NonNullable<Wire>, type: string): boolean {
  if (type) return /^(message|content|tool-plan|tool-call)-(start|delta|end)$/.test(type);
  return Boolean(event.message?.role && (event.finish_reason ?? event.finishReason));
}

function isBedrock(event: NonNullable<Wire>): boolean {
  const { messageStart, contentBlockStart, contentBlockDelta, contentBlockStop, messageStop } = event;
  const streamed = messageStart ?? contentBlockStart ?? contentBlockDelta ?? contentBlockStop ?? messageStop;
  return Boolean(streamed ?? event.output?.message ?? event.metadata?.usage);
}
