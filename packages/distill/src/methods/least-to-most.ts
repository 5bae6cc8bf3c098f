import { type Method, type MethodSettings, readList, STAND_IN, unusable, withSteps } from "./method.js";

const LIKELY_PARTS = 3;

/** Splits the question into simpler ones, solves those in order with the earlier results in view, and then answers. */
export function leastToMost({ build, depth = 5 }: MethodSettings<"split" | "solve" | "answer">): Method {
  return (task) => {
    const split = build("split", task, { limit: depth });
    const standIns = Array(depth).fill({ question: STAND_IN, solution: STAND_IN });
    return {
      requests: [
        { question: split, most: 1, likely: 1, quotes: 0 },
        {
          question: build("solve", task, { solved: standIns, subquestion: STAND_IN }),
          most: depth,
          likely: Math.min(LIKELY_PARTS, depth),
          quotes: depth,
        },
        { question: build("answer", task, { solved: standIns }), most: 1, likely: 1, quotes: depth + 1 },
      ],
      size: { replies: depth + 2 },

      async *drafts(ask) {
        const list = await ask(split);
        const subquestions = readList(list).slice(0, depth);
        if (subquestions.length === 0) return yield unusable(split, list);

        const solved: { question: string; solution: string }[] = [];
        for (const subquestion of subquestions) {
          const question = build("solve", task, { solved, subquestion });
          const reply = await ask(question);
          if (reply.isTruncated || !reply.said.trim()) return yield unusable(question, reply);
          solved.push({ question: subquestion, solution: reply.said.trim() });
        }

        const last = build("answer", task, { solved });
        const steps = solved.map(({ question, solution }) => `${question}\n${solution}`);
        yield withSteps(steps, last, await ask(last));
      },
    };
  };
}
