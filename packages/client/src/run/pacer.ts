import type { Completion } from "@thinkpack/core";
import { identify, type Job } from "../job.js";
import type { Settings } from "../options.js";
import { sleep } from "./abort.js";
import { createLimiter } from "./limiter.js";

const CHARACTERS_PER_TOKEN = 4;
/** Assumed until the first result shows how long outputs are. */
const FIRST_OUTPUT_GUESS = 1000;
/** A finished request can bring the next start forward, so a wait is looked at again this often. */
const RECHECK_MS = 100;

/** Each refusal for the rate doubles the spacing, up to this many times, and each result takes a little of that back. */
const MAX_SLOWDOWN = 64;
const RECOVERY = 0.98;

/** Corrects an attempt's estimate by its result. Without one, the attempt is charged for its input alone. */
type Settle = (result?: Completion & { reasoning?: string }, isRefused?: boolean) => void;

/**
 * Spaces starts evenly. A minute's allowance sent at once would be refused, as providers also limit each second.
 * `chargesLimit` is for Azure, which counts a request's token limit against the quota, whatever is then written.
 */
export function createPacer(
  { requestsPerMinute = Infinity, tokensPerMinute = Infinity }: Settings,
  chargesLimit = false,
) {
  const line = createLimiter(1);
  const [msPerRequest, msPerToken] = [60_000 / requestsPerMinute, 60_000 / tokensPerMinute];
  /** When each allowance has paid for all that was started. */
  let requestsPaidAt = 0;
  let tokensPaidAt = 0;
  let usualOutput = FIRST_OUTPUT_GUESS;
  let slowdown = 1;

  return async (job: Job, signal: AbortSignal): Promise<Settle> => {
    if (!msPerRequest && !msPerToken) return () => {};
    const input = identify(job).length / CHARACTERS_PER_TOKEN;
    const limit = chargesLimit ? job.request.maxTokens : undefined;
    const estimate = await line(signal, async () => {
      const remaining = () => Math.max(requestsPaidAt, tokensPaidAt) - performance.now();
      while (remaining() > 0) await sleep(Math.min(Math.ceil(remaining()), RECHECK_MS), signal);
      const tokens = input + (limit ?? Math.min(job.request.maxTokens ?? Infinity, usualOutput));
      requestsPaidAt = performance.now() + msPerRequest * slowdown;
      tokensPaidAt = performance.now() + tokens * msPerToken * slowdown;
      return tokens;
    });
    const slowdownAtStart = slowdown;
    return (result, isRefused) => {
      // Requests that were sent at one pace and refused together double it only once.
      if (isRefused) slowdown = Math.min(MAX_SLOWDOWN, Math.max(slowdown, 2 * slowdownAtStart));
      else if (result) slowdown = Math.max(1, slowdown * RECOVERY);
      if (isRefused || limit !== undefined) return;
      const written = (result?.text.length ?? 0) + (result?.reasoning?.length ?? 0);
      const output = result?.usage?.outputTokens ?? written / CHARACTERS_PER_TOKEN;
      if (result) usualOutput += (output - usualOutput) / 4;
      const excess = (result?.usage?.inputTokens ?? input) + output - estimate;
      // Idle time that has passed cannot pay for tokens that are only now known.
      tokensPaidAt = Math.max(tokensPaidAt, performance.now()) + excess * msPerToken * slowdown;
    };
  };
}
