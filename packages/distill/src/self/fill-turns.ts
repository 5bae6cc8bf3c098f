import type { Backend, ChatCompletion, Completion, Message } from "@thinkpack/core";
import { EARLIER_REASONING, withEitherSignal } from "@thinkpack/core/internal";
import type { Grader } from "@thinkpack/stats";
import { markupOf } from "../prompts/escape.js";
import { checkTrace } from "../run/check-trace.js";
import { readUsage, roughTokens } from "../run/cost.js";
import { isRight } from "../run/judge.js";
import { loops } from "../run/loops.js";
import type { PlanOptions } from "../run/options.js";
import {
  type DistillResult,
  noteEarlyAnswer,
  outcomeOfFailure,
  type RejectionReason,
  type TurnCounts,
} from "../run/result.js";
import type { Meter } from "../run/spending-cap.js";
import { type Row, setTrace, type Task } from "../task.js";
import type { OpenTurn } from "./find-turns.js";
import type { Hinter } from "./hint.js";
import type { Thinker, Thought, ThoughtRequest } from "./thinker.js";

/** Stands where the other modes name their prompt. */
export const PROMPT_ID = "self";

type Result = DistillResult & { turns: TurnCounts };

/** Gives the function that asks for each turn's thought, checks it, and puts it into the result's record. */
export function createTurnFiller(thinker: Thinker, hinter: Hinter | undefined, options: PlanOptions) {
  const { tries = 1, countTokens = roughTokens } = options;
  const markup = markupOf("", thinker.tag);

  function findFault(
    { reasoning, answer, isClosed, finish }: Thought,
    turn: OpenTurn,
  ): RejectionReason | undefined {
    // More tokens would not have helped a loop.
    if (finish === "length" && (!isClosed || turn.isGraded))
      return loops(`${reasoning}\n${answer}`) ? "looping" : "truncated";
    if (!isClosed && reasoning) return "unparsed";
    const fault = checkTrace(reasoning, turn, { markup }, false);
    if (fault || !turn.isGraded) return fault;
    const right = isRight({ answer }, turn, options.grader as Grader);
    return right ? undefined : right === false ? "wrong_answer" : "unparsed";
  }

  /** The backend, with each of a request's replies charged to the meter. */
  function metered({ text, most }: ThoughtRequest, meter: Meter): Backend {
    const backend = options.backend as Backend;
    async function charge<Reply extends Completion>(send: (onBrokenOff: () => void) => Promise<Reply>) {
      const { reply } = await meter.count(most, async (onBrokenOff) => {
        const reply = await send(onBrokenOff);
        const written = ((reply as ChatCompletion).reasoning ?? "") + reply.text;
        return { reply, ...readUsage(reply, written, () => countTokens(text), countTokens) };
      });
      return reply;
    }
    return {
      complete: (request) => charge((onBrokenOff) => backend.complete({ ...request, onBrokenOff })),
      chat: (request) => charge((onBrokenOff) => backend.chat({ ...request, onBrokenOff })),
    };
  }

  return async (
    task: Task,
    turns: readonly OpenTurn[],
    result: Result,
    meter: Meter,
    signal: AbortSignal,
  ) => {
    const history = [...task.context.messages];

    async function findThought(turn: OpenTurn): Promise<string | undefined> {
      const request = thinker.request({ ...task.context, messages: history.slice(0, turn.at) });
      let wasWrong = false;
      for (let sample = 0; sample < tries; sample++) {
        options.signal?.throwIfAborted();
        const thought = await withEitherSignal(signal, options.signal, (either) =>
          request.send(metered(request, meter), { sample, needsAnswer: turn.isGraded, signal: either }),
        );
        const reason = findFault(thought, turn);
        if (!reason) return thought.reasoning;
        const text = [thought.reasoning, thought.answer].filter(Boolean).join("\n\n");
        result.rejections.push({ reason, prompt: PROMPT_ID, text });
        wasWrong ||= reason === "wrong_answer";
      }
      if (!(hinter && wasWrong)) return undefined;
      const hinted = await hinter.ask(turn, meter, signal);
      if (typeof hinted !== "string") return void result.rejections.push(hinted);
      result.hinted = (result.hinted ?? 0) + 1;
      noteEarlyAnswer(result, hinted, turn);
      return hinted;
    }

    try {
      // One after another, since in a tool loop the model sees its earlier thoughts, in training as at inference.
      for (const turn of turns) {
        const reasoning = await findThought(turn);
        result.turns[reasoning === undefined ? "rejected" : "accepted"]++;
        if (reasoning === undefined) continue;
        if (options.grader !== undefined && !turn.isGraded) result.turns.ungraded++;
        if (turn.at === history.length) setTrace(result.record, reasoning, options);
        else {
          history[turn.at] = { ...(history[turn.at] as Message), reasoning };
          setEarlierThought(result.record, history, turn.at);
        }
      }
      result.outcome = result.turns.accepted ? "accepted" : "rejected";
    } catch (error) {
      Object.assign(result, outcomeOfFailure(error));
    }
    return result;
  };
}

/** The record's messages stay as they are, in any layout. A list beside them has an entry for each earlier turn. */
function setEarlierThought(record: Row, history: readonly Message[], at: number): void {
  const stored = record[EARLIER_REASONING];
  // A table's cell holds the list as JSON text.
  const list: unknown = typeof stored === "string" && stored.trim() ? JSON.parse(stored) : stored;
  const places = history.flatMap(({ role }, place) => (role === "assistant" ? place : []));
  record[EARLIER_REASONING] = places.map((place, entry) =>
    place === at ? history[at]?.reasoning : (Array.isArray(list) && list[entry]) || "",
  );
}
