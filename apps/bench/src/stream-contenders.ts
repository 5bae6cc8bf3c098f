import { createParser, createParserStream, type ParseEvent, parseStream } from "@thinkpack/parse";
import { reasoningMiddleware } from "@thinkpack/parse/ai-sdk";
import { extractReasoningMiddleware, type LanguageModelMiddleware } from "ai";

/** Reads one output, and returns how many characters of reasoning it found. */
export type Contender = (chunks: string[]) => number | Promise<number>;

type StreamCall = Parameters<NonNullable<LanguageModelMiddleware["wrapStream"]>>[0];

export function chunksOf(text: string): string[] {
  return Array.from({ length: Math.ceil(text.length / 4) }, (_, index) =>
    text.slice(4 * index, 4 * index + 4),
  );
}

const reasoningIn = (event: ParseEvent) => (event.type === "reasoning" ? event.text.length : 0);

export function pushAll(chunks: string[]): number {
  const parser = createParser();
  let found = 0;
  for (const chunk of chunks) for (const event of parser.push(chunk)) found += reasoningIn(event);
  for (const event of parser.end()) found += reasoningIn(event);
  return found;
}

/** Gives an item when asked for one. A stream that is filled beforehand spends its time on its own queue. */
function streamOf<Item>(items: Item[]): ReadableStream<Item> {
  let next = 0;
  return new ReadableStream({
    pull: (queue) => (next < items.length ? queue.enqueue(items[next++]) : queue.close()),
  });
}

async function drain<Item>(stream: ReadableStream<Item>, count: (item: Item) => number): Promise<number> {
  const reader = stream.getReader();
  let found = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) found += count(step.value);
  return found;
}

/** The middleware alone, without the rest of `streamText`. */
function through({ wrapStream }: LanguageModelMiddleware): Contender {
  return async (chunks) => {
    const deltas = chunks.map((delta) => ({ type: "text-delta", id: "0", delta }));
    const source = streamOf([{ type: "text-start", id: "0" }, ...deltas, { type: "text-end", id: "0" }]);
    const result = await wrapStream?.({
      doStream: async () => ({ stream: source }),
    } as unknown as StreamCall);
    return result
      ? drain(result.stream, (part) => (part.type === "reasoning-delta" ? part.delta.length : 0))
      : 0;
  };
}

/** The peer comes first, and the one that the target names comes second. */
export const CONTENDERS: Record<string, Contender> = {
  "AI SDK `extractReasoningMiddleware`": through(extractReasoningMiddleware({ tagName: "think" })),
  "`createParser`": pushAll,
  async "`parseStream`"(chunks) {
    let found = 0;
    for await (const event of parseStream(streamOf(chunks))) found += reasoningIn(event);
    return found;
  },
  "`createParserStream`": (chunks) => drain(streamOf(chunks).pipeThrough(createParserStream()), reasoningIn),
  "`reasoningMiddleware`": through(reasoningMiddleware()),
};
