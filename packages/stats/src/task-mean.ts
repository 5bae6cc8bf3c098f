/**
 * The mean over tasks of a fraction, such as valid samples over samples.
 *
 * It keeps whole numbers, one sum of numerators for each denominator, and divides only when read. So the mean
 * does not depend on the order of the tasks, and the states of two shards would add up without rounding.
 */
export class TaskMean {
  readonly #numerators = new Map<number, number>();
  #tasks = 0;

  /** A task whose denominator is 0 has no such fraction, and is left out. */
  add(numerator: number, denominator: number): void {
    if (denominator === 0) return;
    this.#numerators.set(denominator, (this.#numerators.get(denominator) ?? 0) + numerator);
    this.#tasks++;
  }

  /** Undefined where no task has the fraction. */
  value(): number | undefined {
    if (this.#tasks === 0) return undefined;
    const groups = [...this.#numerators].sort(([a], [b]) => a - b);
    return groups.reduce((sum, [denominator, numerator]) => sum + numerator / denominator, 0) / this.#tasks;
  }
}
