import type { CompletionRequest } from "@thinkpack/core";
import type { Wire } from "@thinkpack/core/internal";
import type { Job } from "../job.js";
import { countIn } from "../wire.js";
import type { Plan } from "./dialect.js";

/** For a server that does not tell its context. Much more would be refused by many. */
const BLIND_LIMIT = 8192;
/** For tokens that a server adds to the prompt or keeps for itself. */
export const RESERVED_TOKENS = 16;

interface Limit {
  maxTokens: number | undefined;
  lengthWarning?: string;
}

const FILLED_CONTEXT =
  "An output filled the server's context before it reached its token limit. Start the server with a larger context.";

/** How vLLM and SGLang refuse a limit that does not fit beside the prompt. */
const LIMIT_TOO_HIGH = /(for|in) the completion|output tokens|max_\w*tokens.* (too large|cannot be greater)/i;

/**
 * The limit for a raw completion: the lesser of the caller's and what remains of the context. Without one, servers stop
 * after 16 tokens. vLLM reads `null` as 16 too, and like SGLang it refuses a limit that does not fit.
 */
export async function limitFor(
  { prompt, maxTokens, extra }: CompletionRequest,
  card: Wire,
  count?: () => Promise<{ tokens: number | undefined; context?: number }>,
): Promise<Limit> {
  // No token is shorter than a byte, so most limits are seen to fit without a count.
  const bytes = new TextEncoder().encode(prompt).length;
  const listed = countIn(card?.max_model_len) ?? countIn(card?.context_length);
  const fits = maxTokens !== undefined && !(listed && bytes + 2 * RESERVED_TOKENS + maxTokens > listed);
  if (fits || extra?.max_tokens !== undefined) return { maxTokens };

  const counted = await count?.();
  const context = listed ?? counted?.context;
  if (context && counted?.tokens !== undefined) {
    // A prompt that fills the context is left for the server to refuse, in its own words.
    const remainingTokens = Math.max(1, context - counted.tokens);
    if (maxTokens === undefined) return { maxTokens: remainingTokens };
    return maxTokens <= remainingTokens
      ? { maxTokens }
      : { maxTokens: remainingTokens, lengthWarning: FILLED_CONTEXT };
  }

  // A limit that is likely to fit is sent as it is.
  if (maxTokens !== undefined && context && maxTokens <= context - bytes / 3) return { maxTokens };
  // Where the bound by bytes leaves little, half of what is likely to remain is a better guess.
  const guess = context
    ? Math.max(1, context - bytes - RESERVED_TOKENS, (context - bytes / 3) / 2)
    : BLIND_LIMIT;
  // OpenRouter lists a lower limit for the reply than for the context.
  const most = countIn(card?.top_provider?.max_completion_tokens) ?? guess;
  const limit = context ? "an estimate of what remains" : `${BLIND_LIMIT} tokens`;
  return {
    maxTokens: Math.floor(Math.min(guess, most)),
    lengthWarning: `An output was cut at ${limit}, since the server does not tell how much of its context is left. Set a token limit that fits.`,
  };
}

/**
 * For a chat on vLLM or SGLang, whose prompt only the server can count. Without a limit they write until the context is
 * full, and a refusal has shown that this is the lesser of the two.
 */
export function withLimitThatFits(plan: Plan, { request }: Job): Plan {
  return {
    ...plan,
    lengthWarning: request.maxTokens === undefined ? undefined : FILLED_CONTEXT,
    amend({ details }) {
      const words = details.words ?? "";
      const isAboutContext = /maximum context length|max_model_len/i.test(words);
      if (!(plan.body.max_tokens && isAboutContext && LIMIT_TOO_HIGH.test(words))) return false;
      plan.body.max_tokens = undefined;
      return true;
    },
  };
}

/** SGLang lists its model's context, and refuses past its memory for that, which may be smaller. The refusal tells how much. */
export function withLimitLearnt(plan: Plan, onContext: (tokens: number) => void): Plan {
  plan.amend = ({ details: { words = "" } }) => {
    const [context, input] = [/maximum context length (?:is|of) (\d+)/, /(\d+) tokens from the input/].map(
      (pattern) => Number(pattern.exec(words)?.[1]),
    ) as [number, number];
    const remaining = context - input - RESERVED_TOKENS;
    if (!(remaining > 0 && remaining < Number(plan.body.max_tokens))) return false;
    onContext(context);
    plan.body.max_tokens = remaining;
    plan.lengthWarning = FILLED_CONTEXT;
    return true;
  };
  return plan;
}
