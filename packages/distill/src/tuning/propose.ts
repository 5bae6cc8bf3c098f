import { resolveTag } from "@thinkpack/core";
import { compilePrompt } from "../prompts/template.js";
import type { Question } from "../run/teacher.js";
import type { Task } from "../task.js";

/** Enough to show what has worked, and few enough for a small context. */
const SHOWN = { candidates: 20, tasks: 3 };
/** Longer guidance is a worked answer or a ramble, and would be paid for with every record. */
export const MAX_GUIDANCE_LENGTH = 2000;
export const GUIDANCE_TAG = resolveTag("guidance");

const USER = `A model is given questions like these, each with one piece of guidance on how to go about it.

{% for task in tasks %}
<question>
{{ task.question }}
</question>
<answer>
{{ task.answer }}
</answer>

{% endfor %}
This guidance has been tried. The score is the percentage of right answers, and the best comes last.

{% for candidate in candidates %}
<tried score="{{ candidate.score }}">
{{ candidate.guidance }}
</tried>

{% endfor %}
Write new guidance that differs from all of these and will score higher. It must suit every question of this kind, in a few sentences at most. Begin it with {{ tag.open }} and end it with {{ tag.close }}.`;

/** Shows the best guidance so far, and other tasks in each round so that proposals do not fit just a few. */
export function askForGuidance(
  candidates: readonly { guidance: string; accuracy: number }[],
  tasks: readonly Task[],
  round: number,
): Question {
  const prompt = compilePrompt({ id: "propose", user: USER }, GUIDANCE_TAG);
  const best = [...candidates].sort((a, b) => a.accuracy - b.accuracy).slice(-SHOWN.candidates);
  const shown = Array.from({ length: Math.min(SHOWN.tasks, tasks.length) }, (_, at) => {
    const { question, answer } = tasks[(round * SHOWN.tasks + at) % tasks.length] as Task;
    return { question, answer };
  });
  const scored = best.map(({ guidance, accuracy }) => ({ guidance, score: Math.round(100 * accuracy) }));
  return { prompt, mode: "explain", messages: prompt.render({ tasks: shown, candidates: scored }) };
}
