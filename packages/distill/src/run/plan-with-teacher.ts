import { ThinkpackError } from "@thinkpack/core";
import type { Grader } from "@thinkpack/stats";
import { draw } from "../draw.js";
import { checkNumber, checkWhole, invalidOption } from "../errors.js";
import { createMethod } from "../methods/create-method.js";
import { direct } from "../methods/direct.js";
import { type Method, type PlannedRequest, STAND_IN } from "../methods/method.js";
import { BUILT_IN } from "../prompts/built-in.js";
import { compilePrompt, type Prompt, type PromptTemplate } from "../prompts/template.js";
import { type Row, readTask, type Task } from "../task.js";
import { likelyUsageOf, mostUsageOf } from "./cost.js";
import { isRight, requireGrader } from "./judge.js";
import type { Mode, PlanOptions } from "./options.js";
import type { Plan } from "./plan.js";
import { unasked } from "./result.js";
import { type RecordPlan, runPlan, type Setup } from "./run-plan.js";
import { createTeacher, type Teacher } from "./teacher.js";
import { createFieldWarner, createResponseFieldCheck } from "./warn-of-fields.js";

/** Plans what a teacher is asked about each record: a vote on its answer if it has none, a trace, and a check of that. */
export function planWithTeacher(options: PlanOptions): (record: Row) => Plan {
  const mode = options.mode === "solve" ? "solve" : "explain";
  const { tries = 1, votes = 0, rationaleRate = 1, seed = 0 } = options;
  const teacher = createTeacher(options);
  checkOptions(options);
  const grader =
    mode === "solve" || votes
      ? requireGrader(options.grader, votes ? "A vote" : "The solve mode")
      : undefined;
  const { method, votePrompt } = choosePrompts(teacher, mode, options);
  const revisePrompt = compileRevise(teacher, options);
  const setup: Setup = { teacher, method, revisePrompt, grader, tries, votes, options };
  const warnOfFields = createFieldWarner(options);
  const checkResponseField = createResponseFieldCheck(options);

  function planRecord(task: Task): RecordPlan {
    const isVoted = task.answer === undefined;
    if (isVoted) checkResponseField(task);
    const vote = isVoted ? teacher.buildPrompt(votePrompt(task), "solve", task) : undefined;
    if (rationaleRate < 1 && draw(seed, "rate", task.question) >= rationaleRate) return { task, vote };
    // This throws for an answer that the grader cannot read.
    if (mode === "solve" && !isVoted) isRight({}, task, grader as Grader);
    const trace = method(isVoted ? { ...task, answer: STAND_IN } : task);
    return { task, vote, trace, votesAreTries: trace.requests[0].question.prompt === vote?.prompt };
  }

  function requestsOf({ task, vote, trace, votesAreTries }: RecordPlan): PlannedRequest[] {
    const requests: PlannedRequest[] = vote
      ? [{ question: vote, most: votes, likely: votes, quotes: 0 }]
      : [];
    if (!trace) return requests;
    const furtherTries = votesAreTries ? Math.max(0, tries - votes) : tries;
    const quotesVote = vote !== undefined;
    for (const { question, most, likely, quotes } of trace.requests) {
      requests.push({
        question,
        most: most * furtherTries,
        likely: votesAreTries ? 0 : likely,
        quotes,
        quotesVote,
      });
    }
    if (!revisePrompt) return requests;
    const { drafts = 1, replies = 1 } = trace.size ?? {};
    const question = teacher.buildPrompt(
      revisePrompt,
      "explain",
      vote ? { ...task, answer: STAND_IN } : task,
      { rationale: STAND_IN },
    );
    const most = drafts * (furtherTries + (votesAreTries ? votes : 0));
    return [...requests, { question, most, likely: 1, quotes: replies, quotesVote }];
  }

  return (record) => {
    const task = readTask(record, options, votes ? "voted" : "votable");
    const plan = task.trace === undefined ? planRecord(task) : { task };
    const requests = requestsOf(plan);
    const first = requests[0]?.question;
    warnOfFields(
      task,
      requests.map(({ question }) => question.prompt),
    );
    const most = mostUsageOf(requests, options.sampling?.maxTokens ?? 0);
    return {
      most,
      draw: () => draw(seed, "rate", task.question),
      likely: (outputTokens) => likelyUsageOf(requests, outputTokens, teacher.countTokens),
      first: () => first && { prompt: first.prompt.id, messages: first.messages },
      unasked: () => unasked(task.record, task.trace !== undefined, most),
      run: (meter, signal) =>
        runPlan(plan, setup, (question, sample) => teacher.ask(question, sample, meter, signal)),
    };
  };
}

function choosePrompts(
  teacher: Teacher,
  mode: Mode,
  options: PlanOptions,
): { method: Method; votePrompt: (task: Task) => Prompt } {
  const { method = "direct", prompts = [BUILT_IN[mode]], labelPrompts, votes, seed = 0 } = options;
  const mix = (templates: readonly PromptTemplate[], asked: Mode, purpose: string) =>
    weightedChoice(
      templates.map((template) => teacher.compile(template, asked)),
      ({ question }) => draw(seed, purpose, question),
    );
  const ownVotePrompt = () => mix(labelPrompts ?? [BUILT_IN.solve], "solve", "label");
  if (method !== "direct")
    return { method: createMethod(method, teacher, mode, options), votePrompt: ownVotePrompt() };

  const tracePrompt = mix(prompts, mode, "rationale");
  return {
    method: direct((task) => teacher.buildPrompt(tracePrompt(task), mode, task)),
    // With one prompt for both, the votes are tries as well, at no further cost.
    votePrompt: labelPrompts || (mode === "explain" && votes) ? ownVotePrompt() : tracePrompt,
  };
}

/** `drawFor` gives a number from 0 to 1 that is the same for a task in every run. */
function weightedChoice(prompts: Prompt[], drawFor: (task: Task) => number): (task: Task) => Prompt {
  const total = prompts.reduce((sum, { weight }) => sum + weight, 0);
  if (total === 0)
    throw invalidOption("A mix of prompts is empty. Give at least one, with a weight above 0.");
  if (prompts.length === 1) return () => prompts[0] as Prompt;
  return (task) => {
    let left = total * drawFor(task);
    for (const prompt of prompts) {
      left -= prompt.weight;
      if (left < 0) return prompt;
    }
    return prompts.findLast(({ weight }) => weight > 0) as Prompt;
  };
}

function compileRevise({ tag }: Teacher, { revise }: PlanOptions): Prompt | undefined {
  const prompt = revise ? compilePrompt(revise === true ? BUILT_IN.revise : revise, tag) : undefined;
  if (!prompt || prompt.uses("rationale")) return prompt;
  throw invalidOption(`The prompt "${prompt.id}" does not show the trace to check. Add {{ rationale }}.`);
}

function checkOptions(options: PlanOptions): void {
  const { votes, minAgreement, labelPrompts, prompts, method = "direct" } = options;
  checkWhole("votes", votes, 1);
  checkNumber("minAgreement", minAgreement, 1);
  const stray = (["turns", "history", "hint"] as const).find((name) => options[name]);
  if (stray)
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `${name(stray)} applies to a model's own thoughts. Remove it, or add ${name("mode", "self")}.`,
    );
  if (prompts && method !== "direct")
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `${name("prompts")} applies to the direct method. Replace a prompt of ${method} with ${name("methodPrompts")}.`,
    );
  if (!votes && (labelPrompts || minAgreement !== undefined))
    throw invalidOption("Label prompts and a least agreement apply to a vote. Give the number of votes too.");
}
