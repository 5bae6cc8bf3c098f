import { ThinkpackError } from "@thinkpack/core";
import { textOf, type Wire } from "@thinkpack/core/internal";
import { createTurn, type TurnHooks } from "../turn/turn.js";
import type { Api, ReadOptions, ResponseEvent } from "../turn/types.js";
import { createAnthropicReader } from "./anthropic.js";
import { createBedrockReader } from "./bedrock.js";
import { createChooser } from "./choose.js";
import { readCohere } from "./cohere.js";
import { failureIn, providerError } from "./failure.js";
import { createGeminiReader } from "./gemini.js";
import { createInteractionsReader } from "./gemini-interactions.js";
import { readOllama } from "./ollama.js";
import { readChatUsage, readChoice, type Streamed } from "./openai-chat.js";
import { createResponsesReader } from "./openai-responses.js";

/** Recognises the provider of each event by its shape, and passes on what it says. */
export function createReader(options: ReadOptions, emit: (event: ResponseEvent) => void, hooks?: TurnHooks) {
  const turn = createTurn(options, emit, hooks);
  const { choose, end: checkChoice } = createChooser(options.choice);
  let count = 0;
  let recognised = false;
  let foreign = false;
  const streamed: Streamed = {};

  const anthropic = createAnthropicReader(turn);
  const readers: Record<Api, (event: NonNullable<Wire>, whole: boolean) => void> = {
    anthropic: anthropic.read,
    bedrock: createBedrockReader(turn),
    cohere: (event) => readCohere(event, turn),
    gemini: createGeminiReader(turn, choose),
    "gemini-interactions": createInteractionsReader(turn),
    ollama: (event) => readOllama(event, turn),
    "openai-chat"(event, whole) {
      const choice = choose(event.choices ?? event.outputs);
      readChoice(choice, turn, whole, streamed);
      readChatUsage(event, choice, turn);
    },
    "openai-responses": createResponsesReader(turn),
  };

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
      // Mistral's SDK wraps each chunk. In Google's, `data` is a getter that prints a warning.
      const wrapped = Object.hasOwn(item ?? {}, "data") ? (item as Wire)?.data : undefined;
      const event = wrapped?.choices ? wrapped : (item as Wire);
      const failure = failureIn(event);
      if (failure)
        throw providerError(`The provider reported an error${whole ? "" : ` in event ${count}`}`, failure);
      const api = event && apiOf(event);
      if (api) {
        recognised = true;
        turn.api(api);
        readers[api](event, whole);
      } else if (textOf(event?.type) !== "ping") {
        foreign = true;
        // Among known events, one with no type is a keep-alive or a gateway's own note.
        if (event?.type) turn.unknown("an event of type", event.type);
      }
    },

    end(): void {
      if (foreign && !recognised) {
        throw new ThinkpackError(
          "INVALID_RECORD",
          "The source has the shape of no known provider. Give an awaited response, its stream of events, or the model's text.",
        );
      }
      checkChoice();
      anthropic.end();
      turn.end();
    },
  };
}

function apiOf(event: NonNullable<Wire>): Api | undefined {
  const type = textOf(event.type);
  if (isChat(event)) return "openai-chat";
  if (type.startsWith("response.") || Array.isArray(event.output)) return "openai-responses";
  if (/^(message$|message_|content_block_)/.test(type)) return "anthropic";
  if (event.candidates ?? event.usageMetadata ?? event.promptFeedback) return "gemini";
  if (/^(step|interaction)\./.test(textOf(event.event_type)) || (Array.isArray(event.steps) && event.status))
    return "gemini-interactions";
  if (typeof event.done === "boolean") return "ollama";
  if (isCohere(event, type)) return "cohere";
  return isBedrock(event) ? "bedrock" : undefined;
}

function isChat({ choices, outputs, usage }: NonNullable<Wire>): boolean {
  // Other APIs have `outputs` too, but only vLLM's all hold a text.
  if (Array.isArray(outputs)) return outputs.every((output) => typeof output?.text === "string");
  return Array.isArray(choices) || Boolean(usage?.prompt_tokens);
}

function isCohere(event: NonNullable<Wire>, type: string): boolean {
  if (type) return /^(message|content|tool-plan|tool-call|citation)-(start|delta|end)$/.test(type);
  return Boolean(event.message?.role && (event.finish_reason ?? event.finishReason));
}

function isBedrock(event: NonNullable<Wire>): boolean {
  const { messageStart, contentBlockStart, contentBlockDelta, contentBlockStop, messageStop } = event;
  const streamed = messageStart ?? contentBlockStart ?? contentBlockDelta ?? contentBlockStop ?? messageStop;
  return Boolean(streamed ?? event.output?.message ?? event.metadata?.usage);
}
