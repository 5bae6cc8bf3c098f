import type { TagPair } from "@thinkpack/core";
import type { Grader } from "@thinkpack/stats";
import { BUILT_IN } from "../prompts/built-in.js";
import { markupOf } from "../prompts/escape.js";
import { checkTrace } from "../run/check-trace.js";
import { mostUsage } from "../run/cost.js";
import { checkEarlyAnswer, findFault, reachesAnswer } from "../run/judge.js";
import type { PlanOptions } from "../run/options.js";
import type { Rejection } from "../run/result.js";
import type { Meter } from "../run/spending-cap.js";
import { createTeacher } from "../run/teacher.js";
import type { OpenTurn } from "./find-turns.js";

export type Hinter = ReturnType<typeof createHinter>;

/** Shows the model the answer to a turn that it got wrong, and asks it to derive that before it looks. */
export function createHinter(modelTag: TagPair, options: PlanOptions) {
  // The option names the model's own tag. The trace needs another, since its thought about the hint is not wanted.
  const teacher = createTeacher({ ...options, tag: undefined });
  const prompt = teacher.compile(BUILT_IN.derive, "explain");
  const markup = markupOf("", modelTag);
  const taskOf = ({ question, answer }: OpenTurn) => ({
    ...{ question, answer },
    ...{ record: {}, findings: [], context: { messages: [] } },
  });
  const questionOf = (turn: OpenTurn) => teacher.buildPrompt(prompt, "explain", taskOf(turn));

  return {
    most: (turn: OpenTurn) => mostUsage(questionOf(turn).messages, options.sampling?.maxTokens ?? 0),

    async ask(turn: OpenTurn, meter: Meter, signal: AbortSignal): Promise<string | Rejection> {
      const question = questionOf(turn);
      const reply = await teacher.ask(question, 0, meter, signal);
      const { trace = "" } = reply;
      const reason =
        findFault(reply, question, taskOf(turn), true) ??
        checkTrace(trace, turn, { markup }, true) ??
        (reachesAnswer(trace, turn, options.grader as Grader) ? undefined : "wrong_answer") ??
        checkEarlyAnswer(trace, turn, options);
      return reason ? { reason, prompt: prompt.id, text: trace || reply.text } : trace;
    },
  };
}
