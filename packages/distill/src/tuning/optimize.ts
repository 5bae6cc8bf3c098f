import { ThinkpackError } from "@thinkpack/core";
import { withPlace } from "@thinkpack/core/internal";
import { checkWhole, invalidOption, invalidRecord, isRequestFailure } from "../errors.js";
import { BUILT_IN } from "../prompts/built-in.js";
import { createEscape } from "../prompts/escape.js";
import type { PromptTemplate } from "../prompts/template.js";
import { addUsage, mostUsage, noUsage, priced, type Usage } from "../run/cost.js";
import type { TeacherOptions } from "../run/options.js";
import { createSpendingCap, type Meter } from "../run/spending-cap.js";
import { concurrencyOf, createTeacher } from "../run/teacher.js";
import { askForGuidance, GUIDANCE_TAG, MAX_GUIDANCE_LENGTH } from "./propose.js";
import { type Sampled, sampleTasks } from "./sample.js";
import { type PromptScore, score, type Trial } from "./score.js";
import { createScoreboard } from "./scoreboard.js";
import { createTrials } from "./trials.js";

export interface OptimizeOptions extends TeacherOptions {
  /** Its variable `guidance` is what the search rewrites. Default: the built-in `solve`. */
  prompt?: PromptTemplate;
  /** Records to search on. Default: 50. */
  size?: number;
  /** Further records to confirm the winner on. Default: 100. Where there are too few, both shrink in proportion. */
  holdout?: number;
  /** Default: 5. */
  rounds?: number;
  /** In each round. Default: 4. */
  proposals?: number;
  onCandidate?(candidate: Candidate): void;
}

interface Candidate {
  guidance: string;
  /** 0 for the prompt that the search started from. */
  round: number;
  /** On the records of the search, which flatters the best. */
  accuracy: number;
}

export interface OptimizeResult extends Usage {
  /** The best of the search, which may be the one that it started from. */
  prompt: PromptTemplate;
  /** Best first. */
  candidates: Candidate[];
  /** The records that every candidate was scored on. */
  size: number;
  /** Why records were left out for all candidates: one error for each whose request failed. */
  errors: string[];
  /** Both on records that the search did not see. Absent where no proposal beat the start. */
  holdout?: { start: PromptScore; winner: PromptScore };
  /** Whether the winner is better there too, at p < 0.05. */
  confirmed: boolean;
  /** Proposals that were missing, too long or tried before, or with which most requests failed. */
  unusableProposals: number;
  reachedCap: boolean;
  cost?: number;
}

