// Any change to these texts changes every request, so runs that users have cached or batched would be paid for again.
import { METHOD_PROMPTS } from "./method-prompts.js";
import type { PromptTemplate } from "./template.js";

const QUESTION_AND_ANSWER = `<question>
{{ question }}
</question>

<answer>
{{ answer }}
</answer>`;

const explain = {
  id: "explain",
  variables: {
    preamble:
      "Below are a question and its answer. Write the thinking that leads from the one to the other, step by step, " +
      "in the voice of someone who sees only the question and works the answer out. " +
      "Do not say or hint that you were shown an answer.",
    example: "",
  },
  user: `{{ preamble }}

{% if example %}
Thinking of this style and length is wanted:
<example>
{{ example }}
</example>

{% endif %}
{% for shot in examples %}
<example>
<question>
{{ shot.question }}
</question>
<answer>
{{ shot.answer }}
</answer>
{% if shot.reasoning %}
{{ tag.open }}
{{ shot.reasoning }}
{{ tag.close }}
{% endif %}
</example>

{% endfor %}
${QUESTION_AND_ANSWER}

Reply with that thinking alone. Begin with {{ tag.open }} and end with {{ tag.close }}.`,
} satisfies PromptTemplate;

/** Asking to derive first cut the harm of a shown answer from 16 points to 4 in Lee et al., arXiv 2607.14552. */
const derive = {
  id: "derive",
  variables: {
    example: "",
    preamble:
      "Below are a question and its answer. Set the answer aside, and work the question out from the start, step by step, " +
      "in the voice of someone who sees only the question. Name no result before your steps have reached it. " +
      "Only then compare your result with the answer. If they differ, find the faulty step and go on from there, " +
      "as someone would who had checked their own work. End with the result. " +
      "Do not say or hint that you were shown an answer.",
  },
  user: explain.user,
} satisfies PromptTemplate;

const asking = (showsReasoning: boolean) => `{% for shot in examples %}
<example>
<question>
{{ shot.question }}
</question>
${showsReasoning ? "{% if shot.reasoning %}\n{{ shot.reasoning }}\n{% endif %}\n" : ""}Answer: {{ shot.answer }}
</example>

{% endfor %}
<question>
{{ question }}
</question>

{{ guidance }}
End with a line that starts with "Answer:" and gives only the final answer.`;

const solve: PromptTemplate = {
  id: "solve",
  variables: { guidance: "Work through the question step by step." },
  user: asking(true),
};

const label = {
  id: "label",
  variables: { guidance: "Answer the question, and do not explain." },
  user: asking(false),
};

const revise = {
  id: "revise",
  user: `Check the draft of someone's thinking below. Each step must be right, and it must arrive at the answer without relying on having seen it.

${QUESTION_AND_ANSWER}

<draft>
{{ rationale }}
</draft>

If the draft is sound, reply with the one word SOUND. If not, write it anew in the same voice, with no word about the draft or this check. Begin that with {{ tag.open }} and end it with {{ tag.close }}.`,
};

export const BUILT_IN = { explain, derive, solve, label, revise, ...METHOD_PROMPTS } satisfies Record<
  string,
  PromptTemplate
>;
