import { isThought } from "@thinkpack/core/internal";
import type { Prompt } from "../prompts/template.js";
import type { Task } from "../task.js";
import { loops } from "./loops.js";
import type { RejectionReason } from "./result.js";

const ANSWER = "(?:answer|response|solution|output)s?";
const GIVEN = "(?:given|provided|supplied|shown|stated)";
const SO_CALLED = "(?:(?:correct|final|expected|right|example|sample) )?";

/** Ways to say that the answer came with the question. English and Chinese only. */
const ADMISSIONS = [
  `\\b(?:the|this|that) (?:${GIVEN}|known|reference|target|ground[- ]truth) ${SO_CALLED}${ANSWER}\\b(?! (?:choice|option|format|set|space|variable|value))`,
  `\\b(?:the|this) ${SO_CALLED}${ANSWER} (?:that )?(?:(?:is|was|were|has been) )?(?:already )?(?:${GIVEN} (?:above|below|to (?:me|us)|in the (?:prompt|answer))|provided\\b(?! by (?:the|this) (?:function|tool|api))|already ${GIVEN})`,
  `\\bthe ${SO_CALLED}answer (?:(?:is|was) ${GIVEN}(?: as|[,.:])|given\\b(?! (?:the|that|by|these|this|a|an)\\b))`,
  `\\b(?:I|we)(?:'m|'re|'ve| am| are| was| were| have)(?: been| already){0,2} (?:told|given|shown|provided with)(?: that)? (?:the|an) ${SO_CALLED}answer\\b(?! (?:choice|option|format|should|must|is an? ))`,
  `\\b(?:you|the user)(?: has| have|'ve)?(?: already)? (?:gave|given|provided|told|showed|shown)(?: me| us)? (?:the|an) ${SO_CALLED}answer\\b(?! (?:choice|option|format))`,
  `\\b(?:(?:I|we) already know (?:that )?the ${SO_CALLED}answer|(?:since|as|because) (?:I|we) know (?:that )?the ${SO_CALLED}answer is)\\b`,
  `\\b(?:I|we) (?:need|have) to (?:justify|arrive at|match|reach) the ${SO_CALLED}answer [\\d"']|\\banswer is [^.\\n]{1,80}, so (?:I|we) (?:need|have) to justify\\b`,
  "\\banswer is [^.\\n]{1,80} as (?:given|provided)[.,]|\\b(?:I|we) (?:was|were) shown (?:it|the answer)\\b",
  "\\banswer key\\b|\\bthe answer (?:says|states|mentions|tells (?:me|us))\\b|\\baccording to the answer\\b",
  "(?:给出|给定|提供|已知)的答案|参考答案|标准答案",
].map((pattern) => new RegExp(pattern, "gi"));

const wordsOf = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

/** Why a trace is not fit to train on, if it is not. `sawAnswer` says whether the teacher was shown the answer. */
export function checkTrace(
  trace: string,
  task: Pick<Task, "question" | "answer">,
  prompt: Pick<Prompt, "markup">,
  sawAnswer: boolean,
): RejectionReason | undefined {
  if (!isThought(trace) || ["", wordsOf(task.answer ?? "")].includes(wordsOf(trace))) return "empty";
  if (loops(trace)) return "looping";
  // What the record itself says is fair to speak of. A reasoning delimiter would still end the block in training.
  const own = `${task.question}\n${task.answer ?? ""}`.toLowerCase();
  const brings = (pattern: RegExp) =>
    trace
      .replaceAll("’", "'")
      .match(pattern)
      ?.some((found) => !own.includes(found.toLowerCase()));
  if (trace.match(prompt.markup.reasoning) || brings(prompt.markup.fences)) return "stray_tags";
  return sawAnswer && ADMISSIONS.some(brings) ? "admits_answer" : undefined;
}
