import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Job } from "../job.js";
import { countIn } from "../wire.js";
import type { Server } from "./dialect.js";

/** Ollama's default can be 4,096, which is less than many thoughts, and a model's whole context may not fit in memory. */
const USUAL_CONTEXT = 32_768;
/** Each change of size reloads the model, so the size only grows, and in steps. */
const STEP = 8192;
/** Fewer than most text has, so that the estimate of a prompt errs on the high side. */
const BYTES_PER_TOKEN = 2;

/** Gives the `num_ctx` for a job, from what `/api/show` says of its model. */
export function createContextSizer(server: Server) {
  const sizes = new Map<string, number>();

  /** A server with much memory, or with `OLLAMA_CONTEXT_LENGTH`, may have loaded the model with more. */
  async function loadedContext(model: string): Promise<number> {
    const running = listOf((await server.askOnce({ url: `${server.address.root}/api/ps` }))?.models);
    const loaded = running.find((each) => [model, `${model}:latest`].includes(textOf(each?.name)));
    return countIn(loaded?.context_length) ?? 0;
  }

  return async (job: Job, model: string, shown: Wire): Promise<number> => {
    const info = shown?.model_info;
    const trained = countIn(info?.[`${textOf(info["general.architecture"])}.context_length`]) ?? Infinity;
    const inModelfile = Number(/^num_ctx\s+(\d+)/m.exec(textOf(shown?.parameters))?.[1]);
    const usual = inModelfile || Math.max(Math.min(trained, USUAL_CONTEXT), await loadedContext(model));
    const size = sizes.get(model) ?? usual;
    const needed = Math.min(trained, neededBy(job));
    sizes.set(model, needed > size ? Math.min(trained, Math.ceil(needed / STEP) * STEP) : size);
    return sizes.get(model) as number;
  };
}

function neededBy({ kind, request }: Job): number {
  if (request.maxTokens === undefined) return 0;
  const texts =
    kind === "complete"
      ? [request.prompt]
      : request.messages.flatMap(({ content }) => [content, ...listOf(content).map((part) => part?.text)]);
  return request.maxTokens + new TextEncoder().encode(texts.map(textOf).join("")).length / BYTES_PER_TOKEN;
}
