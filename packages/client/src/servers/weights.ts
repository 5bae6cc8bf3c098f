// What a server tells of the weights behind a name. Only Ollama's digest follows their content; the others give paths.
import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Target } from "../job.js";
import type { ServerKind } from "../options.js";
import { cardOf, type Server } from "./dialect.js";

type Get = (route: string) => Promise<Wire>;

const roots = (server: Server, { model, adapter = model }: Target) =>
  [model, adapter].map((name) => cardOf(server, name)?.root);

const FACTS: Partial<Record<ServerKind, (server: Server, target: Target, get: Get) => Promise<unknown[]>>> = {
  vllm: async (server, target) => roots(server, target),
  async sglang(server, target, get) {
    const info = await get("/model_info");
    return [info?.model_path, info?.weight_version, ...roots(server, target)];
  },
  async "llama.cpp"(_, { model, adapter }, get) {
    const query = `?model=${encodeURIComponent(model)}`;
    const adapters = adapter === undefined ? [] : listOf(await get(`/lora-adapters${query}`));
    const chosen = adapters.filter(
      (each) => String(each?.id) === adapter || textOf(each?.path).includes(adapter as string),
    );
    return [(await get(`/props${query}`))?.model_path, ...chosen.map((each) => each?.path)];
  },
  async ollama(_, { model, adapter: name = model }, get) {
    const listed = listOf((await get("/api/tags"))?.models);
    return [listed.find((each) => [name, `${name}:latest`].includes(textOf(each?.name)))?.digest];
  },
};

/** A text that changes with the weights. Nothing where the server tells nothing of them. */
export async function describeWeights(
  kind: ServerKind,
  server: Server,
  target: Target,
): Promise<string | undefined> {
  const facts = await FACTS[kind]?.(server, target, (route) => server.probeOnce(server.address.root + route));
  return facts?.some((fact) => fact != null) ? JSON.stringify(facts) : undefined;
}
