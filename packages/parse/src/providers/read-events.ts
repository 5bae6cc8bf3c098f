import { ThinkpackError } from "@thinkpack/core";
import { type Chunks, isChunks, pump } from "../pump.js";
import { createCallDeltas } from "../turn/call-deltas.js";
import type { TurnHooks } from "../turn/turn.js";
import type {
  ParsedResponse,
  ReadOptions,
  ResponseEvent,
  ResponseSource,
  ToolCallDelta,
  WithCallDeltas,
} from "../turn/types.js";
import { createBodyDecoder } from "./body.js";
import { bodyOf, isFetchResponse, readRefusal, untilDisconnected } from "./http.js";
import { createReader } from "./reader.js";

/** Reads any provider's response as events. Leaving the loop early cancels the source. */
export function readEvents(
  source: ResponseSource,
  options: ReadOptions & WithCallDeltas,
): AsyncIterableIterator<ResponseEvent | ToolCallDelta>;
export function readEvents(
  source: ResponseSource,
  options?: ReadOptions,
): AsyncIterableIterator<ResponseEvent>;
export function readEvents(source: ResponseSource, options: ReadOptions & Partial<WithCallDeltas> = {}) {
  return readWithHooks(source, options, { deltas: options.callDeltas ? createCallDeltas() : undefined });
}

export function readWithHooks(
  source: ResponseSource,
  options: ReadOptions,
  hooks: TurnHooks,
): AsyncIterableIterator<ResponseEvent | ToolCallDelta> {
  const events: ResponseEvent[] = [];
  const reader = createReader(options, (event) => events.push(event), hooks);
  const body = createBodyDecoder(reader.read);
  const response = isFetchResponse(source) ? source : undefined;
  const whole = !response && !isChunks(source);
  const chunks = response ? bodyOf(response) : chunksOf(source);

  async function* transform(
    items: AsyncIterable<unknown>,
  ): AsyncGenerator<ResponseEvent | ToolCallDelta, void> {
    if (response && !response.ok) throw await readRefusal(response, untilDisconnected(items, true));
    try {
      for await (const item of whole ? items : untilDisconnected(items, response !== undefined)) {
        let done = false;
        if (ArrayBuffer.isView(item)) done = body.feed(item as Uint8Array);
        else reader.read(item, whole);
        for (const event of events.splice(0)) yield event;
        if (hooks.deltas) yield* hooks.deltas.take();
        if (done) break;
      }
      body.end();
      reader.end();
    } finally {
      // Text that shared a chunk with an error still comes before it.
      yield* events;
    }
  }

  return pump(chunks, transform, options.signal);
}

/** Reads any provider's response to its end. Check `finish` before you take the answer as complete. */
export async function readResponse(source: ResponseSource, options?: ReadOptions): Promise<ParsedResponse> {
  let last: ResponseEvent | undefined;
  for await (const event of readEvents(source, options)) last = event;
  return (last as Extract<ResponseEvent, { type: "finish" }>).result;
}

function chunksOf(source: ResponseSource): Chunks<unknown> {
  if (typeof source !== "string" && (typeof source !== "object" || source === null)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Cannot read ${source === null ? "null" : typeof source}. Give a response, its stream of events, or the model's text.`,
    );
  }
  return isChunks(source) && !ArrayBuffer.isView(source) ? source : [source];
}
