import { draw } from "../draw.js";
import { at } from "../errors.js";
import type { TeacherOptions } from "../run/options.js";
import { type Row, readTask, type Task } from "../task.js";

/** A task, and its position among the records that it was drawn from. */
export type Sampled = Task & { index: number };

/**
 * Up to `size` tasks with different questions, in an order that is random but for the seed. The order of the records
 * does not matter, and a larger sample begins with the smaller, so its cached results are used again.
 */
export async function sampleTasks(
  records: Iterable<object> | AsyncIterable<object>,
  size: number,
  options: TeacherOptions,
): Promise<Sampled[]> {
  let drawn = new Map<number, Sampled>();
  const lowest = () => [...drawn].sort((a, b) => a[0] - b[0]).slice(0, size);
  let index = 0;
  for await (const record of records) {
    const task = at(`Record ${index}`, () => readTask(record as Row, options));
    const key = draw(options.seed ?? 0, "sample", task.question);
    if (!drawn.has(key)) drawn.set(key, { ...task, index });
    if (drawn.size > 2 * size) drawn = new Map(lowest());
    index++;
  }
  return lowest().map(([, task]) => task);
}
