import { ThinkpackError } from "@thinkpack/core";
import { draw } from "../draw.js";
import { invalidOption } from "../errors.js";
import { addUsage, noUsage, roughTokens, type Usage } from "../run/cost.js";
import type { PlanOptions } from "../run/options.js";
import type { Plan } from "../run/plan.js";
import { noTurns, unasked } from "../run/result.js";
import { checkTeacherOptions } from "../run/teacher.js";
import { createFieldWarner } from "../run/warn-of-fields.js";
import { type Row, readTask } from "../task.js";
import { createChatThinker } from "./chat-thinker.js";
import { createTurnFiller, PROMPT_ID } from "./fill-turns.js";
import { findTurns } from "./find-turns.js";
import { createHinter } from "./hint.js";
import { createTemplateThinker } from "./template-thinker.js";

const FOR_TEACHERS = ["prompts", "examples", "votes", "minAgreement", "labelPrompts", "revise"] as const;

/** The `self` mode: the model that is to be tuned thinks on each trained turn, and the record keeps its own answers. */
export function planOwnThoughts(options: PlanOptions): (record: Row) => Plan {
  checkOptions(options);
  const { tokenizer, tries = 1, rationaleRate = 1, seed = 0, countTokens = roughTokens } = options;
  const thinker = tokenizer ? createTemplateThinker(tokenizer, options) : createChatThinker(options);
  const hinter = options.hint ? createHinter(thinker.tag, options) : undefined;
  const fillTurns = createTurnFiller(thinker, hinter, options);
  const warnOfFields = createFieldWarner(options);

  return (record) => {
    const task = readTask(record, options, "required", thinker.template);
    warnOfFields(task);
    const { context, question } = task;
    const { open, unfit } = findTurns(task, options, thinker.offSwitches);
    const drawn = draw(seed, "rate", question);
    const chosen = drawn < rationaleRate ? open : [];
    const requests = chosen.map(({ at }) =>
      thinker.request({ ...context, messages: context.messages.slice(0, at) }),
    );

    // A turn's prompt may hold the thoughts of all the turns before it.
    const most = noUsage();
    for (const [earlier, { most: usage }] of requests.entries())
      addUsage(most, { ...usage, inputTokens: usage.inputTokens + earlier * usage.outputTokens }, tries);
    for (const turn of chosen) if (hinter && turn.isGraded) addUsage(most, hinter.most(turn));
    const likely = (outputTokens: number): Usage => ({
      requests: requests.length,
      inputTokens: requests.reduce((sum, { text }) => sum + countTokens(text), 0),
      outputTokens: requests.length * outputTokens,
    });
    const hasTrace = task.trace !== undefined && open.length === 0;
    const start = () => ({ ...unasked(task.record, hasTrace, most), turns: { ...noTurns(), unfit } });

    return {
      most,
      draw: () => drawn,
      likely,
      first: () => requests[0] && { prompt: PROMPT_ID, messages: requests[0].shown() },
      unasked: start,
      run: (meter, signal) => fillTurns(task, chosen, start(), meter, signal),
    };
  };
}

function checkOptions(options: PlanOptions): void {
  checkTeacherOptions(options);
  const { turns = "all", history, tokenizer } = options;
  if (turns !== "all" && turns !== "last") throw invalidOption(`Invalid turns "${turns}". Give all or last.`);
  const stray = FOR_TEACHERS.find((name) => options[name] !== undefined && options[name] !== false);
  if (stray)
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `With ${name("mode", "self")} the model gets the record's own prompt and nothing else. Remove ${name(stray)}.`,
    );
  if (options.hint && options.grader === undefined)
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `${name("hint")} is for the answers that the model gets wrong. Add ${name("grader")} to find those.`,
    );
  if (history !== undefined && !tokenizer)
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `Over a chat API, the server decides on earlier reasoning. Add ${name("tokenizer")}, or remove ${name("history")}.`,
    );
}
