import type { ParsedOutput, ParseEvent, ParseOptions } from "../types.js";

/**
 * A whole response, an (async) iterable of SDK events, or a fetch `Response` or its body.
 * A string, alone or as a chunk, is always the model's own text.
 */
export type ResponseSource = string | object;

export interface ReadOptions extends ParseOptions {
  /** The index of the choice to read. Unset, a response with several choices is refused. */
  choice?: number | undefined;
  /** Cancels the source, and makes the read throw the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** Why the output ended. `"interrupted"`: the connection or the server stopped before the model did. */
export type FinishReason = "stop" | "tool-calls" | "length" | "content-filter" | "interrupted" | "other";

/** The counts that the provider gave. Input includes cached tokens, and output includes reasoning. */
export interface Usage {
  inputTokens?: number;
  outputTokens?: number;
  reasoningTokens?: number;
}

/** A call without an `error` is safe to run. One that is cut off, malformed or refused has that in place of `arguments`. */
export type ResponseToolCall = {
  id?: string;
  name: string;
  /** The group of tools that it belongs to, in the Responses API. */
  namespace?: string;
  /** Set for OpenAI's custom tools. They take free text, which is `rawArguments` and also `arguments.input`. */
  custom?: true;
  /** The arguments as JSON text, to send back on the next turn. */
  rawArguments: string;
  /** Gemini's thought signature, which goes back with this call. */
  signature?: string;
} & ({ arguments: Record<string, unknown>; error?: undefined } | { arguments?: undefined; error: string });

/** Proof of reasoning, which the provider wants back unchanged on the next turn. */
export interface Signature {
  /** Whether `value` signs the text, or is itself the reasoning. */
  kind: "signed" | "encrypted";
  value: string;
  /** The block's readable reasoning exactly as it was sent, untrimmed. */
  text: string;
  id?: string;
  /** OpenRouter's name for the upstream format. */
  format?: string;
}

/** The fields that a provider gave a part and wants back, such as an item's `id` and `phase`. */
export type Labels = Record<string, unknown>;

/** One block of a turn, exactly as it was sent. */
export type ResponsePart = { labels?: Labels } & (
  | { type: "reasoning"; text: string; signature?: Omit<Signature, "text"> }
  /** `text` keeps any reasoning tags. `signature` is Gemini's. */
  | { type: "text"; text: string; signature?: string }
  /** `call` is a position in `toolCalls`. */
  | { type: "call"; call: number }
  /** What only its provider understands, such as the use of a tool that the provider ran itself. */
  | { type: "native"; value: unknown }
);

/** The wire formats. Servers that copy OpenAI's chat API have `"openai-chat"`, and so does plain text. */
export type Api =
  | "anthropic"
  | "bedrock"
  | "cohere"
  | "gemini"
  | "gemini-interactions"
  | "ollama"
  | "openai-chat"
  | "openai-responses";

export interface ParsedResponse extends ParsedOutput {
  /** The model reasoned, but the provider shows none of it. `reasoning` is then `""`. */
  hasHiddenReasoning: boolean;
  toolCalls: ResponseToolCall[];
  /** Cohere's note on what its calls are for. */
  toolPlan?: string;
  /** What the Responses API marks as `commentary`: notes to the user on the way to the answer. */
  commentary?: string;
  signatures: Signature[];
  /** The turn's blocks in their order, and the format that they came in. `toMessages` reads these. */
  parts?: ResponsePart[];
  api?: Api;
  finish: FinishReason;
  /** The provider's own word for `finish`. */
  rawFinish?: string;
  usage: Usage;
}

export type ResponseEvent =
  | ParseEvent
  /** Calls follow all text, in the order in which they began. */
  | { type: "tool-call"; call: ResponseToolCall }
  /** Always last, and exactly once, unless the read throws. */
  | { type: "finish"; result: ParsedResponse };

/** More of a call that is still arriving. It is for display: run only what a `tool-call` event gives. */
export interface ToolCallDelta {
  type: "tool-call-delta";
  /** Counts the calls in the order in which they begin to show. */
  index: number;
  id?: string;
  name: string;
  /** More of the arguments' JSON, to be appended. It may be empty. */
  text: string;
  /** The arguments so far, not validated. `JSON.stringify` leaves them out, and `reduceEvent` rebuilds them. */
  arguments: Record<string, unknown>;
}

/** Asks for a `tool-call-delta` event whenever more of a call has arrived. */
export interface WithCallDeltas {
  callDeltas: true;
}

/** A `PROVIDER_FAILED` error has these where a fetch `Response` was refused. */
export interface HttpFailure {
  status?: number;
  /** How long the server asks you to wait. */
  retryAfterMs?: number;
}
