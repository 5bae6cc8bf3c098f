// What each provider takes back. The tests check these types against those of the providers' SDKs.
// They leave out pictures and the blocks that only a provider understands, which are passed on and not read.

type Json = Record<string, unknown>;
/** JSON whose type an SDK spells out in a way of its own. */
type Document = null | boolean | number | string | Document[] | { [key: string]: Document };

export interface AnthropicMessage {
  role: "assistant" | "user";
  content: (
    | { type: "thinking"; thinking: string; signature: string }
    | { type: "redacted_thinking"; data: string }
    | { type: "text"; text: string }
    | { type: "tool_use"; id: string; name: string; input: Json }
    | { type: "tool_result"; tool_use_id: string; content: string; is_error?: boolean }
  )[];
}

export interface BedrockMessage {
  role: "assistant" | "user";
  content: (
    | {
        reasoningContent:
          | { reasoningText: { text: string; signature?: string } }
          | { redactedContent: Uint8Array };
      }
    | { text: string }
    | { toolUse: { toolUseId: string; name: string; input: Document } }
    | { toolResult: { toolUseId: string; content: { text: string }[]; status?: "error" } }
  )[];
}

export interface GeminiContent {
  role: "model" | "user";
  parts: {
    text?: string;
    thought?: boolean;
    thoughtSignature?: string;
    functionCall?: { id?: string; name: string; args: Json };
    functionResponse?: { id?: string; name: string; response: Json };
  }[];
}

export type ResponsesItem =
  | {
      type: "reasoning";
      id: string;
      summary: { type: "summary_text"; text: string }[];
      encrypted_content?: string;
    }
  | { type: "message"; role: "assistant"; content: string; phase?: "commentary" | "final_answer" }
  | {
      type: "message";
      role: "assistant";
      id: string;
      status: "completed";
      content: { type: "output_text"; text: string; annotations: never[] }[];
      phase?: "commentary" | "final_answer";
    }
  | {
      type: "function_call";
      id?: string;
      call_id: string;
      name: string;
      namespace?: string;
      arguments: string;
    }
  | { type: "custom_tool_call"; id?: string; call_id: string; name: string; input: string }
  | { type: "function_call_output"; call_id: string; output: string }
  | { type: "custom_tool_call_output"; call_id: string; output: string };

export type InteractionStep =
  | { type: "thought"; signature: string; summary: Text[] }
  | { type: "model_output"; content: Text[] }
  | { type: "function_call"; id: string; name: string; arguments: Json }
  | { type: "function_result"; call_id: string; name: string; result: string; is_error?: boolean };

export interface FunctionCall {
  id: string;
  type: "function";
  function: { name: string; arguments: string };
}

export type ChatMessage =
  | {
      role: "assistant";
      content: string | null;
      tool_calls?: (FunctionCall | { id: string; type: "custom"; custom: { name: string; input: string } })[];
      reasoning?: string;
      reasoning_content?: string;
      reasoning_details?: Json[];
      thinking_blocks?: Json[];
    }
  | { role: "tool"; tool_call_id: string; content: string };

type Text = { type: "text"; text: string };

export type MistralMessage =
  | {
      role: "assistant";
      content: (Text | { type: "thinking"; thinking: Text[]; signature?: string })[] | string;
      toolCalls?: FunctionCall[];
    }
  | { role: "tool"; toolCallId: string; name: string; content: string };

export type CohereMessage =
  | {
      role: "assistant";
      content?: (Text | { type: "thinking"; thinking: string })[];
      toolPlan?: string;
      toolCalls?: FunctionCall[];
    }
  | { role: "tool"; toolCallId: string; content: string };

export interface OllamaMessage {
  role: "assistant" | "tool";
  content: string;
  thinking?: string;
  tool_calls?: { id?: string; function: { name: string; arguments: Json } }[];
  tool_name?: string;
  images?: string[];
}

/** The type of a message, by provider. */
export interface ProviderMessages {
  anthropic: AnthropicMessage;
  bedrock: BedrockMessage;
  cohere: CohereMessage;
  deepseek: ChatMessage;
  gemini: GeminiContent;
  "gemini-interactions": InteractionStep;
  groq: ChatMessage;
  "llama.cpp": ChatMessage;
  minimax: ChatMessage;
  mistral: MistralMessage;
  ollama: OllamaMessage;
  "openai-chat": ChatMessage;
  "openai-responses": ResponsesItem;
  openrouter: ChatMessage;
  sglang: ChatMessage;
  vllm: ChatMessage;
}

export type Provider = keyof ProviderMessages;
