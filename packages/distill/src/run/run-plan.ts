// A record's way from its plan to its result: vote on the answer, ask for drafts, check each, and accept the first good one.
import type { Grader } from "@thinkpack/stats";
import { isRequestFailure } from "../errors.js";
import type { Draft, Method } from "../methods/method.js";
import type { Prompt } from "../prompts/template.js";
import { responseFieldOf, setTrace, type Task } from "../task.js";
import { checkTrace } from "./check-trace.js";
import { answerKey, checkEarlyAnswer, findFault, isRight, reachesAnswer } from "./judge.js";
import type { PlanOptions } from "./options.js";
import type { Reply } from "./read-reply.js";
import { type DistillResult, noteEarlyAnswer, outcomeOfFailure, type Rejection } from "./result.js";
import type { Question, Teacher } from "./teacher.js";
import { countVotes, setAnswer } from "./vote.js";

/** What is to be asked about one record. */
export interface RecordPlan {
  task: Task;
  /** Present where the record has no answer. */
  vote?: Question;
  /** Present where it is to get a trace. */
  trace?: ReturnType<Method>;
  /** Whether the replies of the vote are the first tries too. */
  votesAreTries?: boolean;
}

/** What all records share. */
export interface Setup {
  teacher: Teacher;
  method: Method;
  revisePrompt?: Prompt;
  grader?: Grader;
  tries: number;
  votes: number;
  options: PlanOptions;
}

/** Requests that differ in `sample` get replies of their own. */
type AskSample = (question: Question, sample: number) => Promise<Reply>;

/** A vote that gave an answer. `ballots` has a reply for each sample, or nothing where its request failed. */
interface Majority {
  key: string;
  label: string;
  ballots: (Reply | undefined)[];
}

/** Only a failure that ends the whole run is thrown. */
export async function runPlan(plan: RecordPlan, setup: Setup, ask: AskSample): Promise<DistillResult> {
  const result: DistillResult = {
    record: { ...plan.task.record },
    outcome: plan.trace ? "rejected" : "skipped",
    rejections: [],
  };
  try {
    const vote = plan.vote && (await holdVote(plan.vote, plan.task, setup, ask));
    if (vote) result.labelled = !("reason" in vote);
    if (vote && "reason" in vote) return { ...result, rejections: [vote] };
    if (vote) setAnswer(result.record, vote.label, responseFieldOf(setup.options));
    const task = vote ? { ...plan.task, answer: vote.label } : plan.task;

    for await (const [draft, sample] of askForDrafts(plan, task, vote, setup, ask)) {
      const checked =
        checkDraft(draft, task, vote, setup) ??
        (await revise(draft, task, setup, (question) => ask(question, sample)));
      if (typeof checked !== "string") {
        result.rejections.push(checked);
        continue;
      }
      // A teacher that revises a trace has seen the answer in any mode.
      if (draft.question.mode === "explain" || checked !== draft.reply.trace) {
        const reason = checkEarlyAnswer(checked, task, setup.options);
        if (reason) {
          result.rejections.push({ reason, prompt: draft.question.prompt.id, text: checked });
          continue;
        }
        noteEarlyAnswer(result, checked, task);
      }
      setTrace(result.record, checked, setup.options);
      return { ...result, outcome: "accepted", ...(checked !== draft.reply.trace && { revised: true }) };
    }
    return result;
  } catch (error) {
    return { ...result, ...outcomeOfFailure(error) };
  }
}

async function holdVote(
  question: Question,
  task: Task,
  { votes, grader, options }: Setup,
  ask: AskSample,
): Promise<Majority | Rejection> {
  // All are awaited even if one fails, so that the others reach the cache or the batch.
  const settled = await Promise.allSettled(
    Array.from({ length: votes }, (_, sample) => ask(question, sample)),
  );
  const errors = settled.flatMap((ballot) => (ballot.status === "rejected" ? [ballot.reason] : []));
  const ballots = settled.map((ballot) => (ballot.status === "fulfilled" ? ballot.value : undefined));
  const verdict = countVotes(ballots, grader as Grader, task.question, options.minAgreement);
  // A vote stands without the requests that failed only if they could not have changed it.
  const isDecided = "key" in verdict && verdict.votes > votes / 2 && errors.every(isRequestFailure);
  if (errors.length && !isDecided) throw errors.find((error) => !isRequestFailure(error)) ?? errors[0];
  return "key" in verdict
    ? { ...verdict, ballots }
    : { reason: "no_majority", prompt: question.prompt.id, text: verdict.count };
}

/** Each draft with the number of its try. Nothing more is asked once the caller stops reading. */
async function* askForDrafts(
  plan: RecordPlan,
  task: Task,
  vote: Majority | undefined,
  { method, tries }: Setup,
  ask: AskSample,
): AsyncGenerator<[Draft, number]> {
  if (!plan.trace) return;
  const ballots = vote && plan.votesAreTries ? vote.ballots : [];
  for (const [sample, reply] of ballots.entries())
    if (reply) yield [{ question: plan.vote as Question, reply }, sample];
  // The plan's prompts had a stand-in for the voted answer.
  const { drafts } = vote ? method(task) : plan.trace;
  for (let sample = ballots.length; sample < tries; sample++) {
    for await (const draft of drafts((question) => ask(question, sample))) yield [draft, sample];
  }
}

/** Why the draft is not fit to train on, if it is not. */
function checkDraft(
  { question, reply }: Draft,
  task: Task,
  vote: Majority | undefined,
  { grader }: Setup,
): Rejection | undefined {
  const agrees = (key: string | null) => (key === null ? null : key === vote?.key);
  const right =
    question.mode === "explain" ||
    (vote
      ? agrees(answerKey(reply, grader as Grader, task.question))
      : isRight(reply, task, grader as Grader));
  const reason = findFault(reply, question, task, right);
  const isAboutAnswer = reason === "wrong_answer" || reason === "unparsed";
  return (
    reason && { reason, prompt: question.prompt.id, text: (!isAboutAnswer && reply.trace) || reply.text }
  );
}

/** The draft's trace, as it is or as the teacher's second pass corrects it. */
async function revise(
  draft: Draft,
  task: Task,
  { teacher, revisePrompt, grader }: Setup,
  ask: (question: Question) => Promise<Reply>,
): Promise<string | Rejection> {
  const trace = draft.reply.trace as string;
  if (!revisePrompt) return trace;
  const question = teacher.buildPrompt(revisePrompt, "explain", task, { rationale: trace });
  const reply = await ask(question);
  if (saysSound(reply)) return trace;

  const rewrite = reply.trace as string;
  const rejection = { prompt: revisePrompt.id, text: reply.said || reply.text };
  if (findFault(reply, question, task, true) ?? checkTrace(rewrite, task, draft.question.prompt, true)) {
    return { reason: "failed_check", ...rejection };
  }
  const isGraded = draft.question.mode === "solve";
  return isGraded && !reachesAnswer(rewrite, task, grader as Grader)
    ? { reason: "wrong_answer", ...rejection }
    : rewrite;
}

function saysSound({ said, trace, isTruncated }: Reply): boolean {
  const lines = said.trim().split("\n");
  const isVerdict = (text = "") => /^\W*sound\W*$/i.test(text) || /^\W*SOUND\b[*]*[.!:,]/.test(text);
  return !isTruncated && (trace === undefined ? [lines[0], lines.at(-1)] : [trace]).some(isVerdict);
}
