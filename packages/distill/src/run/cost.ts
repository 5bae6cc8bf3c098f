import type { Completion, Message } from "@thinkpack/core";

/** For a million tokens, in any currency. */
export interface Prices {
  input: number;
  output: number;
}

export interface Usage {
  requests: number;
  inputTokens: number;
  outputTokens: number;
}

/** What a chat template adds to the messages, which can include a system prompt of its own. */
const TEMPLATE_TOKENS = { usual: 12, most: 256 };

export const noUsage = (): Usage => ({ requests: 0, inputTokens: 0, outputTokens: 0 });

export function addUsage(total: Usage, part: Usage, times = 1): Usage {
  total.requests += times * part.requests;
  total.inputTokens += times * part.inputTokens;
  total.outputTokens += times * part.outputTokens;
  return total;
}

/** Always taken from sums of tokens, so that it does not depend on the order in which results came. */
export function costOf({ inputTokens, outputTokens }: Usage, prices: Prices): number {
  return (inputTokens * prices.input + outputTokens * prices.output) / 1e6;
}

export const priced = (usage: Usage, prices?: Prices): Usage & { cost?: number } =>
  prices ? { ...usage, cost: costOf(usage, prices) } : { ...usage };

export const roughTokens = (text: string) => Math.ceil(Buffer.byteLength(text) / 4);

const textOf = (messages: readonly Message[]) => messages.map(({ content }) => content).join("\n");

export function likelyInput(messages: readonly Message[], countTokens: (text: string) => number): number {
  return countTokens(textOf(messages)) + TEMPLATE_TOKENS.usual;
}

/** A bound that holds for any tokenizer, since no token is shorter than a byte. */
export function mostUsage(messages: readonly Message[], maxTokens: number, furtherInput = 0): Usage {
  const inputTokens = Buffer.byteLength(textOf(messages)) + TEMPLATE_TOKENS.most + furtherInput;
  return { requests: 1, inputTokens, outputTokens: maxTokens };
}

/** A request, how often it is sent at most and as a rule, and how many earlier replies it may quote. */
interface Repeated {
  question: { messages: readonly Message[] };
  most: number;
  likely: number;
  quotes: number;
  quotesVote?: boolean;
}

export function mostUsageOf(requests: readonly Repeated[], maxTokens: number): Usage {
  const total = noUsage();
  for (const { question, most, quotes, quotesVote } of requests) {
    addUsage(
      total,
      mostUsage(question.messages, maxTokens, (quotes + (quotesVote ? 1 : 0)) * maxTokens),
      most,
    );
  }
  return total;
}

/** A request is taken to quote half of the replies that it may, since the first steps have few before them. */
export function likelyUsageOf(
  requests: readonly Repeated[],
  outputTokens: number,
  countTokens: (text: string) => number,
): Usage {
  const total = noUsage();
  for (const { question, likely, quotes } of requests) {
    const inputTokens =
      likely && likelyInput(question.messages, countTokens) + Math.ceil(quotes / 2) * outputTokens;
    addUsage(total, { requests: 1, inputTokens, outputTokens }, likely);
  }
  return total;
}

/** What a request took: the server's count, or else an estimate from the `text` that came back. */
export function readUsage(
  { usage }: Completion,
  text: string,
  estimateInput: () => number,
  countTokens: (text: string) => number,
): { usage: Usage; isCounted: boolean } {
  // Gateways fill in zeros where their upstream gave no count.
  const counted = text && !usage?.outputTokens ? undefined : usage;
  const tokens = counted ?? { inputTokens: estimateInput(), outputTokens: countTokens(text) };
  return { usage: { requests: 1, ...tokens }, isCounted: counted !== undefined };
}
