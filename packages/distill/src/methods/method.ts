import type { Reply } from "../run/read-reply.js";
import type { Question } from "../run/teacher.js";
import type { Task } from "../task.js";

/** One way of getting a trace from a teacher. It builds its prompts at once, so a record's faults show before it is paid for. */
export type Method = (task: Task) => {
  /** What one try asks, in order, for the dry run and the spending cap. */
  requests: [PlannedRequest, ...PlannedRequest[]];
  /** The most drafts that a try gives, and the most replies that one is made of. Default: one of each. */
  size?: { drafts?: number; replies?: number };
  /** One try. The caller checks each draft, and takes the next only if it has rejected that one. */
  drafts(ask: Ask): AsyncGenerator<Draft, void>;
};

export interface PlannedRequest {
  /** It has `STAND_IN` in place of what earlier replies will say. */
  question: Question;
  /** How often it is sent at most, and in a try that goes well. */
  most: number;
  likely: number;
  /** How many earlier replies it may quote. */
  quotes: number;
  /** Whether it may also quote a voted answer, which is a reply at worst and a few tokens as a rule. */
  quotesVote?: boolean;
}

export type Ask = (question: Question) => Promise<Reply>;

/** A trace and its answer, in the form of a reply, with the request that ended it. */
export interface Draft {
  question: Question;
  reply: Reply;
}

/** What a method of several requests is made from. */
export interface MethodSettings<Step extends string> {
  /** Builds the prompt of one of its steps. */
  build(step: Step, task: Task, values: Record<string, unknown>): Question;
  depth?: number;
  width?: number;
  branches?: number;
}

export const STAND_IN = "…";

/** The draft that a last reply makes of the steps before it. */
export function withSteps(steps: readonly string[], question: Question, reply: Reply): Draft {
  // A teacher that was shown the answer announces none, so all that it says is reasoning.
  const last = question.mode === "explain" ? reply.trace || reply.said : reply.trace;
  const trace = last === undefined ? undefined : [...steps, last].join("\n\n").trim();
  return { question, reply: { ...reply, trace } };
}

/** The draft of a try that ends early, because a reply was cut off or could not be read. */
export function unusable(question: Question, reply: Reply): Draft {
  return { question, reply: { ...reply, trace: undefined, answer: undefined, label: undefined } };
}

const ITEM = /^[ \t]{0,3}(?:\*\*)?(?:\d{1,2}[.)]|[-*•])(?:\*\*)?\s+/m;

/** The different items of a numbered or bulleted list. An item ends at the next one, or at a blank line. */
export function readList({ said, isTruncated }: Reply): string[] {
  const items = isTruncated ? [] : said.split(ITEM).slice(1);
  return [...new Set(items.map((item) => item.trim().split(/\n\s*\n/)[0] as string).filter(Boolean))];
}

/** `Promise.all`, but all are awaited even if one fails, so that the others reach the cache or the batch. */
export async function awaitAll<Value>(promises: Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
