import type { Reply } from "../run/read-reply.js";
import type { Task } from "../task.js";
import {
  type Ask,
  awaitAll,
  type Draft,
  type Method,
  type MethodSettings,
  readList,
  STAND_IN,
  unusable,
  withSteps,
} from "./method.js";

const LIKELY_LEVELS = 3;
/** How the prompt asks the teacher to mark a step that ends the reasoning. */
const FINAL_MARK = /\s*\[final\][.\s]*$/i;

interface Path {
  steps: string[];
  isFinal: boolean;
  score: number;
}

/** A beam search: proposes next steps for each path, has the teacher score them, and keeps the best few. */
export function tree({
  build,
  depth = 5,
  width = 2,
  branches = 3,
}: MethodSettings<"propose" | "score" | "answer">): Method {
  const propose = (task: Task, steps: string[]) => build("propose", task, { steps, limit: branches });

  /** The paths that go one step further, or the draft that says why there are none. */
  async function extend(task: Task, paths: Path[], ask: Ask): Promise<Path[] | Draft> {
    const questions = paths.map(({ steps }) => propose(task, steps));
    const lists = await awaitAll(questions.map(ask));
    const longer = paths.flatMap(({ steps }, at) =>
      readList(lists[at] as Reply)
        .slice(0, branches)
        .map((step) => ({ steps: [...steps, step.replace(FINAL_MARK, "")], isFinal: FINAL_MARK.test(step) })),
    );
    if (longer.length === 0) return unusable(questions[0] as Draft["question"], lists[0] as Reply);

    const scoring = longer.map(({ steps }) => build("score", task, { steps }));
    const verdicts = await awaitAll(scoring.map(ask));
    const scored = longer.map((path, at) => ({ ...path, score: readScore(verdicts[at] as Reply) }));
    const rated = scored.filter(({ score }) => !Number.isNaN(score));
    return rated.length > 0 ? rated : unusable(scoring[0] as Draft["question"], verdicts[0] as Reply);
  }

  return (task) => {
    const steps = Array(depth).fill(STAND_IN);
    /** The first level has one path to extend, and each later one up to `width`. */
    const extensions = (levels: number) => 1 + (Math.min(levels, depth) - 1) * width;
    const [most, likely] = [extensions(depth), extensions(LIKELY_LEVELS)];
    return {
      requests: [
        { question: propose(task, []), most: 1, likely: 1, quotes: 0 },
        { question: propose(task, steps), most: most - 1, likely: likely - 1, quotes: depth - 1 },
        {
          question: build("score", task, { steps }),
          most: most * branches,
          likely: likely * branches,
          quotes: depth,
        },
        { question: build("answer", task, { steps }), most: 1, likely: 1, quotes: depth },
      ],
      size: { replies: depth + 1 },

      async *drafts(ask) {
        let beam: Path[] = [{ steps: [], isFinal: false, score: 0 }];
        for (let level = 0; level < depth && !beam[0]?.isFinal; level++) {
          const longer = await extend(
            task,
            beam.filter(({ isFinal }) => !isFinal),
            ask,
          );
          if (!Array.isArray(longer)) return yield longer;
          beam = [...beam.filter(({ isFinal }) => isFinal), ...longer]
            .sort((a, b) => b.score - a.score)
            .slice(0, width);
        }
        const best = (beam[0] as Path).steps;
        const last = build("answer", task, { steps: best });
        yield withSteps(best, last, await ask(last));
      },
    };
  };
}

/** NaN where the reply gives none. */
function readScore({ said, isTruncated }: Reply): number {
  const scores = [
    ...said.matchAll(/(?:score\W{0,6}|^\W{0,3}(?=[\d.]+(?:\s*\/\s*10)?\W*$))(\d+(?:\.\d+)?)/gim),
  ];
  return isTruncated ? Number.NaN : Number(scores.at(-1)?.[1]);
}
