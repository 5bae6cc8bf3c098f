import { createParser } from "../create-parser.js";
import type { ParseOptions } from "../types.js";
import { createSplitter, type Part } from "./splitter.js";

/** As much of the AI SDK's `LanguageModelMiddleware` as is used here, so that `ai` need not be installed. */
interface Middleware {
  readonly specificationVersion: "v3";
  wrapGenerate<Result extends { content: readonly { type: string }[] }>(call: {
    doGenerate(): PromiseLike<Result>;
  }): Promise<Result>;
  wrapStream<Result extends { stream: ReadableStream<{ type: string }> }>(call: {
    doStream(): PromiseLike<Result>;
  }): Promise<Result>;
}

/**
 * Middleware for the AI SDK's `wrapLanguageModel`, which turns reasoning tags into reasoning parts.
 * Set `prefixed` where you know it: unset, text with no tag before it is held until a close tag or the end.
 */
export function reasoningMiddleware(options?: ParseOptions): Middleware {
  // Wrong options fail here, and not in the middle of a request.
  createParser(options);

  return {
    specificationVersion: "v3",

    async wrapGenerate({ doGenerate }) {
      const result = await doGenerate();
      const content: Part[] = [];
      const splitter = createSplitter(options, {
        pass: (part) => content.push(part),
        start: (type) => content.push({ type, text: "" }),
        write(type, text) {
          const open = content.findLast((part) => part.type === type) as Part;
          open.text += text;
        },
        end(type, metadata) {
          Object.assign(content.findLast((part) => part.type === type) as Part, metadata);
        },
      });
      for (const part of result.content) splitter.read(part);
      splitter.flush();
      return { ...result, content };
    },

    async wrapStream({ doStream }) {
      const result = await doStream();
      return { ...result, stream: result.stream.pipeThrough(splitStream(options)) };
    },
  };
}

function splitStream(options?: ParseOptions): TransformStream<Part, Part> {
  let output: TransformStreamDefaultController<Part>;
  let count = 0;
  let id = "";
  const splitter = createSplitter(options, {
    pass: (part) => output.enqueue(part),
    start(type) {
      id = `thinkpack-${count++}`;
      output.enqueue({ type: `${type}-start`, id });
    },
    write: (type, delta) => output.enqueue({ type: `${type}-delta`, id, delta }),
    end: (type, metadata) => output.enqueue({ type: `${type}-end`, id, ...metadata }),
  });
  return new TransformStream({
    start(controller) {
      output = controller;
    },
    transform: splitter.read,
    flush: splitter.flush,
  });
}
