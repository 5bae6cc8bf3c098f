// As with the other built-in prompts, any change to these texts makes users pay again for what they have cached.
import type { PromptTemplate } from "./template.js";

/** In `explain` mode every step sees the answer. */
const QUESTION = `<question>
{{ question }}
</question>

{% if answer is defined %}
Your work must lead to this answer, in the voice of someone who has not seen it. Do not say or hint that you were shown it.
<answer>
{{ answer }}
</answer>

{% endif %}
`;

const SOLVED = `{% for part in solved %}
<solved>
{{ part.question }}
{{ part.solution }}
</solved>

{% endfor %}
`;

const STEPS = `{% if steps %}
<steps>
{% for step in steps %}
{{ step }}
{% endfor %}
</steps>

{% endif %}
`;

const ENDING = `{% if answer is not defined %}
End with a line that starts with "Answer:" and gives only the final answer.
{% endif %}`;

const CONCLUDE = `Go on from there, in the same voice, with only what is still needed to answer the question. Do not repeat what is done.
${ENDING}`;

const TEXTS = {
  "least-to-most:split": `${QUESTION}Do not answer yet. List the simpler questions that have to be answered first, at most {{ limit }}, so that each needs only those before it. Reply with a numbered list of questions, and nothing else.`,
  "least-to-most:solve": `${QUESTION}${SOLVED}Work out this part of it, briefly, and go no further:
{{ subquestion }}`,
  "least-to-most:answer": `${QUESTION}${SOLVED}${CONCLUDE}`,

  "tree:propose": `${QUESTION}${STEPS}Propose {{ limit }} different ways to take the next step of reasoning. They are alternatives, not a sequence. Carry each one out in a sentence or two that stand on their own, and end it with [final] if no further step is needed. Reply with a numbered list, and nothing else.`,
  "tree:score": `${QUESTION}${STEPS}Judge these steps. Are they correct, and how likely are they to lead to the right answer? End with a line that starts with "Score:" and gives a number from 0 to 10.`,
  "tree:answer": `${QUESTION}${STEPS}${CONCLUDE}`,

  "adaptive:solve": `${QUESTION}Work through the question in at most {{ limit }} short steps.
${ENDING}`,
};

export type MethodPromptName = keyof typeof TEXTS;

/** By method and step. */
export const METHOD_PROMPTS = Object.fromEntries(
  Object.entries(TEXTS).map(([id, user]) => [id, { id, user }]),
) as Record<MethodPromptName, PromptTemplate>;
