import { readWithHooks } from "../providers/read-events.js";
import { pump } from "../pump.js";
import { withSyntax } from "../tools/syntax.js";
import type { ResponseEvent, ResponseSource, ToolCallDelta, WithCallDeltas } from "../turn/types.js";
import { createMachine } from "./machine.js";
import type { PipelineCallbacks, PipelineEvent, PipelineOptions, PipelineResult } from "./types.js";

/** `readEvents`, with blocks filtered out, and calls and JSON read from the text. Leaving early cancels the source. */
export function readPipeline<Data = unknown>(
  source: ResponseSource,
  options: PipelineOptions<Data> & WithCallDeltas,
): AsyncIterableIterator<PipelineEvent<Data> | ToolCallDelta>;
export function readPipeline<Data = unknown>(
  source: ResponseSource,
  options?: PipelineOptions<Data>,
): AsyncIterableIterator<PipelineEvent<Data>>;
export function readPipeline<Data>(source: ResponseSource, given: PipelineOptions<Data> = {}) {
  const options = withSyntax(given);
  const machine = createMachine(options);

  async function* transform(
    events: AsyncIterable<ResponseEvent | ToolCallDelta>,
  ): AsyncGenerator<PipelineEvent<Data> | ToolCallDelta, void> {
    for await (const event of events) {
      // The provider's calls are also in its result, from where they join those in the text.
      if (event.type === "tool-call") continue;
      if (event.type === "tool-call-delta") yield event;
      else yield* event.type === "finish" ? await machine.end(event.result) : machine.read(event);
    }
  }

  return pump(readWithHooks(source, options, machine.hooks), transform, options.signal);
}

/** Runs the pipeline to its end, with callbacks in place of events. One that throws cancels the source. */
export async function runPipeline<Data = unknown>(
  source: ResponseSource,
  options: PipelineOptions<Data> & PipelineCallbacks<Data> = {},
): Promise<PipelineResult<Data>> {
  let result: PipelineResult<Data> | undefined;
  const callDeltas = (options.onToolCallDelta !== undefined) as true;
  for await (const event of readPipeline(source, { ...options, callDeltas })) {
    if (event.type === "reasoning") await options.onReasoning?.(event.text);
    else if (event.type === "answer") await options.onAnswer?.(event.text);
    else if (event.type === "reclassify") await options.onReclassify?.();
    else if (event.type === "tool-call") await options.onToolCall?.(event.call);
    else if (event.type === "tool-call-delta") await options.onToolCallDelta?.(event);
    else if (event.type === "partial-json") await options.onPartialJson?.(event.value);
    else if (event.type === "finish") result = event.result;
  }
  return result as PipelineResult<Data>;
}
