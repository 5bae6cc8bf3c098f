import { ThinkpackError } from "@thinkpack/core";
import type { ParsedOutput } from "@thinkpack/parse";
import { type FoundBy, PLACES } from "./grade/types.js";
import { countCharacters, LengthCounter } from "./lengths.js";
import { ShareTable } from "./shares.js";
import { checkState, isCount, type StatsState } from "./state.js";
import { summarize } from "./summarize.js";
import { checkResults, checkSamples, compareText, joinTallies, type Tally, tally } from "./tally.js";
import type { AccumulatorOptions, Result, Stats, SummaryOptions, Task, TaskResults } from "./types.js";

export type FoundCounts = Record<FoundBy, number>;

/** Counts how answers were found. They are totals of a run and enter no rate, so no task keeps its own. */
class FoundCounter {
  #counts: FoundCounts | undefined;

  /** A truncated sample has no answer, whatever its result says. */
  add(samples: readonly ParsedOutput[], results: readonly Result[]): void {
    for (const [index, result] of results.entries()) {
      const place = typeof result === "boolean" ? undefined : result.foundBy;
      if (place && PLACES.includes(place) && samples[index]?.status !== "truncated") this.#count(place, 1);
    }
  }

  merge(counts: FoundCounts): void {
    for (const place of PLACES) this.#count(place, counts[place]);
  }

  /** The key to spread into a state, which has none until something was counted. */
  entry(): { foundBy?: FoundCounts } {
    return this.#counts ? { foundBy: { ...this.#counts } } : {};
  }

  #count(place: FoundBy, samples: number): void {
    this.#counts ??= { box: 0, marker: 0, whole: 0, prose: 0 };
    this.#counts[place] += samples;
  }
}

export interface StatsAccumulator {
  /**
   * Counts one task. Give results for every task or for none. A call that throws counts nothing.
   * Calls with the same `taskId` are one task, and runs are paired by it; each id costs a little memory.
   */
  add(samples: Task, results?: TaskResults, taskId?: string): void;
  /** Adds what another accumulator has counted. The order of merges changes nothing. */
  merge(state: StatsState): void;
  /** All that has been counted, as plain JSON. */
  state(): StatsState;
  /** The statistics so far. More tasks may be added afterwards. */
  result(options?: SummaryOptions): Stats;
}

/** Accumulates statistics one task at a time. It keeps no samples, so memory stays flat. */
export function createStats({ countTokens }: AccumulatorOptions = {}): StatsAccumulator {
  const shares = new ShareTable();
  const tasksById = new Map<string, Tally>();
  const reasoningLengths = new LengthCounter();
  const answerLengths = new LengthCounter();
  const found = new FoundCounter();
  const ownUnit = countTokens ? "tokens" : "characters";
  let lengthUnit: StatsState["lengthUnit"] = ownUnit;
  let graded: boolean | null = null;
  /** Names a task in errors, by the caller's own index. */
  let calls = 0;

  /** An accumulator that has counted nothing takes after the first thing that it is given. */
  function checkFits(subject: string | number, hasResults: boolean, unit: string): void {
    if (graded === null || (graded === hasResults && unit === lengthUnit)) return;
    const name = typeof subject === "number" ? `Task ${subject}` : subject;
    throw new ThinkpackError(
      "INVALID_OPTION",
      graded === hasResults
        ? `${name} has lengths in ${unit}, unlike the tasks before it. Give countTokens everywhere or nowhere.`
        : `${name} has ${graded ? "no " : ""}results, unlike the tasks before it. Give results for every task or for none.`,
    );
  }

  function lengthOf(text: string): number | undefined {
    if (text === "") return undefined;
    const length = (countTokens ?? countCharacters)(text);
    if (isCount(length)) return length;
    throw new ThinkpackError("INVALID_OPTION", "countTokens must return a whole number, such as ids.length.");
  }

  function state(): StatsState {
    return {
      version: 1,
      graded,
      lengthUnit,
      reasoningLengths: reasoningLengths.list(),
      answerLengths: answerLengths.list(),
      shares: shares.list(),
      tasks: [...tasksById].sort(([a], [b]) => compareText(a, b)),
      ...found.entry(),
    };
  }

  return {
    add(task, results, taskId) {
      const samples = checkSamples(task, calls);
      const verdicts = results === undefined ? undefined : checkResults(results, samples.length, calls);
      if (samples.length > 0) {
        checkFits(calls, verdicts !== undefined, ownUnit);
        const ofReasoning = samples.map((sample) => lengthOf(sample.reasoning));
        const ofAnswers = samples.map((sample) => lengthOf(sample.answer));
        const counted = tally(samples, verdicts);
        if (taskId === undefined) {
          shares.add(counted, verdicts !== undefined);
        } else {
          // A caller without types may number its tasks.
          const id = String(taskId);
          tasksById.set(id, joinTallies(tasksById.get(id), counted, id));
        }
        for (const length of ofReasoning) if (length !== undefined) reasoningLengths.add(length);
        for (const length of ofAnswers) if (length !== undefined) answerLengths.add(length);
        if (verdicts) found.add(samples, verdicts);
        graded = verdicts !== undefined;
      }
      calls++;
    },

    merge(other) {
      checkState(other);
      if (other.graded === null) return;
      checkFits("The state", other.graded, other.lengthUnit);
      const joined = other.tasks.map(([id, task]) => [id, joinTallies(tasksById.get(id), task, id)] as const);
      for (const [id, task] of joined) tasksById.set(id, task);
      shares.merge(other.shares);
      for (const entry of other.reasoningLengths) reasoningLengths.add(...entry);
      for (const entry of other.answerLengths) answerLengths.add(...entry);
      if (other.foundBy) found.merge(other.foundBy);
      ({ graded, lengthUnit } = other);
    },

    state,
    result: (options) => summarize(state(), options),
  };
}
