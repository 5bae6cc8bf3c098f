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
import { vllmScore } from "./vllm-score.js";

export function vllm(server: Server): Dialect {
  const plan = planFor(server);
  const dialect: Dialect = async (job, warn, signal) =>
    namingAdapters(await plan(job, warn, signal), server, job.adapter);
  return Object.assign(dialect, { score: vllmScore(server) });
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
