/** A stream, or anything that `for await` reads. */
export type Chunks<Chunk> = ReadableStream<Chunk> | AsyncIterable<Chunk> | Iterable<Chunk>;

/** Reads a source, and yields what a transform makes of it. The transform may stop early or throw. */
export type Transform<Chunk, Event> = (chunks: AsyncIterable<Chunk>) => AsyncGenerator<Event, void>;

interface Opened<Chunk> {
  next(): Promise<IteratorResult<Chunk, unknown>>;
  cancel(): unknown;
}

/**
 * Runs a transform so that cancelling always reaches the source. A bare generator does not manage that:
 * its `return()` does nothing before the first read, and waits in line behind a read that has stalled.
 */
export function pump<Chunk, Event>(
  source: Chunks<Chunk>,
  transform: Transform<Chunk, Event>,
  signal?: AbortSignal,
): AsyncIterableIterator<Event> {
  const opened = open(source);
  let closed = false;
  let returned = false;
  let interrupt: ((reason: unknown) => void) | undefined;

  function close(): void {
    signal?.removeEventListener("abort", close);
    interrupt?.(signal?.reason);
    // A source that fails or hangs while it closes must not hide why it was closed.
    if (!closed) new Promise((resolve) => resolve(opened.cancel())).catch(() => {});
    closed = true;
  }

  const read = () =>
    new Promise<IteratorResult<Chunk, unknown>>((resolve, reject) => {
      if (returned || signal?.aborted) return reject(signal?.reason);
      interrupt = reject;
      opened.next().then((step) => {
        closed ||= Boolean(step.done);
        resolve(step);
      }, reject);
    });

  const events = transform({ [Symbol.asyncIterator]: () => ({ next: read }) });
  if (signal?.aborted) close();
  else signal?.addEventListener("abort", close);

  const finished = { done: true, value: undefined } as const;
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      if (returned) return finished;
      try {
        signal?.throwIfAborted();
        const step = await events.next();
        if (step.done) close();
        return step;
      } catch (error) {
        close();
        if (returned) return finished;
        throw error;
      }
    },
    async return() {
      returned = true;
      close();
      return finished;
    },
  };
}

function open<Chunk>(source: Chunks<Chunk>): Opened<Chunk> {
  // Safari's streams are not iterable.
  if ("getReader" in source) {
    const reader = source.getReader();
    return { next: () => reader.read() as Promise<IteratorResult<Chunk>>, cancel: () => reader.cancel() };
  }
  const iterator =
    Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return {
    next: async () => iterator.next(),
    cancel() {
      // The streams of OpenAI's and Anthropic's SDKs are bare generators, beside a controller for the request.
      if ("controller" in source && source.controller instanceof AbortController) source.controller.abort();
      return iterator.return?.();
    },
  };
}

export function isChunks(value: unknown): value is Chunks<unknown> {
  if (typeof value !== "object" || value === null) return false;
  return "getReader" in value || Symbol.asyncIterator in value || Symbol.iterator in value;
}
