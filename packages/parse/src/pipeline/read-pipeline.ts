import { readWithHooks } from "../providers/read-events.js";
import { pump } from "../pump.js";
import { withSyntax } from "../tools/syntax.js";
import type { ResponseEvent, ResponseSource } from "../turn/types.js";
import { createMachine } from "./machine.js";
import type { PipelineCallbacks, PipelineEvent, PipelineOptions, PipelineResult } from "./types.js";

/** `readEvents`, with blocks filtered out, and calls and JSON read from the text. Leaving early cancels the source. */
export function readPipeline<Data = unknown>(
  source: ResponseSource,
  given: PipelineOptions<Data> = {},
): AsyncIterableIterator<PipelineEvent<Data>> {
  const options = withSyntax(given);
  const machine = createMachine(options);

  async function* transform(events: AsyncIterable<ResponseEvent>): AsyncGenerator<PipelineEvent<Data>, void> {
    for await (const event of events) {
      // The provider's calls are also in its result, from where they join those in the text.
      if (event.type === "tool-call") continue;
      yield* event.type === "finish" ? await machine.end(event.result) : machine.read(event);
    }
  }

  return pump(readWithHooks(source, options, machine.hooks), transform, options.signal);
}

/** Runs the pipeline to its end, with callbacks in place of events. One that throws cancels the source. */
export async function runPipeline<Data = unknown>(
  source: ResponseSource,
  options: PipelineOptions<Data> & PipelineCallbacks = {},
): Promise<PipelineResult<Data>> {
  let result: PipelineResult<Data> | undefined;
  for await (const event of readPipeline(source, options)) {
    if (event.type === "reasoning") await options.onReasoning?.(event.text);
    else if (event.type === "answer") await options.onAnswer?.(event.text);
    else if (event.type === "reclassify") await options.onReclassify?.();
    else if (event.type === "tool-call") await options.onToolCall?.(event.call);
    else if (event.type === "partial-json") await options.onPartialJson?.(event.value);
    else if (event.type === "finish") result = event.result;
  }
  return result as PipelineResult<Data>;
}
