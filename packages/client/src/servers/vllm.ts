import { listOf } from "@thinkpack/core/internal";
import { createLimiter } from "../run/limiter.js";
import { countIn } from "../wire.js";
import {
  cardOf,
  type Dialect,
  leadingBos,
  modelNames,
  notFound,
  type Plan,
  type Server,
  servedName,
} from "./dialect.js";
import { openaiPlan, withFewStops } from "./openai-body.js";
import { limitFor, withLimitThatFits } from "./remaining-tokens.js";
import { scoreOnServer } from "./score.js";

export function vllm(server: Server): Dialect {
  const plan = planFor(server);
  const dialect: Dialect = async (job, warn, signal) =>
    namingAdapters(await plan(job, warn, signal), server, job.adapter);
  return Object.assign(dialect, { score: scoreFor(server) });
}

function scoreFor(server: Server): Dialect["score"] {
  // The CPU build of vLLM 0.32 crashes where it serves adapters and a batch has two such requests.
  const oneAtATime = createLimiter(1);
  return ({ model: base, adapter: model = base }, request, signal) =>
    scoreOnServer(server, model, request, signal, async (ids, from) => {
      const body = { model, prompt: ids, max_tokens: 1, prompt_logprobs: 0 };
      const answer = await oneAtATime(signal, () =>
        server.ask({ url: `${server.address.api}/completions`, body }, signal),
      );
      const positions = listOf(listOf(answer?.choices)[0]?.prompt_logprobs);
      return ids.slice(from).map((id, at) => positions[from + at]?.[id]?.logprob);
    });
}

/** An adapter that is not listed may have been loaded since, so it is asked for. A refusal then lists the others. */
function namingAdapters(plan: Plan, server: Server, adapter: string | undefined): Plan {
  if (adapter === undefined || !server.models.length || cardOf(server, adapter)) return plan;
  const adapters = modelNames(server).filter((name) => cardOf(server, name)?.parent);
  return {
    ...plan,
    amend(fault) {
      if (fault.kind === "model") throw notFound(server, "adapter", adapter, adapters);
      return plan.amend?.(fault) ?? false;
    },
  };
}

function planFor(server: Server): Dialect {
  return async (job, warn, signal) => {
    const card = cardOf(server, job.model);
    // Only the adapter's name is sent, so the server itself would not notice a wrong base.
    if (job.adapter !== undefined && server.models.length && (!card || card.parent)) {
      const bases = modelNames(server).filter((name) => !cardOf(server, name)?.parent);
      throw notFound(server, "model", job.model, bases);
    }
    const model = servedName(job, warn);
    if (job.kind === "chat")
      return withLimitThatFits(withFewStops(openaiPlan(server, job, { model }), job), job);

    const { prompt, keepTokens } = job.request;
    const encoding = leadingBos(job.request) ? { add_special_tokens: false } : {};
    const { maxTokens, lengthWarning } = await limitFor(job.request, card, async () => {
      const call = { url: `${server.address.root}/tokenize`, body: { model, prompt, ...encoding } };
      const answer = await server.ask(call, signal);
      return { tokens: countIn(answer?.count), context: countIn(answer?.max_model_len) };
    });
    const decoding = keepTokens?.length && {
      skip_special_tokens: false,
      spaces_between_special_tokens: false,
    };
    const plan = openaiPlan(server, job, { model, max_tokens: maxTokens, ...encoding, ...decoding });
    return { ...withFewStops(plan, job), lengthWarning };
  };
}
