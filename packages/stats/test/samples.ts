import { parse } from "@thinkpack/parse";
import { createStats } from "@thinkpack/stats";

export const valid = parse("<think>r</think>a");
export const empty = parse("<think></think>a");
export const truncated = parse("<think>r");
export const missing = parse("a");

export const answering = (answer) => parse(`<think>r</think>${answer}`);

/** A task in which `hits` of `size` samples are valid, and the others empty. */
export const task = (hits, size = 1) => Array.from({ length: size }, (_, at) => (at < hits ? valid : empty));

/** A run of tasks with ids, in which the valid samples are the correct ones. */
export function stateOf(tasks, idOf = String) {
  const accumulator = createStats();
  for (const [index, samples] of tasks.entries()) {
    accumulator.add(
      samples,
      samples.map((sample) => sample === valid),
      idOf(index),
    );
  }
  return accumulator.state();
}
