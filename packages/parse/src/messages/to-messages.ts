import { isRecord, ThinkpackError } from "@thinkpack/core";
import { isFetchResponse } from "../providers/http.js";
import { createReader } from "../providers/reader.js";
import { isChunks } from "../pump.js";
import type { Api, ParsedResponse } from "../turn/types.js";
import { toAnthropic, toBedrock, toGemini, toResponses } from "./block-apis.js";
import { toChat, toCohere, toMistral, toOllama } from "./chat-apis.js";
import { type Reply, toReply } from "./reply.js";
import type { Provider, ProviderMessages } from "./types.js";

const chat = (field?: "reasoning" | "reasoning_content") =>
  ["openai-chat", (reply: Reply) => toChat(reply, field)] as const;

/** The format that each provider's responses have, and what writes its messages. */
const PROVIDERS: { [Name in Provider]: readonly [Api, (reply: Reply) => ProviderMessages[Name][]] } = {
  anthropic: ["anthropic", toAnthropic],
  bedrock: ["bedrock", toBedrock],
  cohere: ["cohere", toCohere],
  deepseek: chat("reasoning_content"),
  gemini: ["gemini", toGemini],
  groq: chat("reasoning"),
  "llama.cpp": chat("reasoning_content"),
  mistral: ["openai-chat", toMistral],
  ollama: ["ollama", toOllama],
  "openai-chat": chat(),
  "openai-responses": ["openai-responses", toResponses],
  openrouter: chat("reasoning"),
  sglang: chat("reasoning_content"),
  vllm: chat("reasoning"),
};

export interface ToMessagesOptions<Name extends Provider = Provider> {
  /** Who the next request goes to. */
  provider: Name;
  /** What each tool gave, in the order of `toolCalls`. Anything but a string is sent as JSON. */
  results?: readonly unknown[] | undefined;
}

/**
 * The messages that the next request must add for this turn, with its reasoning, signatures, ids and order.
 * Takes the result of `readResponse` or of the pipeline, a provider's whole response, or a list of its events.
 */
export function toMessages<Name extends Provider>(
  response: ParsedResponse | object,
  options: ToMessagesOptions<Name>,
): ProviderMessages[Name][] {
  const { provider, results } = { ...options };
  if (!Object.hasOwn(PROVIDERS, provider)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Unknown provider ${JSON.stringify(provider)}. Give one of ${Object.keys(PROVIDERS).join(", ")}.`,
    );
  }
  const [api, write] = PROVIDERS[provider];
  return write(toReply(toResult(response), api, results));
}

function toResult(response: unknown): ParsedResponse {
  if (isRecord(response) && Array.isArray(response.toolCalls) && Array.isArray(response.signatures)) {
    return response as unknown as ParsedResponse;
  }
  const isList = Array.isArray(response);
  if (
    !isList &&
    (!isRecord(response) || "then" in response || isChunks(response) || isFetchResponse(response))
  ) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      "toMessages takes a response that has been read. Give it what await readResponse(…) returns.",
    );
  }
  let result: ParsedResponse | undefined;
  const reader = createReader({}, (event) => {
    if (event.type === "finish") result = event.result;
  });
  for (const event of [response].flat()) reader.read(event, !isList);
  reader.end();
  return result as ParsedResponse;
}
