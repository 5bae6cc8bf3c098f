import type { Message } from "./message.js";

/** What is left unset is the server's default, except that `maxTokens` is then as many as the context allows. */
export interface Sampling {
  maxTokens?: number;
  temperature?: number;
  topP?: number;
  topK?: number;
  /** Sample `n` of a request is drawn with `seed + n`. */
  seed?: number;
  stop?: readonly string[];
  /** Further fields for the request's body, under the server's own names. */
  extra?: Record<string, unknown>;
}

interface GenerationRequest extends Sampling {
  /** Tells apart several samples of one request, from 0. Default: 0. */
  sample?: number;
  signal?: AbortSignal;
  /** Gets how long the server took, without time in queues. For a cached result, that is how long it took then. */
  onLatency?(milliseconds: number): void;
  /** Told before the request is sent again after output that broke off, which may be billed. It may throw to give up. */
  onBrokenOff?(): void;
}

export interface CompletionRequest extends GenerationRequest {
  /** Sent untouched: no template is applied. */
  prompt: string;
  /** The model's BOS, if the prompt starts with it. The model must not get a second one. */
  bosToken?: string;
  /** Special tokens that must survive in the output and be seen by `stop`. */
  keepTokens?: readonly string[];
  /** Gets the text as it arrives, each part once. The parts join up to the result's `text`. */
  onText?(text: string): void;
}

export interface ChatRequest extends GenerationRequest {
  messages: readonly Message[];
  tools?: readonly object[];
  reasoningEffort?: string;
  /** Variables for the server's chat template. */
  variables?: Record<string, unknown>;
}

export interface Completion {
  /** Never holds the stop string that ended it. */
  text: string;
  finish: "stop" | "length";
  /** The stop string that fired; null if the model ended by itself; absent where the server does not say. */
  stop?: string | null;
  /** Set where the server ignored that stop string and wrote on. `usage` then counts text that is not in `text`. */
  ranPastStop?: boolean;
  /** By the server's count. Absent where it gives none. */
  usage?: { inputTokens: number; outputTokens: number };
}

export interface ChatCompletion extends Completion {
  /** Reasoning that the server took out of the text. Inline reasoning stays in `text`. */
  reasoning?: string;
  /** Set where the model reasoned and the server shows none of it. */
  reasoningHidden?: boolean;
  toolCalls?: readonly { id?: string; name: string; arguments: unknown }[];
}

export interface ScoreRequest extends Pick<CompletionRequest, "prompt" | "bosToken" | "signal"> {
  /** The text that follows the prompt, in parts. A token that spans two parts counts with the later. */
  parts: readonly string[];
}

/**
 * One model, on a server or in this process. A failure that concerns only the one request is a `ThinkpackError` with the
 * code `REQUEST_FAILED` or `REQUEST_PENDING`; any other failure means that further requests are pointless.
 */
export interface Backend {
  complete(request: CompletionRequest): Promise<Completion>;
  chat(request: ChatRequest): Promise<ChatCompletion>;
  /**
   * For each part, the natural logarithm of each of its tokens' probability, before any sampling setting applies.
   * It gives nothing where the server turns out to have no way of telling.
   */
  score?(request: ScoreRequest): Promise<number[][] | undefined>;
  /** How many requests it runs at once, for callers that want to keep it busy. */
  readonly concurrency?: number;
  /** Present where the model runs without a server. */
  readonly local?: LocalModel;
}

export interface LocalModel {
  /** The most tokens in a prompt and its reply together. A longer reply is cut there, whatever `maxTokens` allows. */
  contextSize: number;
  /** What applies where a request leaves a setting unset: the model's own settings, or else the engine's. */
  sampling: Pick<Sampling, "temperature" | "topP" | "topK" | "extra">;
  /** The files that the weights were read from. Absent where they were already in memory. */
  files?: readonly string[];
  /** All else that decides its replies, such as the chat template, as text for a cache's key. */
  settings: string;
}

/** Changes an adapter's weights in memory. Its files are never touched. */
export interface Tuner {
  /** The model with the adapter as it is now. Its replies must not be cached. */
  backend: Backend;
  /** One step of training on these rows. */
  step(rows: readonly { input_ids: number[]; labels: number[] }[], learningRate?: number): Promise<void>;
  /** Sets the adapter to this share of what it was at first. */
  scale(share: number): Promise<void>;
  /** Writes it as it is now, into a new folder. */
  save(folder: string): Promise<void>;
}
