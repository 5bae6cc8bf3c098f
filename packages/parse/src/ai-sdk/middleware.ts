import { createParser } from "../create-parser.js";
import { createToolParser } from "../tools/extract-tool-calls.js";
import type { Tool, ToolOptions } from "../tools/toolbox.js";
import type { ParseOptions } from "../types.js";
import { createSplitter, type Part, type PartWriter } from "./splitter.js";
import { createWrittenCalls } from "./written-calls.js";

interface Params {
  tools?: readonly { type: string; name: string }[] | undefined;
  toolChoice?: { type: string } | undefined;
}

/** As much of the AI SDK's `LanguageModelMiddleware` as is used here, so that `ai` need not be installed. */
interface Middleware {
  readonly specificationVersion: "v3";
  wrapGenerate<Result extends { content: readonly { type: string }[] }>(call: {
    doGenerate(): PromiseLike<Result>;
    params?: Params;
  }): Promise<Result>;
  wrapStream<Result extends { stream: ReadableStream<{ type: string }> }>(call: {
    doStream(): PromiseLike<Result>;
    params?: Params;
  }): Promise<Result>;
}

export interface MiddlewareOptions extends ParseOptions, Omit<ToolOptions, "tools"> {
  /** Turns calls written as text into tool calls: `true` for the request's own tools, or a list. A `syntax` implies `true`. */
  tools?: boolean | readonly Tool[] | undefined;
}

/**
 * Middleware for the AI SDK's `wrapLanguageModel`, which turns reasoning tags into reasoning parts.
 * Set `prefixed` where you know it: unset, text with no tag before it is held until a close tag or the end.
 */
export function reasoningMiddleware(options: MiddlewareOptions = {}): Middleware {
  const { syntax, tools: wanted = syntax !== undefined } = { ...options };
  // Wrong options fail here, and not in the middle of a request.
  createToolParser({ ...options, tools: Array.isArray(wanted) ? wanted : [] });

  function start(params: Params | undefined, writer: Omit<PartWriter, "call">) {
    const mayCall = params?.toolChoice?.type !== "none";
    const tools =
      wanted === true ? (params?.tools ?? []).filter(({ type }) => type === "function") : wanted || [];
    const calls = createWrittenCalls();
    const startParser = (prefixed: boolean | undefined) =>
      (tools.length && mayCall) || syntax
        ? createToolParser({ ...options, tools, prefixed })
        : createParser({ ...options, prefixed });
    const splitter = createSplitter(startParser, options?.prefixed ?? syntax?.reasoning.prefixed, {
      ...writer,
      call: mayCall ? calls.add : () => {},
    });

    /** Passes on what was held back, and gives the finish as it then is. */
    function end(finish?: Part["finishReason"]): Part["finishReason"] {
      splitter.flush();
      const { parts, finishReason } = calls.end(finish);
      for (const part of parts) writer.pass(part);
      return finishReason;
    }

    function read(part: Part): void {
      if (part.type === "tool-call") calls.observe(part);
      if (part.type === "finish") writer.pass({ ...part, finishReason: end(part.finishReason) });
      else splitter.read(part);
    }
    return { read, end };
  }

  return {
    specificationVersion: "v3",

    async wrapGenerate({ doGenerate, params }) {
      const result = await doGenerate();
      const content: Part[] = [];
      const latest = (type: string) => content.findLast((part) => part.type === type) as Part;
      const { read, end } = start(params, {
        pass: (part) => content.push(part),
        start: (type) => content.push({ type, text: "" }),
        write(type, text) {
          latest(type).text += text;
        },
        end: (type, metadata) => Object.assign(latest(type), metadata),
      });
      for (const part of result.content) read(part);
      return { ...result, content, finishReason: end((result as Pick<Part, "finishReason">).finishReason) };
    },

    async wrapStream({ doStream, params }) {
      const result = await doStream();
      const source = result.stream.getReader();
      let output: ReadableStreamDefaultController<Part>;
      let written = 0;
      let id = "";
      const pass = (part: Part) => {
        written++;
        output.enqueue(part);
      };
      const { read, end } = start(params, {
        pass,
        start(type) {
          id = `thinkpack-${written}`;
          pass({ type: `${type}-start`, id });
        },
        write: (type, delta) => pass({ type: type === "text" ? "text-delta" : "reasoning-delta", id, delta }),
        end: (type, metadata) => pass({ type: `${type}-end`, id, ...metadata }),
      });
      // A `TransformStream` would cost each part several more promises, which is most of the time spent here.
      const stream = new ReadableStream<Part>({
        start(controller) {
          output = controller;
        },
        async pull() {
          for (const before = written; written === before; ) {
            const { done, value } = await source.read();
            if (done) {
              end();
              return output.close();
            }
            read(value);
          }
        },
        cancel: (reason) => source.cancel(reason),
      });
      return { ...result, stream };
    },
  };
}
