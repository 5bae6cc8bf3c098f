import type { Message } from "@thinkpack/core";
import type { Row } from "../task.js";
import { addUsage, noUsage, priced, type Usage } from "./cost.js";
import { createPlans } from "./modes.js";
import type { PlanOptions } from "./options.js";

/** The length of a short trace. A teacher that thinks first writes several times this. */
const ASSUMED_OUTPUT_TOKENS = 400;

export interface Estimate {
  records: number;
  /** Records that need a request. */
  asked: number;
  /** If every first try is accepted, and each reply has `assumedOutputTokens`. */
  likely: Usage & { cost?: number };
  assumedOutputTokens: number;
  /** If every try is used and runs to the token limit. Absent without a limit. */
  most?: Usage & { cost?: number };
}

export interface Planner {
  /**
   * The first request that a record would make, if any. It throws what `distill` would throw for the record. The record
   * gets a trace at any `rationaleRate` above its `draw`.
   */
  add(record: object): { prompt: string; messages: Message[]; draw: number } | undefined;
  estimate(): Estimate;
}

/** A dry run of `distill`, with the same options and no backend. */
export function createPlanner(options: PlanOptions = {}): Planner {
  const planFor = createPlans(options);
  const maxTokens = options.sampling?.maxTokens;
  const outputTokens = Math.min(ASSUMED_OUTPUT_TOKENS, maxTokens ?? ASSUMED_OUTPUT_TOKENS);
  const [likely, most] = [noUsage(), noUsage()];
  const counts = { records: 0, asked: 0 };

  return {
    add(record) {
      const plan = planFor(record as Row);
      counts.records++;
      if (plan.most.requests) counts.asked++;
      addUsage(most, plan.most);
      addUsage(likely, plan.likely(outputTokens));
      const first = plan.first();
      return first && { ...first, draw: plan.draw() };
    },
    estimate: () => ({
      ...counts,
      likely: priced(likely, options.prices),
      assumedOutputTokens: outputTokens,
      ...(maxTokens && { most: priced(most, options.prices) }),
    }),
  };
}
