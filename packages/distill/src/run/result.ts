import { ThinkpackError } from "@thinkpack/core";
import type { Task } from "../task.js";
import type { Usage } from "./cost.js";
import { type EarlyAnswers, earlyAnswers, givesAnswerEarly } from "./early-answer.js";

export type RejectionReason =
  /** The reply ran out of tokens. */
  | "truncated"
  | "empty"
  /** The reply lacks the tag, or does not match a pattern, or has no answer that the grader can find. */
  | "unparsed"
  | "looping"
  | "stray_tags"
  /** The trace speaks of having been given the answer. */
  | "admits_answer"
  /** It states the answer in its first fifth. Only under `rejectEarlyAnswers`. */
  | "early_answer"
  | "wrong_answer"
  | "no_majority"
  /** The second pass neither found the trace sound nor gave a usable one in its place. */
  | "failed_check";

export interface Rejection {
  reason: RejectionReason;
  /** The template's id. */
  prompt: string;
  /** The trace if one was found, or else the reply. For a vote, the count. */
  text: string;
}

export type Outcome =
  | "accepted"
  | "rejected"
  /** It came with a trace, and was left alone. */
  | "had_trace"
  /** The rationale rate asks for no trace of it, or in `self` mode none of its turns can take one. */
  | "skipped"
  | "over_cap"
  /** A request for it waits in a batch. */
  | "pending"
  /** A request for it failed for good. */
  | "failed";

/** What became of the assistant's turns that lacked a thought, in `self` mode. */
export interface TurnCounts {
  accepted: number;
  rejected: number;
  /** Accepted ones that the grader did not judge: tool calls, and earlier answers that it cannot read. */
  ungraded: number;
  /** Not asked about: marked against training, with thinking off, with nothing to answer, or after a spelt chat token. */
  unfit: number;
}

export const noTurns = (): TurnCounts => ({ accepted: 0, rejected: 0, ungraded: 0, unfit: 0 });

export interface DistillResult<Item = Record<string, unknown>> {
  /** A copy of the record, with the trace and the voted answer if it got them. */
  record: Item & { reasoning?: string };
  outcome: Outcome;
  /** Every try that was turned down, also where a later one was accepted. */
  rejections: Rejection[];
  /** Whether it got an answer from a vote. Absent where there was none to hold. */
  labelled?: boolean;
  revised?: boolean;
  /** In `self` mode. The record counts as accepted if one of its turns is. */
  turns?: TurnCounts;
  /** How many of its traces came with a hint. Absent where none did. */
  hinted?: number;
  /** For each accepted trace that was written with a short answer in view, whether it states that in its first fifth. */
  earlyAnswers?: boolean[];
  /** Why its request failed. */
  error?: string;
}

/** Tokens and cost are those of all results, whether they came from the server, a cache or a batch. */
export interface DistillSummary extends Usage {
  records: number;
  outcomes: Record<Outcome, number>;
  /** Accepted records among those accepted or rejected. Absent where there are none. */
  yield?: number;
  /** Tries, by the reason that they were turned down. */
  rejections: Partial<Record<RejectionReason, number>>;
  /** Records whose vote gave an answer, and those whose vote gave none. */
  labelled: number;
  unlabelled: number;
  revised: number;
  /** In `self` mode. */
  turns?: TurnCounts;
  /** Traces that came with a hint. Absent where none did. */
  hinted?: number;
  /** Of the accepted traces that were written with a short answer in view. Absent where there are none. */
  earlyAnswers?: EarlyAnswers;
  /** Requests whose tokens are an estimate, since the server gave no count. */
  uncounted: number;
  /** Absent without prices. */
  cost?: number;
}

export function startCounts() {
  const outcomes = { accepted: 0, rejected: 0, had_trace: 0, skipped: 0, over_cap: 0, pending: 0, failed: 0 };
  const rejections: DistillSummary["rejections"] = {};
  const counts = { records: 0, labelled: 0, unlabelled: 0, revised: 0 };
  let turns: TurnCounts | undefined;
  let [hinted, checked, early] = [0, 0, 0];
  return {
    add(result: DistillResult): void {
      counts.records++;
      outcomes[result.outcome]++;
      for (const { reason } of result.rejections) rejections[reason] = (rejections[reason] ?? 0) + 1;
      if (result.labelled !== undefined) counts[result.labelled ? "labelled" : "unlabelled"]++;
      if (result.revised) counts.revised++;
      hinted += result.hinted ?? 0;
      checked += result.earlyAnswers?.length ?? 0;
      early += result.earlyAnswers?.filter(Boolean).length ?? 0;
      for (const [name, count] of Object.entries(result.turns ?? {})) {
        turns ??= noTurns();
        turns[name as keyof TurnCounts] += count;
      }
    },
    read() {
      const judged = outcomes.accepted + outcomes.rejected;
      const share = judged ? { yield: outcomes.accepted / judged } : {};
      return {
        ...counts,
        outcomes: { ...outcomes },
        ...share,
        rejections: { ...rejections },
        ...(turns && { turns: { ...turns } }),
        ...(hinted > 0 && { hinted }),
        ...(checked > 0 && { earlyAnswers: earlyAnswers(checked, early) }),
      };
    },
  };
}

/** Notes whether an accepted trace, written with the answer in view, gives that away. */
export function noteEarlyAnswer(
  result: DistillResult,
  trace: string,
  task: Pick<Task, "question" | "answer">,
): void {
  const isEarly = givesAnswerEarly(trace, task);
  if (isEarly !== undefined) result.earlyAnswers = [...(result.earlyAnswers ?? []), isEarly];
}

/** What a request's failure makes of its record. One that ends the run is thrown again. */
export function outcomeOfFailure(error: unknown): Pick<DistillResult, "outcome" | "error"> {
  const code = error instanceof ThinkpackError && error.code;
  if (code === "REQUEST_PENDING") return { outcome: "pending" };
  if (code === "COST_EXCEEDED") return { outcome: "over_cap" };
  if (code === "REQUEST_FAILED") return { outcome: "failed", error: (error as Error).message };
  throw error;
}

/** The result of a record for which nothing is asked. If something would have been, the cap is why. */
export function unasked(record: Record<string, unknown>, hasTrace: boolean, most: Usage): DistillResult {
  const outcome = hasTrace ? "had_trace" : most.requests ? "over_cap" : "skipped";
  return { record: { ...record }, outcome, rejections: [] };
}
