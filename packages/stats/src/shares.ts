import type { Tally } from "./tally.js";

/** So many tasks have this fraction, such as 3 valid samples of 4. */
export type Share = [part: number, whole: number, tasks: number];

export const SHARE_NAMES = [
  "valid",
  "empty",
  "truncated",
  "missing",
  "answered",
  "looping",
  "correct",
  "correctOfValid",
  "unextracted",
  "overruled",
  "winners",
  "agreeing",
] as const;

export type Shares = Record<(typeof SHARE_NAMES)[number], Share[]>;

/**
 * How many tasks have each fraction. These whole numbers determine every rate and interval, add up without
 * rounding in any order, and take room by the size of a task, not by the number of tasks.
 */
class ShareCounter {
  readonly #tasksByWholeAndPart: number[][] = [];

  /** A task whose `whole` is 0 has no such fraction, and is left out. */
  add(part: number, whole: number, tasks = 1): void {
    if (whole === 0) return;
    this.#tasksByWholeAndPart[whole] ??= [];
    const byPart = this.#tasksByWholeAndPart[whole];
    byPart[part] = (byPart[part] ?? 0) + tasks;
  }

  list(): Share[] {
    return this.#tasksByWholeAndPart.flatMap((byPart, whole) =>
      byPart.flatMap((tasks, part): Share[] => [[part, whole, tasks]]),
    );
  }
}

/** Every fraction of every task. */
export class ShareTable {
  readonly #counters = byName(() => new ShareCounter());

  add(task: Tally, graded: boolean): void {
    const counters = this.#counters;
    const { samples, votes } = task;
    counters.valid.add(task.valid, samples);
    counters.empty.add(task.empty, samples);
    counters.truncated.add(task.truncated, samples);
    counters.missing.add(task.missing, samples);
    counters.answered.add(task.answered, samples);
    counters.looping.add(task.looping, samples);
    if (!graded) return;
    counters.correct.add(task.correct, samples);
    counters.correctOfValid.add(task.validAndCorrect, task.valid);
    counters.unextracted.add(task.unextracted, samples);
    counters.overruled.add(task.overruled, samples);
    if (!votes) return;
    const most = votes.reduce((most, [, , count]) => Math.max(most, count), 0);
    const winners = votes.filter(([, , count]) => count === most);
    // A tie scores what a random pick would on average. Taking the first would depend on the samples' order.
    counters.winners.add(winners.filter(([, correct]) => correct).length, Math.max(1, winners.length));
    counters.agreeing.add(most, samples);
  }

  merge(shares: Shares): void {
    for (const name of SHARE_NAMES) for (const share of shares[name]) this.#counters[name].add(...share);
  }

  list(): Shares {
    return byName((name) => this.#counters[name].list());
  }
}

function byName<Value>(make: (name: keyof Shares) => Value): Record<keyof Shares, Value> {
  return Object.fromEntries(SHARE_NAMES.map((name) => [name, make(name)])) as Record<keyof Shares, Value>;
}
