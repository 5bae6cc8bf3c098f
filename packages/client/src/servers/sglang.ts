import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import type { Target } from "../job.js";
import { countIn } from "../wire.js";
import { cardOf, type Dialect, isDoubled, modelNames, notFound, type Server, withOneBos } from "./dialect.js";
import { openaiPlan } from "./openai-body.js";
import { limitFor, RESERVED_TOKENS, withLimitLearnt, withLimitThatFits } from "./remaining-tokens.js";
import { scoreOnServer } from "./score.js";

export function sglang(server: Server): Dialect {
  /** SGLang answers any name with its base model, even the name of an adapter. */
  function resolve({ model, adapter }: Target): Target {
    const card = cardOf(server, model);
    if (!server.models.length || (card && !card.parent)) return { model, adapter };
    if (card && adapter === undefined) return { model: textOf(card.parent), adapter: model };
    const bases = modelNames(server).filter((name) => !cardOf(server, name)?.parent);
    throw notFound(server, "model", model, bases);
  }

  const score: Dialect["score"] = (target, request, signal) => {
    const { model, adapter } = resolve(target);
    return scoreOnServer(server, model, request, signal, async (ids, from) => {
      // The first position that is asked for gets no probability, so the one before `from` is asked for too.
      const scoring = { return_logprob: true, logprob_start_len: from - 1 };
      const body = { input_ids: ids, lora_path: adapter, sampling_params: { max_new_tokens: 1 }, ...scoring };
      const answer = await server.ask({ url: `${server.address.root}/generate`, body }, signal);
      const positions = listOf(answer?.meta_info?.input_token_logprobs).slice(1);
      return ids
        .slice(from)
        .map((id, at) => (Number(positions[at]?.[1]) === id ? positions[at]?.[0] : undefined));
    });
  };

  let smallerContext: number | undefined;

  const plan: Dialect = async (job, warn, signal) => {
    const { model, adapter } = resolve(job);
    // Older versions know only `lora_path`.
    const weights = adapter === undefined ? { model } : { model: `${model}:${adapter}`, lora_path: adapter };
    if (job.request.seed !== undefined)
      warn(
        "SGLang may ignore the seed. Start it with --enable-deterministic-inference, and compare two runs.",
      );
    // It refuses 0, which elsewhere also means no limit.
    const fields = { ...weights, top_k: job.request.topK === 0 ? -1 : job.request.topK };
    if (job.kind === "chat") return withLimitThatFits(openaiPlan(server, job, fields), job);

    const encode = (prompt: string) => ({
      url: `${server.address.root}/tokenize`,
      body: { model, prompt, add_special_tokens: true },
    });
    const addsBos = async (bos: string) => isDoubled((await server.askOnce(encode(bos)))?.tokens);
    const prompt = await withOneBos(job.request, warn, addsBos);
    const card = smallerContext
      ? ({ max_model_len: smallerContext } as unknown as Wire)
      : cardOf(server, model);
    const { maxTokens, lengthWarning } = await limitFor(job.request, card, async () => {
      const count = countIn((await server.ask(encode(prompt), signal))?.count);
      return { tokens: count === undefined ? undefined : count + RESERVED_TOKENS };
    });
    const decoding = job.request.keepTokens?.length && { skip_special_tokens: false };
    const planned = openaiPlan(server, job, { ...fields, prompt, max_tokens: maxTokens, ...decoding });
    return withLimitLearnt({ ...planned, lengthWarning }, (tokens) => {
      smallerContext = tokens;
    });
  };
  return Object.assign(plan, { score });
}
