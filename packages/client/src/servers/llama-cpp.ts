import { ThinkpackError } from "@thinkpack/core";
import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { filled, type Job, sorted } from "../job.js";
import type { Body } from "../wire.js";
import {
  type Dialect,
  isDoubled,
  listNames,
  modelNames,
  notFound,
  type Server,
  type Warn,
  withOneBos,
} from "./dialect.js";
import { openaiPlan } from "./openai-body.js";

/** The ways to name a file: its path, its name, and its name without the ending. */
function spellings(path: string): string[] {
  const name = path.split(/[\\/]/).at(-1) ?? path;
  return [path, name, name.replace(/\.gguf$/i, "")];
}

export function llamaCpp(server: Server): Dialect {
  const { root, api } = server.address;

  function findAdapter(adapters: Wire[], name: string): Wire {
    const byId = adapters.find((adapter) => String(adapter?.id) === name);
    const matches = byId ? [byId] : adapters.filter((each) => spellings(textOf(each?.path)).includes(name));
    if (matches.length <= 1) return matches[0];
    const message = `The server at ${api} has several adapters called ${JSON.stringify(name)}. Give the id or the whole path.`;
    throw new ThinkpackError("MODEL_NOT_FOUND", message);
  }

  /** With one model loaded, llama-server answers to any name. As a router of several, it refuses unknown ones. */
  function checkModel(model: string, adapters: Wire[], warn: Warn): void {
    const [card, another] = server.models;
    const names = [card?.id, ...listOf(card?.aliases)].flatMap((name) => spellings(textOf(name)));
    if (!card || another || names.includes(model)) return;
    if (findAdapter(adapters, model)) {
      const message = `On the server at ${api}, ${JSON.stringify(model)} is an adapter. Give it as the adapter of ${listNames(server, modelNames(server))}.`;
      throw new ThinkpackError("MODEL_NOT_FOUND", message);
    }
    warn(
      `llama-server has no model ${JSON.stringify(model)}, and answers with ${listNames(server, modelNames(server))}. Use that name, or start it with --alias.`,
    );
  }

  async function chooseWeights({ model, adapter }: Job, warn: Warn): Promise<Body> {
    const listed = await server.askOnce({ url: `${root}/lora-adapters?model=${encodeURIComponent(model)}` });
    const adapters = listOf(listed);
    checkModel(model, adapters, warn);
    const chosen = adapter === undefined ? undefined : findAdapter(adapters, adapter);
    if (adapter !== undefined && !chosen) {
      const paths = adapters.map((each) => textOf(each?.path));
      throw notFound(server, "adapter", adapter, paths);
    }
    if (!Array.isArray(listed))
      warn(
        "The server does not list its adapters, so any that it has stay on. Let /lora-adapters through to it.",
      );
    if (!adapters.length) return {};
    return {
      // Adapters are on by default, and an empty list does not turn them off.
      lora: adapters.map((each) => ({ id: each?.id, scale: each === chosen ? 1 : 0 })),
      // Its prompt cache can hand one adapter's state to another, and other clients' requests fill it too.
      cache_prompt: false,
    };
  }

  /** llama-server offers to keep a connection and then closes it after a stream, so a request that reused it would be lost. */
  const planFor = (job: Job, fields: Body) =>
    Object.assign(openaiPlan(server, job, fields), { closesConnection: true });

  return async (job, warn) => {
    const { topK } = job.request;
    // Only the verbose form says which stop string fired.
    const fields = { ...(await chooseWeights(job, warn)), verbose: true, top_k: topK && Math.max(topK, 0) };
    if (job.kind === "chat") {
      const { reasoningEffort, variables } = job.request;
      // Effort takes effect only through the template.
      const effort =
        reasoningEffort === "none" ? { enable_thinking: false } : { reasoning_effort: reasoningEffort };
      const kwargs = sorted({ ...effort, ...sorted(variables) });
      return planFor(job, { ...fields, chat_template_kwargs: kwargs });
    }
    const prompt = await withOneBos(job.request, warn, async (content) => {
      const body = { model: job.model, content, add_special: true, parse_special: true };
      return isDoubled((await server.askOnce({ url: `${root}/tokenize`, body }))?.tokens);
    });
    return planFor(job, { ...fields, prompt, preserved_tokens: filled(job.request.keepTokens) });
  };
}
