import { onAbort } from "../abort.js";
import type { Backend, ChatRequest, Completion, CompletionRequest, LocalModel } from "../backend.js";
import { ThinkpackError } from "../error.js";
import type { Message } from "../message.js";
import { grouped } from "../wording.js";
import { checkRequest } from "./check-request.js";
import { scoreParts } from "./score-parts.js";
import { createStopFilter } from "./stop-filter.js";

/** A default limit for work on a local model. In a batch all wait for the longest thought, and a loop would fill the context. */
export const LOCAL_MAX_TOKENS = 4096;

/** One request, as an engine sees it. */
export interface Sequence {
  /** The prompt's tokens, and then each token that has been added. */
  readonly ids: readonly number[];
  /** It finishes at the latest when it has this many. */
  readonly limit: number;
  readonly sampling: LocalModel["sampling"];
  /** A 32-bit number that decides the random draws. */
  readonly seed: number;
  /** Set once no further token is wanted, which may be before the first. */
  readonly isFinished: boolean;
  add(id: number): void;
  fail(error: unknown): void;
}

/** Something that continues token ids. */
export interface Engine extends LocalModel {
  concurrency: number;
  /** The chat template's text for these messages, up to where the assistant speaks. */
  render(
    messages: readonly Message[],
    options: Pick<ChatRequest, "tools" | "variables"> & { addGenerationPrompt: true },
  ): string;
  encode(prompt: string): number[];
  /** Gives a function from each next token to its text. Part of a character gives none until the rest has come. */
  startDecoding(): (id: number) => string;
  /** Whether a token ends the turn, or is a special one, which a reply leaves out unless asked. */
  kindOf(id: number): "end" | "special" | "text";
  /** Queues a sequence, and later adds tokens to it until it is finished. */
  start(sequence: Sequence): void;
  /** The log probability of each of the ids from the position `from` on. */
  score?(ids: readonly number[], from: number): Promise<number[]>;
  onTokens?(count: number): void;
}

/** Gives an engine what every server has: stop strings, limits, streaming, counts and chat. */
export function createBackend(engine: Engine): Backend {
  const { concurrency, contextSize, sampling, files, settings, score } = engine;
  return {
    concurrency,
    local: { contextSize, sampling, files, settings },
    score:
      score &&
      (async (request) => {
        checkRequest("score", request);
        return scoreParts(request, engine.encode, (ids, from) => {
          checkLength(from && ids.length - 1, contextSize);
          return score(ids, from);
        });
      }),
    async complete(request) {
      checkRequest("complete", request);
      return complete(engine, request, (token) => request.keepTokens?.includes(token) ?? false);
    },
    async chat(request) {
      checkRequest("chat", request);
      const { messages, tools, reasoningEffort } = request;
      const variables = {
        ...(reasoningEffort && { reasoning_effort: reasoningEffort }),
        ...request.variables,
      };
      const prompt = engine.render(messages, { tools, variables, addGenerationPrompt: true });
      // Reasoning stays in the text, and some models mark it with special tokens.
      return complete(engine, { ...request, prompt }, () => true);
    },
  };
}

function complete(
  engine: Engine,
  request: CompletionRequest,
  keeps: (special: string) => boolean,
): Promise<Completion> {
  const { signal, seed, sample = 0, maxTokens = Number.POSITIVE_INFINITY } = request;
  signal?.throwIfAborted();
  const ids = engine.encode(request.prompt);
  const inputTokens = ids.length;
  checkLength(inputTokens, engine.contextSize);
  const limit = Math.min(inputTokens + maxTokens, engine.contextSize);
  const decode = engine.startDecoding();
  const filter = createStopFilter(request.stop ?? [], (text) => request.onText?.(text));
  const own = engine.sampling;
  let firstTokenAt: number | undefined;

  return new Promise((resolve, reject) => {
    const forget = signal && onAbort(signal, () => sequence.fail(signal.reason));

    function add(id: number): void {
      firstTokenAt ??= Date.now();
      ids.push(id);
      engine.onTokens?.(1);
      const kind = engine.kindOf(id);
      const part = decode(id);
      // A model's config may list the token that closes a thought among its end tokens.
      if (kind === "text" || request.stop?.includes(part) || (kind === "special" && keeps(part)))
        filter.push(part);
      const isStopped = kind === "end" || filter.fired() !== undefined;
      if (!isStopped && ids.length < limit) return;

      const { text, fired = null } = filter.end();
      const usage = { inputTokens, outputTokens: ids.length - inputTokens };
      request.onLatency?.(Date.now() - firstTokenAt);
      sequence.isFinished = true;
      forget?.();
      resolve(isStopped ? { text, finish: "stop", stop: fired, usage } : { text, finish: "length", usage });
    }

    const sequence = {
      ids,
      limit,
      sampling: {
        temperature: request.temperature ?? own.temperature,
        topP: request.topP ?? own.topP,
        topK: request.topK ?? own.topK,
        extra: { ...own.extra, ...request.extra },
      },
      seed: (seed === undefined ? Math.random() * 2 ** 32 : mix(seed + sample, ids)) >>> 0,
      isFinished: false,
      add(id: number) {
        try {
          if (!sequence.isFinished) add(id);
        } catch (error) {
          // A listener's error is its own request's, and must not reach the others in the batch.
          sequence.fail(error);
        }
      },
      fail(error: unknown) {
        sequence.isFinished = true;
        forget?.();
        reject(error);
      },
    };
    engine.start(sequence);
  });
}

/** The prompt goes into the seed, by FNV-1a. Otherwise all requests of a seeded run would share their random draws. */
function mix(seed: number, ids: readonly number[]): number {
  return [seed, ...ids].reduce((hash, value) => Math.imul(hash ^ value, 0x01000193), 0x811c9dc5);
}

function checkLength(tokens: number, contextSize: number): void {
  if (tokens === 0) throw new ThinkpackError("REQUEST_FAILED", "The prompt is empty. Give it some text.");
  if (tokens < contextSize) return;
  throw new ThinkpackError(
    "REQUEST_FAILED",
    `The prompt has ${grouped(tokens)} tokens, which leaves no room in a context of ${grouped(contextSize)}. Shorten it.`,
  );
}
