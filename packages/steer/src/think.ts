import { type Backend, type Sampling, ThinkpackError } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { findCalls } from "./find-tags.js";
import type { TurnState } from "./turn-state.js";

const PHASE_CONTROLS = ["max_tokens", "max_completion_tokens", "n_predict", "stop"];

/** Reasons until the block closes: by the model, at a tool call or at the budget. */
export async function think(state: TurnState, backend: Backend, sampling: Sampling): Promise<void> {
  const { text, limits } = state;
  refusePhaseControls(sampling);
  const ownLimit = state.thinkingTokens + (sampling.maxTokens ?? Number.POSITIVE_INFINITY);
  const limit = Math.min(limits.budget, ownLimit);
  // The server counts the close tags that were suppressed, but they are no thought.
  let suppressed = 0;
  const tryExtendThinking = () =>
    state.thinkingTokens - suppressed < limits.minThinking &&
    state.thinkingTokens < limit &&
    state.takeRound();
  state.hasThought ||= text.isThinking;

  while (text.isThinking) {
    const left = limit - state.thinkingTokens;
    const maxTokens = Number.isFinite(left) ? left : undefined;
    const reply =
      left > 0 ? await requestThought(state, backend, withFields(sampling, { maxTokens })) : undefined;
    state.finish = reply?.finish ?? "length";
    if (!reply || (reply.finish === "length" && !reply.call)) {
      if (state.hasBudget && limits.budget <= ownLimit) state.closeEarly();
      state.reachedBudget ||= !text.isThinking;
      return;
    }
    if (reply.call) state.incidents.calledInThought = true;
    else
      suppressed += Math.min(
        reply.tokens,
        reply.stop === null ? 1 : text.tokenizer.countTokens(text.tag.close),
      );

    if (tryExtendThinking()) state.addParagraph(limits.wait);
    else if (reply.call) {
      text.close();
      state.maySpill = true;
      state.pendingCall = reply.call;
    }
    // Where the server does not say what stopped it, the close tag is by far the likelier.
    else if (reply.stop === null) return;
    else text.close();
  }
}

/** A call's opener is looked for in the reply, since as a stop string it would change the cache key of every request. */
async function requestThought(state: TurnState, backend: Backend, sampling: Sampling) {
  const { text } = state;
  const delimiters = text.start.callDelimiters;
  const holdFrom = delimiters ? [delimiters.open] : [];
  const reply = await text.continueWith(backend, withFields(sampling, { stop: [text.tag.close] }), {
    holdFrom,
  });
  const { held, finish, stop } = reply;
  const at = delimiters ? findCalls(held, delimiters, reply) : -1;
  text.write(at < 0 ? held : held.slice(0, at));
  const call =
    at < 0 ? undefined : { backend, finish, text: held.slice(at), tokens: reply.tokensIn(held.slice(at)) };
  const tokens = reply.tokens - (call?.tokens ?? 0);
  state.thinkingTokens += tokens;
  return { finish, stop, tokens, call };
}

function refusePhaseControls({ extra }: Sampling): void {
  const taken = PHASE_CONTROLS.find((name) => extra && name in extra);
  if (!taken) return;
  throw new ThinkpackError(
    "INVALID_OPTION",
    (name) =>
      `The extra field ${taken} would override what ends the thought. Use ${name("maxTokens")} or ${name("stop")}.`,
  );
}
