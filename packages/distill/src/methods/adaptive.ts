import { type Method, type MethodSettings, type PlannedRequest, withSteps } from "./method.js";

const FEWEST_STEPS = 2;

/** Asks for a short trace, and for one of twice as many steps each time that the last is rejected. */
export function adaptive({ build, depth = 16 }: MethodSettings<"solve">): Method {
  const limits = [Math.min(FEWEST_STEPS, depth)];
  while ((limits.at(-1) as number) < depth) limits.push(Math.min(2 * (limits.at(-1) as number), depth));

  return (task) => {
    // The rejected trace is not shown, or the next one would speak of it.
    const questions = limits.map((limit) => build("solve", task, { limit }));
    const requests = questions.map((question, at) => ({ question, most: 1, likely: at ? 0 : 1, quotes: 0 }));
    return {
      requests: requests as [PlannedRequest, ...PlannedRequest[]],
      size: { drafts: limits.length },
      async *drafts(ask) {
        for (const question of questions) yield withSteps([], question, await ask(question));
      },
    };
  };
}