/** OPRO (Yang et al., 2023): the teacher sees the best guidance so far with its scores, and proposes better. */
export async function optimize(
  records: Iterable<object> | AsyncIterable<object>,
  options: OptimizeOptions,
): Promise<OptimizeResult> {
  const concurrency = concurrencyOf(options?.backend);
  const {
    prompt: base = BUILT_IN.solve,
    size = 50,
    holdout = 100,
    rounds = 5,
    proposals = 4,
    prices,
    maxCost,
  } = options;
  for (const [name, value] of Object.entries({ size, holdout, rounds, proposals }))
    checkWhole(name, value, 1);
  const trials = createTrials(options, "solve");
  const { teacher, plan, mostOf } = trials;
  if (!teacher.compile(base, "solve").uses("guidance"))
    throw invalidOption(
      `The prompt "${base.id}" has nothing to rewrite. Put {{ guidance }} where its advice goes.`,
    );
  // Scoring may be greedy, but equal proposals would be of no use.
  const proposer = createTeacher({
    ...options,
    examples: undefined,
    tag: GUIDANCE_TAG,
    sampling: { ...options.sampling, temperature: 1 },
  });
  const escaped = createEscape(`${base.system ?? ""}\n${base.user}`, teacher.tag);

  const sample = await sampleTasks(records, size + holdout, options);
  if (sample.length < 2)
    throw invalidRecord("A search needs at least two different questions. Give more records.");
  const split = Math.min(sample.length - 1, Math.ceil((sample.length * size) / (size + holdout)));
  const [seen, unseen] = [sample.slice(0, split), sample.slice(split)];

  const cap = createSpendingCap(maxCost, prices);
  const board = createScoreboard(trials, cap, concurrency);
  const withGuidance = (guidance: string): PromptTemplate => ({
    ...base,
    variables: { ...base.variables, guidance },
  });
  const planAll = (guidance: string, tasks: Sampled[]) => {
    const prompt = teacher.compile(withGuidance(guidance), "solve");
    return tasks.map((task) => plan(prompt, task));
  };
  async function requiredTrials(guidance: string, tasks: Sampled[]): Promise<Trial[]> {
    const outcome = await board.trialsOf(planAll(guidance, tasks), true);
    if (outcome instanceof ThinkpackError) throw withPlace("No record could be scored", outcome);
    return outcome;
  }

  const start = String(base.variables?.guidance ?? "");
  const tried: { guidance: string; round: number; trials: Trial[] }[] = [];
  /** Scored afresh, since a record that fails later is left out of the earlier scores too. */
  const candidates = (): Candidate[] =>
    tried.map(({ trials, ...candidate }) => {
      const shared = board.shared(trials);
      return { ...candidate, accuracy: shared.filter(({ correct }) => correct).length / shared.length };
    });
  const best = () => candidates().reduce((leader, next) => (next.accuracy > leader.accuracy ? next : leader));
  /** The search may spend only what leaves enough to confirm `guidance` or an earlier candidate, whichever wins. */
  function affords(step: Usage, guidance: string): boolean {
    if (maxCost === undefined) return true;
    const confirming = (text: string) => mostOf(planAll(text, unseen));
    const longest = tried
      .map((candidate) => candidate.guidance)
      .reduce((a, b) => (Buffer.byteLength(b) > Buffer.byteLength(a) ? b : a), guidance);
    return cap.earmark(addUsage(addUsage(confirming(start), confirming(longest)), step));
  }
  function addCandidate(guidance: string, round: number, trials: Trial[]): void {
    tried.push({ guidance, round, trials });
    options.onCandidate?.(candidates().at(-1) as Candidate);
  }

  /** Nothing where the cap does not cover the round. A proposal that failed or was cut off is blank. */
  async function propose(round: number): Promise<string[] | undefined> {
    const question = askForGuidance(candidates(), seen, round - 1);
    const most = addUsage(
      noUsage(),
      mostUsage(question.messages, options.sampling?.maxTokens ?? 0),
      proposals,
    );
    if (!affords(most, start)) return undefined;
    const meter = (await cap.admit(most)) as Meter;
    const asked = Array.from({ length: proposals }, (_, at) =>
      proposer.ask(question, (round - 1) * proposals + at, meter).then(
        ({ trace = "", isTruncated }) => (isTruncated ? "" : (escaped(trace) as string)),
        (error) => (isRequestFailure(error) ? "" : Promise.reject(error)),
      ),
    );
    const proposed = await Promise.all(asked).finally(meter.close);
    cap.throwIfExceeded();
    return proposed;
  }

  let unusableProposals = 0;
  /** False where the cap ended it. */
  async function search(): Promise<boolean> {
    for (let round = 1; round <= rounds && best().accuracy < 1; round++) {
      const proposed = await propose(round);
      if (!proposed) return false;
      for (const guidance of proposed) {
        const isNew = !tried.some((candidate) => candidate.guidance === guidance);
        const planned =
          isNew && guidance && guidance.length <= MAX_GUIDANCE_LENGTH && planAll(guidance, seen);
        if (planned && !affords(mostOf(planned), guidance)) return false;
        const outcome = planned && (await board.trialsOf(planned, false));
        if (Array.isArray(outcome)) addCandidate(guidance, round, outcome);
        else unusableProposals++;
      }
    }
    return true;
  }

  planAll(start, unseen);
  if (!affords(mostOf(planAll(start, seen)), start))
    throw invalidOption(
      "The spending cap does not cover one prompt and its confirmation. Raise it, or use fewer records or tokens.",
    );
  addCandidate(start, 0, await requiredTrials(start, seen));
  const reachedCap = !(await search());

  const { guidance, round } = best();
  const prompt = round ? { ...withGuidance(guidance), id: `${base.id}-optimized` } : withGuidance(start);
  let scores: OptimizeResult["holdout"];
  if (round) {
    const [first, second] = [await requiredTrials(start, unseen), await requiredTrials(guidance, unseen)];
    const before = score(base.id, board.shared(first), prices);
    scores = { start: before, winner: score(prompt.id, second, prices, before.trials) };
  }
  return {
    prompt,
    candidates: candidates().sort((a, b) => b.accuracy - a.accuracy),
    size: board.shared(tried[0]?.trials ?? []).length,
    errors: board.errors(),
    ...(scores && { holdout: scores }),
    confirmed:
      scores !== undefined &&
      scores.winner.accuracy > scores.start.accuracy &&
      (scores.winner.pValue ?? 1) < 0.05,
    unusableProposals,
    reachedCap,
    ...priced(cap.used, prices),
  };
}
