// With --base-url, --model is a name on that server. Without it, the model runs here.
import { statSync } from "node:fs";
import { type CachedBackend, type ClientUsage, withCache } from "@thinkpack/client";
import { type Backend, ThinkpackError, type Tuner } from "@thinkpack/core";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { usage } from "../errors.js";
import { flagName } from "../flags/flag-names.js";
import type { ModelFlags } from "../flags/flags.js";
import { SERVER, type ServerFlags } from "../flags/server-flags.js";
import { caller } from "../python/caller.js";
import { liveProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import { connect } from "./servers.js";

type Flags = ServerFlags & Partial<ModelFlags>;

/** A model, and its adapter if `--adapter` names one. */
export interface Models {
  base: Backend;
  adapter?: Backend;
  /** Where the adapter runs in Python. */
  tuner?: Tuner;
  /** Whether `base` is known to be a model with a trained adapter. */
  isTuned?: boolean;
  usage(): ClientUsage;
  /** A sentence to add where replies came from the cache, if that cannot see a change of weights. */
  cacheAdvice?: string;
  close(): Promise<void>;
}

interface Loaded {
  model: Backend;
  adapter?: Backend;
  tuner?: Tuner;
  isTuned?: boolean;
  device: string;
  close(): Promise<void>;
}

/** Ollama's files have no ending, and nothing else that can run is a single file. */
export const isGguf = (model: string) =>
  /\.gguf$/i.test(model) || Boolean(statSync(model, { throwIfNoEntry: false })?.isFile());

/** The Python package's command names its own Python in this variable. */
export const hasPython = () => Boolean(caller.pipe || process.env.THINKPACK_PYTHON);

/** Refuses flags that cannot work, before anything is read or downloaded. */
export function checkModelFlags(flags: Flags): void {
  if (flags.cacheOnly && !flags.cache) throw usage("--cache-only contradicts --no-cache. Give one.");
  if (flags.baseUrl !== undefined) {
    if (flags.contextSize === undefined) return;
    throw usage("A server sets its own context. Remove --context-size, or --base-url.");
  }
  const stray = Object.keys(SERVER).find((name) => flags[name as keyof Flags] !== undefined);
  if (stray) throw usage(`${flagName(stray)} applies to a server. Add --base-url, or remove it.`);
  if (isGguf(flags.model) || hasPython()) return;
  throw usage(
    `--model ${flags.model} is not a GGUF file. If a server has it, add --base-url. ` +
      "To run a folder or a Hub id, use the thinkpack command that the Python package installs.",
  );
}

/** `tokenizer` is the one that the command has loaded, if it has. */
export async function openModels(flags: Flags, tokenizer?: Tokenizer): Promise<Models> {
  checkModelFlags(flags);
  const { baseUrl, model, adapter, cache, cacheScope, cacheOnly } = flags;
  if (baseUrl !== undefined) {
    const client = connect({ ...flags, baseUrl });
    const adapted = adapter === undefined ? undefined : client.adapter(model, adapter);
    const cacheAdvice =
      flags.cacheScope === undefined
        ? " If the server has new weights under that name, give a new --cache-scope."
        : "";
    return {
      base: client.model(model),
      adapter: adapted,
      usage: client.usage,
      close: client.close,
      cacheAdvice,
    };
  }

  tokenizer ??= await (await import("../io/load-model.js")).loadPinned(flags);
  const loaded = await (isGguf(model) ? loadGguf : loadWithPython)(flags, tokenizer);
  const isUnnamed = !loaded.model.local?.files && cacheScope === undefined;
  const resuming = isUnnamed ? " It resumes after an interruption only with a --cache-scope." : "";
  say.note(
    `Running ${model}${adapter === undefined ? "" : ` with the adapter ${adapter}`} on ${loaded.device}.${resuming}`,
  );
  liveProgress.start();
  const options = { cache: cache || undefined, cacheScope, cacheOnly, onWarning: say.warning };
  const base = withCache(loaded.model, options);
  const adapted = loaded.adapter && withCache(loaded.adapter, options);
  const backends = adapted ? [base, adapted] : [base];
  return {
    base,
    adapter: adapted,
    tuner: loaded.tuner,
    isTuned: loaded.isTuned,
    usage: () => sumUsage(backends),
    async close() {
      await Promise.all(backends.map((backend) => backend.close())).finally(loaded.close);
    },
  };
}

export function sumUsage(all: readonly Pick<CachedBackend, "usage">[]): ClientUsage {
  const total = { requests: 0, cachedRequests: 0, retries: 0, inputTokens: 0, outputTokens: 0 };
  for (const each of all)
    for (const [name, count] of Object.entries(each.usage())) total[name as keyof ClientUsage] += count;
  return total;
}

async function loadGguf(flags: Flags, tokenizer: Tokenizer): Promise<Loaded> {
  const { model, adapter, concurrency, contextSize } = flags;
  const { loadLlama } = await import("@thinkpack/llama").catch((cause) => {
    if (cause?.code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const remedy = hasPython()
      ? "The Python package does not carry it. Give the model's folder or Hub id, or use the command from thinkpack's npm packages."
      : "Install it beside the command, with npm install @thinkpack/llama, or serve the file and add --base-url.";
    throw new ThinkpackError("ENGINE_MISSING", `A GGUF file is run by @thinkpack/llama. ${remedy}`, {
      cause,
    });
  });
  const llama = await loadLlama(model, {
    tokenizer,
    concurrency,
    contextSize,
    onTokens: liveProgress.addTokens,
  });
  try {
    return { ...llama, adapter: adapter === undefined ? undefined : llama.adapter(adapter) };
  } catch (error) {
    await llama.close();
    throw error;
  }
}

async function loadWithPython(flags: Flags, tokenizer: Tokenizer): Promise<Loaded> {
  const { model, adapter, concurrency, contextSize } = flags;
  const [{ loadInPython, startPython }, { detectModel }] = await Promise.all([
    import("@thinkpack/client/python"),
    import("@thinkpack/tokenizer"),
  ]);
  const { endOfTurn } = detectModel(tokenizer, { variables: flags.var });
  return loadInPython(caller.pipe ?? startPython(process.env.THINKPACK_PYTHON as string), {
    ...{ model, adapter, tokenizer, endOfTurn, concurrency, contextSize },
    // The flag names a revision of the tokenizer, which is the model's only where they are one.
    revision: (flags.tokenizer ?? model) === model ? flags.revision : undefined,
    onWarning: say.warning,
    onTokens: liveProgress.addTokens,
  });
}
