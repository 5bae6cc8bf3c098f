import type { ThinkpackError } from "@thinkpack/core";
import type { Grader } from "@thinkpack/stats";
import { at, isRequestFailure } from "../errors.js";
import { direct } from "../methods/direct.js";
import type { Draft, Method } from "../methods/method.js";
import type { Prompt } from "../prompts/template.js";
import { addUsage, mostUsageOf, noUsage, type Usage } from "../run/cost.js";
import { findFault, isRight, requireGrader } from "../run/judge.js";
import type { Mode, TeacherOptions } from "../run/options.js";
import type { Meter } from "../run/spending-cap.js";
import { createTeacher, type Question } from "../run/teacher.js";
import type { Sampled } from "./sample.js";
import type { Trial } from "./score.js";

export type Planned = ReturnType<Method> & { task: Sampled };

/** Gives a prompt or a method one try on single records, and judges the outcome as `distill` would. */
export function createTrials(options: TeacherOptions, mode: Mode) {
  const teacher = createTeacher(options);
  const grader = mode === "solve" ? requireGrader(options.grader, "Measuring accuracy") : undefined;

  function plan(way: Prompt | Method, task: Sampled): Planned {
    const method = typeof way === "function" ? way : direct((task) => teacher.buildPrompt(way, mode, task));
    return at(`Record ${task.index}`, () => {
      if (grader) isRight({}, task, grader);
      return { ...method(task), task };
    });
  }

  const mostOf = (planned: readonly Planned[]): Usage =>
    mostUsageOf(
      planned.flatMap(({ requests }) => requests),
      options.sampling?.maxTokens ?? 0,
    );

  function judge({ question, reply }: Draft, task: Sampled) {
    const right = mode === "explain" || isRight(reply, task, grader as Grader);
    const rejection = findFault(reply, question, task, right);
    return {
      index: task.index,
      correct: mode === "explain" ? !rejection : right === true,
      parsed: !reply.isTruncated && right !== null && reply.trace !== undefined,
      rejection,
      label: reply.label,
      rationale: reply.trace,
    };
  }

  /** A request that fails says nothing about the prompt, so it gives its error and no trial. */
  async function run(
    { task, drafts }: Planned,
    meter: Meter,
    signal: AbortSignal,
  ): Promise<Trial | ThinkpackError> {
    const usage = noUsage();
    let latencyMs = 0;
    async function ask(question: Question) {
      const reply = await teacher.ask(question, 0, meter, signal);
      addUsage(usage, reply.usage);
      latencyMs += reply.latencyMs;
      return reply;
    }
    try {
      let verdict: ReturnType<typeof judge> | undefined;
      for await (const draft of drafts(ask)) {
        verdict = judge(draft, task);
        if (!verdict.rejection) break;
      }
      const { requests, ...tokens } = usage;
      return {
        ...(verdict as NonNullable<typeof verdict>),
        latencyMs,
        ...tokens,
        ...(requests > 1 && { requests }),
      };
    } catch (error) {
      if (isRequestFailure(error)) return error;
      throw error;
    }
  }

  return { teacher, plan, mostOf, run };
}
