import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Address } from "../http/address.js";
import type { Target } from "../job.js";
import type { ServerKind } from "../options.js";
import type { Dialect, Server } from "./dialect.js";
import { compatible, openai } from "./hosted.js";
import { llamaCpp } from "./llama-cpp.js";
import type { Lookups } from "./lookups.js";
import { ollama } from "./ollama.js";
import { sglang } from "./sglang.js";
import { vllm } from "./vllm.js";
import { describeWeights } from "./weights.js";

const DIALECTS: Record<ServerKind, (server: Server) => Dialect> = {
  vllm,
  sglang,
  "llama.cpp": llamaCpp,
  ollama,
  openai,
};

/** What each server gives as the owner of its models. */
const OWNERS = new Map<string, ServerKind>([
  ["vllm", "vllm"],
  ["sglang", "sglang"],
  ["llamacpp", "llama.cpp"],
  ["openai", "openai"],
  ["openai-internal", "openai"],
  ["openai-dev", "openai"],
  ["system", "openai"],
]);

/** The list of models is read even where the kind is given, since some servers accept any name. */
export async function detect(address: Address, lookups: Lookups, given?: ServerKind): Promise<Dialect> {
  const models = listOf((await lookups.probe(`${address.api}/models`))?.data);
  const kind = given ?? byOwner(models) ?? (await byRoutes(address, lookups));
  const server = { ...lookups, address, models };
  if (!kind) return compatible(server);
  return Object.assign(DIALECTS[kind](server), {
    describeWeights: (target: Target) => describeWeights(kind, server, target),
  });
}

/** Gateways list models of many owners, and are none of them. */
function byOwner(models: Wire[]): ServerKind | undefined {
  const kinds = new Set(models.map((model) => OWNERS.get(textOf(model?.owned_by))));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

async function byRoutes({ root }: Address, { probe }: Lookups): Promise<ServerKind | undefined> {
  if (root === "https://api.openai.com") return "openai";
  if ((await probe(`${root}/props`))?.default_generation_settings) return "llama.cpp";
  const hasVersion = (await probe(`${root}/api/version`))?.version;
  return hasVersion && Array.isArray((await probe(`${root}/api/tags`))?.models) ? "ollama" : undefined;
}
