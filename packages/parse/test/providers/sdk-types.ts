// This file compiles only while each provider's SDK accepts what `toMessages` gives.
import type Anthropic from "@anthropic-ai/sdk";
import type { Message as BedrockMessage } from "@aws-sdk/client-bedrock-runtime";
import type { Content, Interactions } from "@google/genai";
import type { ChatCompletionRequest } from "@mistralai/mistralai/models/components/chatcompletionrequest.js";
import { reasoningMiddleware } from "@thinkpack/parse/ai-sdk";
import { toMessages } from "@thinkpack/parse/providers";
import type { LanguageModelMiddleware } from "ai7";
import type { Cohere } from "cohere-ai";
import type { Message as OllamaMessage } from "ollama";
import type OpenAI from "openai";
import type OpenAI7 from "openai7";

export const anthropic: Anthropic.MessageParam[] = toMessages({}, { provider: "anthropic" });
export const bedrock: BedrockMessage[] = toMessages({}, { provider: "bedrock" });
export const cohere: Cohere.ChatMessageV2[] = toMessages({}, { provider: "cohere" });
export const gemini: Content[] = toMessages({}, { provider: "gemini" });
export const mistral: ChatCompletionRequest["messages"] = toMessages({}, { provider: "mistral" });
export const ollama: OllamaMessage[] = toMessages({}, { provider: "ollama" });
export const chat: OpenAI.ChatCompletionMessageParam[] = toMessages({}, { provider: "openai-chat" });
export const responses: OpenAI.Responses.ResponseInput = toMessages({}, { provider: "openai-responses" });
export const chat7: OpenAI7.ChatCompletionMessageParam[] = toMessages({}, { provider: "openai-chat" });
export const responses7: OpenAI7.Responses.ResponseInput = toMessages({}, { provider: "openai-responses" });
export const interactions: Interactions.Step[] = toMessages({}, { provider: "gemini-interactions" });
// @ts-expect-error One provider's messages are not another's.
export const mixed: Anthropic.MessageParam[] = toMessages({}, { provider: "gemini" });

export const middleware: LanguageModelMiddleware = reasoningMiddleware();
