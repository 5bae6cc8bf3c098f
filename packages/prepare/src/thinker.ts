import { type ReadOptions, readConversation } from "@thinkpack/conversation";
import { type Backend, type Sampling, ThinkpackError } from "@thinkpack/core";
import { LOCAL_MAX_TOKENS } from "@thinkpack/core/engine";
import { createPlanner, type DistillOptions, distill } from "@thinkpack/distill";
import { asTokenizer, learnLayout } from "@thinkpack/tokenizer";
import { DISTILL_OPTIONS, type PrepareOptions, pick } from "./options.js";

type Fields = Record<string, unknown>;

export type Thinker = ReturnType<typeof createThinker>;

/** Gets the model's own thoughts from `distill`, after the very prompts that `mask` will train them after. */
export function createThinker<Item>(options: PrepareOptions<Item>) {
  const { columns, ignoreFields, keepFields, strict = columns !== undefined, variables, seed = 0 } = options;
  const tokenizer = asTokenizer(options.tokenizer);
  const { model, showsTools } = learnLayout(tokenizer, options);
  const reading: ReadOptions = {
    ...{ columns, ignoreFields, keepFields },
    lenient: !strict,
    model: { tag: model.tag, showsTools },
  };
  // `distill` is given the conversation and not the record, so no field of the user's can be in the way of a thought.
  const conversationOf = (record: Fields) => readConversation(record, reading).conversation;
  const distilling = (sampling: Sampling | undefined): Omit<DistillOptions, "backend"> => ({
    ...pick(options, [...DISTILL_OPTIONS, "turns", "history", "tag"]),
    mode: "self",
    tokenizer,
    sampling: { ...sampling, variables },
    // The masker reports how each record was read.
    onWarning() {},
  });
  const planner = createPlanner(distilling(options.sampling));

  /** A model in this process applies its own settings. A server may not know them, so they are sent. */
  async function samplingFor({ local }: Backend): Promise<Sampling> {
    const own = local
      ? { ...local.sampling, maxTokens: Math.min(LOCAL_MAX_TOKENS, local.contextSize) }
      : await tokenizer.loadSampling?.();
    const given = Object.entries(options.sampling ?? {}).filter(([, value]) => value !== undefined);
    return { seed, ...own, ...Object.fromEntries(given) };
  }

  return {
    /** A record's seeded number from 0 to 1, or nothing if none of its turns can take a thought. */
    drawFor: (record: Fields) => planner.add(conversationOf(record))?.draw,

    /** `onThought` is told as each first try arrives, which is long before its turn in the order of records. */
    async start(records: AsyncIterable<Fields>, given: Backend, onThought: () => void) {
      checkBackend(given);
      const backend: Backend = {
        concurrency: given.concurrency,
        chat: (request) => given.chat(request),
        complete: (request) => given.complete(request).finally(() => request.sample || onThought()),
      };
      async function* conversations() {
        for await (const record of records) yield conversationOf(record);
      }
      const sampling = await samplingFor(given);
      const run = distill(conversations(), { ...distilling(sampling), backend });
      return { run, sampling, contextSize: given.local?.contextSize };
    },
  };
}

export function checkBackend(backend: Backend | undefined): void {
  if (typeof backend?.complete === "function") return;
  throw new ThinkpackError(
    "INVALID_OPTION",
    "There is no backend. Give (await loadLlama(file)).model, or createClient({ baseUrl }).model(name).",
  );
}
