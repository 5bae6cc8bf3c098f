import { isRecord, ThinkpackError } from "@thinkpack/core";
import { warn } from "@thinkpack/core/internal";
import { isFetchResponse } from "../providers/http.js";
import { createReader } from "../providers/reader.js";
import { isChunks } from "../pump.js";
import type { Api, ParsedResponse } from "../turn/types.js";
import { toAnthropic, toBedrock, toGemini, toInteractions, toResponses } from "./block-apis.js";
import { toChat, toCohere, toDeepSeek, toGroq, toMiniMax, toMistral, toOllama } from "./chat-apis.js";
import { fitIds } from "./ids.js";
import { isOwnFormat, type Reply, toReply } from "./reply.js";
import type { Provider, ProviderMessages } from "./types.js";

const chat = (field?: "reasoning" | "reasoning_content") =>
  ["openai-chat", (reply: Reply) => toChat(reply, field)] as const;

/** The format that each provider's responses have, and what writes its messages. */
const PROVIDERS: { [Name in Provider]: readonly [Api, (reply: Reply) => ProviderMessages[Name][]] } = {
  anthropic: ["anthropic", toAnthropic],
  bedrock: ["bedrock", toBedrock],
  cohere: ["cohere", toCohere],
  deepseek: ["openai-chat", toDeepSeek],
  gemini: ["gemini", toGemini],
  "gemini-interactions": ["gemini-interactions", toInteractions],
  groq: ["openai-chat", toGroq],
  "llama.cpp": chat("reasoning_content"),
  minimax: ["openai-chat", toMiniMax],
  mistral: ["openai-chat", toMistral],
  ollama: ["ollama", toOllama],
  "openai-chat": chat(),
  "openai-responses": ["openai-responses", toResponses],
  openrouter: chat("reasoning"),
  sglang: chat("reasoning_content"),
  vllm: chat("reasoning"),
};

/** The ids that a provider takes. These providers are strict about the names of tools too. */
const ID_RULES: Partial<Record<Provider, RegExp>> = {
  anthropic: /^[\w-]+$/,
  bedrock: /^[\w-]{1,64}$/,
  mistral: /^[a-zA-Z\d]{9}$/,
  "openai-chat": /^.{1,40}$/,
  "openai-responses": /^.{1,64}$/,
};

export interface ToMessagesOptions<Name extends Provider = Provider> {
  /** Who the next request goes to. */
  provider: Name;
  /**
   * What each tool gave, in the order of `toolCalls`: text, an `Error`, a `ToolImage`, or anything else, which is sent as
   * JSON. A call with an `error` gets that as its result, and may be left out here.
   */
  results?: readonly unknown[] | undefined;
  /** Told of a turn that is left out. Default: Node's warnings, or the console. */
  onWarning?(message: string): void;
}

/**
 * The messages that the next request must add for this turn, with its reasoning, signatures, ids and order.
 * Takes the result of `readResponse` or of the pipeline, a provider's whole response, or a list of its events.
 */
export function toMessages<Name extends Provider>(
  response: ParsedResponse | object,
  options: ToMessagesOptions<Name>,
): ProviderMessages[Name][] {
  const { provider, results, onWarning = warn } = { ...options };
  if (!Object.hasOwn(PROVIDERS, provider)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Unknown provider ${JSON.stringify(provider)}. Give one of ${Object.keys(PROVIDERS).join(", ")}.`,
    );
  }
  const [api, write] = PROVIDERS[provider];
  const result = toResult(response);
  // A format does not show which server made the ids. They stay where the caller pairs the results itself, or the server does.
  const isPairedElsewhere = results === undefined || provider === "openai-responses";
  const keepsIds = isOwnFormat(result, api) && provider !== "mistral" && isPairedElsewhere;
  const rule = keepsIds ? undefined : ID_RULES[provider];
  const ids = fitIds(
    response,
    result.toolCalls.map(({ id }) => id),
    rule,
  );
  const reply = toReply(result, { api, ids, isStrict: provider in ID_RULES }, results);
  const messages = saysAnything(reply, api) ? write(reply) : [];
  if (messages.length) return messages;
  onWarning(
    "The turn has no answer and no call, and a provider would refuse it, so it is left out. Ask again, with a higher token limit if it was cut off.",
  );
  return [];
}

/** A chat message's unknown fields are no output. Other providers' own blocks are, such as a search that a turn paused in. */
function saysAnything({ answer, commentary, calls, blocks }: Reply, api: Api): boolean {
  const isOutput = (block: Reply["blocks"][number]) =>
    block.type === "native" ? api !== "openai-chat" : block.type === "text" && block.labels?.audio;
  return Boolean(answer || commentary || calls.length) || blocks.some(isOutput);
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
