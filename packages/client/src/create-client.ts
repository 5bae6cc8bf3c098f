import type { Backend } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { toAddress } from "./http/address.js";
import type { Target } from "./job.js";
import { type ClientOptions, checkName, toSettings } from "./options.js";
import { createRunner } from "./run/create-runner.js";
import { createGenerate } from "./run/generate.js";
import type { ClientUsage } from "./run/usage.js";

/** One server. Its backends share its limits and its cache. */
export interface Client {
  /** The base model, with any adapters off. */
  model(name: string): Backend;
  /** That model with one adapter on. */
  adapter(name: string, adapterName: string): Backend;
  usage(): ClientUsage;
  /** Aborts what is queued or running, and waits until the results that did arrive are in the cache. */
  close(): Promise<void>;
}

/** Sends nothing until a request needs it. */
export function createClient(options: ClientOptions): Client {
  const settings = toSettings(options);
  const address = toAddress(settings.baseUrl, settings.apiKey);
  const { run, source, usage, close } = createRunner(settings, (shared) => ({
    // Two servers may have different weights under one name, and a cached run cannot ask them.
    scope: JSON.stringify([settings.cacheScope ?? address.api, settings.server]),
    ...createGenerate({ address, settings, ...shared }),
    // Whoever names the weights has said which they are.
    ...(settings.cacheScope === undefined ? { plainScope: address.api } : { describeWeights: undefined }),
  }));

  function backend(target: Target): Backend {
    checkName("model", target.model);
    return {
      concurrency: settings.concurrency,
      // Scores are never stored, so a run from the cache alone has none.
      score: settings.cacheOnly ? undefined : (request) => source.score(target, request),
      complete: (request) => run(withFields(target, { kind: "complete", request })),
      chat: (request) => run(withFields(target, { kind: "chat", request })),
    };
  }

  return {
    model: (model) => backend({ model }),
    adapter(model, adapter) {
      checkName("adapter", adapter);
      return backend({ model, adapter });
    },
    usage,
    close,
  };
}
